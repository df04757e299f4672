#include <string.h>
#include <uchar.h>

#include "check.h"
#include "text/font.h"
#include "text/tall_font.h"

enum { HEIGHT = LCD_TALL_FONT_HEIGHT, LAST_CHARACTER = 0x1FFFF };

struct picture {
    uint8_t rows[HEIGHT];
};

static struct picture picture_of(uint32_t character) {
    struct picture picture;
    CHECK(lcd_tall_font_picture(character, picture.rows));
    return picture;
}

static void has_all_that_the_small_font_has(void) {
    uint8_t rows[HEIGHT];
    for (uint32_t character = 0; character <= LAST_CHARACTER; character++) {
        if (lcd_font_picture(character)) {
            CHECK_EQUAL(character, lcd_tall_font_picture(character, rows) ? character : 0);
        }
    }
    CHECK(!lcd_tall_font_picture(0, rows));
    CHECK(!lcd_tall_font_picture(U'中', rows));
    CHECK(!lcd_tall_font_picture(0x301, rows));
    CHECK(!lcd_tall_font_picture(UINT32_MAX, rows));
}

static void check_distinct(const char32_t *alphabet) {
    for (const char32_t *one = alphabet; *one; one++) {
        struct picture picture = picture_of(*one);
        for (const char32_t *other = alphabet; other < one; other++) {
            bool same = memcmp(picture.rows, picture_of(*other).rows, HEIGHT) == 0;
            CHECK_EQUAL(0, same ? *one : 0);
        }
    }
}

static void tells_the_letters_of_an_alphabet_apart(void) {
    check_distinct(U"0123456789aàáâãäåæąăcçćčdďđðeèéêëęěiìíîïıİIlłľĺ|oòóôõöøőOØsßśšşuùúûüůűzźżž");
    check_distinct(
        U"036АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУЎФХЦЧШЩЪЫЬЭЮЯабвгґдеёєжзиіїйклмнопрстуўфхцчшщъыьэюя");
    check_distinct(U"08ΑΆΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ");
    check_distinct(U"אבגדהוזחטיךכלםמןנסעףפץצקרשת");
    char32_t vietnamese[0x1EFA - 0x1EA0 + 1] = {0};
    for (uint32_t character = 0x1EA0; character < 0x1EFA; character++) {
        vietnamese[character - 0x1EA0] = character;
    }
    check_distinct(vietnamese);
}

static void keeps_the_base_under_an_accent(void) {
    CHECK(memcmp(picture_of(U'ü').rows + 5, picture_of('u').rows + 5, HEIGHT - 5) == 0);
    CHECK(memcmp(picture_of(U'É').rows + 2, picture_of('E').rows + 2, HEIGHT - 2) == 0);
    CHECK(memcmp(picture_of(U'í').rows, picture_of(U'é').rows, 6) == 0);
}

static void fills_the_cell_with_blocks_and_lines(void) {
    for (int y = 0; y < HEIGHT; y++) {
        CHECK(picture_of(U'│').rows[y]);
        for (unsigned eighths = 1; eighths <= 8; eighths++) {
            CHECK_EQUAL(0xFF00U >> eighths & 0xFF, picture_of(0x2590 - eighths).rows[y]);
            CHECK_EQUAL(HEIGHT - y <= 2 * (int)eighths ? 0xFF : 0,
                        picture_of(0x2580 + eighths).rows[y]);
        }
    }
}

int main(void) {
    has_all_that_the_small_font_has();
    tells_the_letters_of_an_alphabet_apart();
    keeps_the_base_under_an_accent();
    fills_the_cell_with_blocks_and_lines();
    return 0;
}
