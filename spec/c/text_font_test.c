/* What the built-in font covers, and that its letters can be told apart. */
#include <uchar.h>

#include "text/font.h"
#include "text/rom.h"
#include "text_support.h"

#define LATIN U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

static const char32_t *const alphabets[] = {
    LATIN U"ÄÖÜäöüß",
    LATIN U"ÀÂÆÇÉÈÊËÎÏÔŒÙÛÜŸàâæçéèêëîïôœùûüÿ",
    LATIN U"ĄĆĘŁŃÓŚŹŻąćęłńóśźż",
    LATIN U"ÁČĎÉĚÍŇÓŘŠŤÚŮÝŽáčďéěíňóřšťúůýž",
    LATIN U"ÇĞİÖŞÜçğıöşü",
    LATIN U"ÁÉÍÓÖŐÚÜŰáéíóöőúüű",
    LATIN U"ÆØÅÄÖÐÞæøåäöðþ",
    LATIN U"ĂÂÎȘȚăâîșț",
    U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ0123456789",
    U"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇабвгдеёжзийклмнопрстуфхцчшщъыьэюяґєії0123456789",
    U"ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    LATIN U"ÇƏĞİÖŞÜçəğıöşü",
    LATIN U"ĂÂĐÊÔƠƯăâđêôơưàáảãạèéẻẽẹìíỉĩịòóỏõọùúủũụỳýỷỹỵấầậặếềệốồộớờợứừự",
    U"АӘВГҒЕЗКҚНҢОӨУҰҮХҺІЭаәвгғезкқнңоөуұүхһіэ0123456789",
    U"0123456789אבגדהוזחטיךכלםמןנסעףפץצקרשת",
    U"$¢£¥€₩₪₫₴₹₺₽₿←↑→↓↔↕↖↗↘↙",
};

static int dots_apart(uint32_t one, uint32_t other) {
    const uint8_t *a = lcd_font_picture(one);
    const uint8_t *b = lcd_font_picture(other);
    CHECK(a && b);
    int dots = 0;
    for (int row = 0; row < LCD_FONT_HEIGHT; row++) {
        dots += __builtin_popcount(a[row] ^ b[row]);
    }
    return dots;
}

static void letters_of_an_alphabet_differ_in_two_dots(void) {
    int too_near = 0;
    for (size_t i = 0; i < sizeof alphabets / sizeof *alphabets; i++) {
        for (const char32_t *one = alphabets[i]; *one; one++) {
            for (const char32_t *other = one + 1; *other; other++) {
                if (dots_apart(*one, *other) < 2) {
                    fprintf(stderr, "U+%04X is too like U+%04X\n", *one, *other);
                    too_near++;
                }
            }
        }
    }
    CHECK_EQUAL(0, too_near);
}

static void covers_latin_and_every_rom(void) {
    for (uint32_t character = ' '; character <= 0x17F; character++) {
        CHECK(lcd_font_picture(character) || (character >= 0x7F && character < 0xA0));
    }
    for (enum lcd_rom rom = LCD_ROM_ST703X; rom <= LCD_ROM_WESTERN; rom++) {
        for (int code = 0; code <= 0xFF; code++) {
            uint32_t character = lcd_rom_character(rom, (uint8_t)code);
            CHECK(!character || lcd_font_picture(character));
        }
    }
}

static void blocks_grow_evenly(void) {
    static const uint8_t left_eighths[] = {0x10, 0x10, 0x18, 0x1C, 0x1C, 0x1E, 0x1E, 0x1F};
    for (uint32_t eighths = 1; eighths <= 8; eighths++) {
        for (uint32_t row = 0; row < LCD_FONT_HEIGHT; row++) {
            CHECK_EQUAL(row + eighths >= 8 ? 0x1F : 0, lcd_font_picture(0x2580 + eighths)[row]);
            CHECK_EQUAL(left_eighths[eighths - 1], lcd_font_picture(0x2590 - eighths)[row]);
        }
    }
    CHECK_EQUAL(20, dots_apart(U'▒', ' '));
}

static void every_drawing_reads_back_and_has_a_stand_in(void) {
    for (enum lcd_rom rom = LCD_ROM_ST703X; rom <= LCD_ROM_A02; rom++) {
        struct lcd_charset *charset = open_charset(rom, 16);
        for (uint32_t character = 1; character < 0x20000; character++) {
            const uint8_t *picture = lcd_font_picture(character);
            if (picture) {
                CHECK_EQUAL(lcd_font_drawn_as(character), lcd_font_character(picture));
                /* No one cell can stand in for a fraction. */
                bool asks = character == '?' || character == U'¿' ||
                            (character >= U'¼' && character <= U'¾');
                /* Hebrew is not shown at all where it cannot be put in order. */
                asks |= !LCD_HAVE_FRIBIDI && character >= 0x590 && character <= 0x5FF;
                CHECK(asks || shape_character(charset, character).units[0].code != '?');
            }
        }
        lcd_charset_close(charset);
    }
    CHECK_EQUAL(0, lcd_font_character((const uint8_t[]){1, 2, 3, 4, 5, 6, 7, 8}));
}

int main(void) {
    letters_of_an_alphabet_differ_in_two_dots();
    covers_latin_and_every_rom();
    blocks_grow_evenly();
    every_drawing_reads_back_and_has_a_stand_in();
    return 0;
}
