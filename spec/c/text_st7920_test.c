/* Text on the ST7920. Expected codes come from the GB2312 and BIG5 standards. */
#include "text_support.h"

static void hanzi_use_the_roms_encoding(struct lcd_charset *gb, struct lcd_charset *big5) {
    CHECK_CODES(gb, "A中文，", "A\xD6\xD0\xCE\xC4\xA3\xAC");
    CHECK_CODES(big5, "A中文，", "A\xA4\xA4\xA4\xE5\xA1\x41");
    CHECK_CODES(gb, "體", "?");
    CHECK_CODES(big5, "们", "?");
    /* BIG5 has this one, at F9D5, but the chip's ROM ends before it. */
    CHECK_CODES(big5, "龘", "?");
    CHECK_CODES(gb, "·—", "\xA1\xA4\xA1\xAA");
}

static void degrees_come_from_the_rom(struct lcd_charset *gb, struct lcd_charset *big5) {
    CHECK_CODES(gb, "°C℃",
                "\xA1\xE3"
                "C\xA1\xE6");
    CHECK_CODES(big5, "°C℃",
                "\xA2\x58"
                "C\xA2\x4A");
}

static void half_width_comes_first(struct lcd_charset *charset) {
    CHECK_CODES(charset, "\\~→♥§it’s", "\\~\x1A\x03\x15it's");
    CHECK_CODES(charset, "\x02\x03\xD6", "???");
}

static void a_word_keeps_one_size(struct lcd_charset *gb) {
    CHECK_CODES(gb, "да", "\xA7\xD5\xA7\xD1");
    CHECK_CODES(gb, "がｶ", "\xA4\xAC\xA5\xAB");
}

static void a_picture_fills_a_word(struct lcd_charset *charset) {
    struct lcd_unit unit = shape(charset, "€").units[0];
    CHECK_EQUAL(LCD_UNIT_PICTURE, unit.kind);
    CHECK_EQUAL(2, unit.cells);
    CHECK_EQUAL('E' << 8 | ' ', unit.code);
}

static bool has_everything(const void *table, uint32_t character) {
    (void)table;
    return character != 0;
}

static void a_users_glyph_falls_back_on_the_rom(struct lcd_charset *gb) {
    const struct lcd_user_glyphs glyphs = {has_everything, NULL};
    CHECK(strcmp(shape_bytes(gb, &glyphs, "中A", 4).codes, "\xD6\xD0"
                                                           "A ") == 0);
}

int main(void) {
    struct lcd_charset *gb = open_charset(LCD_ROM_GB2312, 0);
    struct lcd_charset *big5 = open_charset(LCD_ROM_BIG5, 0);
    hanzi_use_the_roms_encoding(gb, big5);
    degrees_come_from_the_rom(gb, big5);
    half_width_comes_first(gb);
    half_width_comes_first(big5);
    a_word_keeps_one_size(gb);
    a_picture_fills_a_word(gb);
    a_picture_fills_a_word(big5);
    a_users_glyph_falls_back_on_the_rom(gb);
    lcd_charset_close(gb);
    lcd_charset_close(big5);
    return 0;
}
