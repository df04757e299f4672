/* No character makes the glass show another number than the text has: on every ROM, with slots and
 * without, in drawn text, romanised, and cut at an edge. What a character means is read from
 * Unicode's data, not from the tables under test. */
#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

#include "check.h"
#include "frame/broken_numerals.h"
#include "frame/pictures.h"
#include "text/font.h"
#include "text/rom.h"

enum { COLS = 28, ROWS = 2, LONGEST = 128, OTHER = '#' };

struct rig {
    struct lcd_panel panel;
    struct lcd_pen pen;
    struct lcd_modes modes;
    struct lcd_sheet sheet;
    struct lcd_cell cells[LCD_MAX_CELLS];
    bool pairs;
};

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static bool is_among(char letter, const char *set) {
    return letter && strchr(set, letter);
}

/* Appends each number of a text, with its sign and all that joins its digits, and a semicolon. */
static void add_numbers(char *numbers, const char *text) {
    char *end = strchr(numbers, '\0');
    for (size_t at = 0; text[at]; at++) {
        bool follows_digit = at > 0 && is_digit(text[at - 1]);
        if (is_digit(text[at]) ||
            (is_digit(text[at + 1]) && is_among(text[at], follows_digit ? ".,:/-+" : ".-+"))) {
            *end++ = text[at];
        } else if (follows_digit) {
            *end++ = ';';
        }
    }
    if (end > numbers && end[-1] != ';') {
        *end++ = ';';
    }
    *end = '\0';
}

static char as_ascii(uint32_t character) {
    return (char)(character && character < 0x80 ? character : OTHER);
}

/* Unicode's plain spelling. Returns whether it has a digit. */
static bool plain_spelling(uint32_t character, char text[LONGEST]) {
    int32_t parts[LCD_MAX_PARTS];
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        (int32_t)character, parts, LCD_MAX_PARTS, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);
    memset(text, 0, LONGEST);
    for (int i = 0; i < count; i++) {
        text[i] = as_ascii(parts[i] == U'⁄' ? '/' : parts[i] == U'−' ? '-' : (uint32_t)parts[i]);
    }
    return strpbrk(text, "0123456789") != NULL;
}

/* The glass as ASCII, with a blank after each row. */
static void read_glass(struct rig *rig, bool with_slots, char text[LONGEST]) {
    struct lcd_picture pictures[LCD_MAX_CELLS];
    struct lcd_scene_text scene;
    struct lcd_layered view;
    scene.pictures = pictures;
    rig->modes.pixels_kept = !with_slots;
    lcd_lay_over(&view, &rig->sheet, rig->modes.shift, NULL);
    lcd_mask_broken_numerals(&view, rig->modes.shift);
    lcd_compose_text(&scene, &(struct lcd_text_source){.sheet = &view.sheet,
                                                       .pen = &rig->pen,
                                                       .modes = &rig->modes,
                                                       .large_pictures = rig->pairs});
    for (int place = 0; place < COLS * ROWS; place++) {
        const struct lcd_cell *cell = &view.sheet.cells[scene.view[place]];
        const struct lcd_scene_cell *shown = &scene.cells[scene.view[place]];
        bool own = with_slots && (shown->picture != LCD_NO_PICTURE || cell->kind == LCD_CELL_DRAWN);
        *text++ = as_ascii(own ? cell->character
                           : rig->pairs && shown->code >= 0x80
                               ? 0
                               : lcd_panel_character(&rig->panel, shown->code));
        if (cell->width == 0 && rig->pairs && shown[-1].code >= 0x80) {
            text[-1] = OTHER;
        }
        if (place % COLS == COLS - 1) {
            *text++ = ' ';
        }
    }
    *text = '\0';
}

static void put(struct rig *rig, const char *before, uint32_t character, const char *after,
                bool flows) {
    char text[LONGEST], middle[5] = {0};
    lcd_encode_utf8(character, middle);
    snprintf(text, sizeof text, "%s%s%s", before, middle, after);
    for (int index = 0; index < rig->sheet.layout.cells; index++) {
        rig->cells[index] = LCD_BLANK_CELL;
    }
    rig->sheet.row = rig->sheet.col = 0;
    if (flows) {
        lcd_sheet_write(&rig->sheet, &rig->pen, text, strlen(text));
    } else {
        lcd_sheet_line(&rig->sheet, &rig->pen, 0, text, strlen(text), LCD_ALIGN_LEFT);
    }
}

static bool has_numbers(const char *glass, const char *one, const char *two, const char *three) {
    char shown[2 * LONGEST] = "", expected[2 * LONGEST] = "";
    add_numbers(shown, glass);
    add_numbers(expected, one);
    add_numbers(expected, two);
    add_numbers(expected, three);
    return strcmp(shown, expected) == 0;
}

/* What a reader takes the character for within a number: a digit, a joiner, nothing; else NULL. */
static const char *meaning_in_number(uint32_t character, char spelling[LONGEST]) {
    static const char32_t same_signs[] = U"−-⁃-⁄/∕/÷/∶:‚,\u066B.\u066C,";
    const utf8proc_property_t *property = utf8proc_get_property((int32_t)character);
    for (const char32_t *pair = same_signs; *pair; pair += 2) {
        if (pair[0] == character) {
            snprintf(spelling, LONGEST, "%c", (char)pair[1]);
            return spelling;
        }
    }
    switch (property->category) {
    case UTF8PROC_CATEGORY_ND:
        if (!is_digit(spelling[0])) {
            /* Each script's digits start at a code point that ends in 0 or in 6. */
            bool starts_at_6 = !lcd_is_digit(character & ~0xFU);
            uint32_t value = (character & 0xF) - (starts_at_6 ? 6 : 0);
            snprintf(spelling, LONGEST, "%u", value % 10);
        }
        return spelling;
    case UTF8PROC_CATEGORY_PD:
        return "-";
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_ME:
    case UTF8PROC_CATEGORY_CF:
        return "";
    default:
        if (property->ignorable) {
            return "";
        }
        bool is_sign = !strpbrk(spelling, "0123456789") && strpbrk(spelling, ".,:/-+");
        return is_sign && !lcd_is_number(character) ? spelling : NULL;
    }
}

static bool is_raised(uint32_t character) {
    return lcd_is_number(character) &&
           utf8proc_get_property((int32_t)character)->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER;
}

static void expect(bool holds, const struct rig *rig, uint32_t character, const char *glass) {
    if (!holds) {
        fprintf(stderr, "U+%04X on ROM %d shows as [%s]\n", character, rig->panel.rom, glass);
    }
    CHECK(holds);
}

static void check_beside_numbers(struct rig *rig, uint32_t character) {
    static const char *const sides[][2] = {{"17", "89"}, {"", "89"}, {"17", ""}, {"a", "89"}};
    char spelling[LONGEST], glass[LONGEST], joined[2 * LONGEST];
    plain_spelling(character, spelling);
    const char *meaning = meaning_in_number(character, spelling);
    /* These two are meant to join the digits after them. */
    if (character == U'⅟' || character == U'∓') {
        put(rig, "17", character, "89", false);
        read_glass(rig, false, glass);
        expect(has_numbers(glass, "17", character == U'⅟' ? "1/89" : "+89", ""), rig, character,
               glass);
        return;
    }
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        const char *before = sides[i][0], *after = sides[i][1];
        put(rig, before, character, after, false);
        snprintf(joined, sizeof joined, "%s%s%s", before, meaning ? meaning : "", after);
        for (int with_slots = 0; with_slots <= 1; with_slots++) {
            read_glass(rig, with_slots, glass);
            bool unspelled =
                has_numbers(glass, before, "", after) ||
                (lcd_runs_right_to_left(character) && has_numbers(glass, after, "", before));
            expect(unspelled || has_numbers(glass, before, spelling, after) ||
                       (meaning && has_numbers(glass, joined, "", "")),
                   rig, character, glass);
            expect(unspelled || !is_raised(character) || strchr(glass, '^'), rig, character, glass);
        }
    }
}

/* At each place near the right edge, and shifted past the left one: whole, or not there at all. */
static void check_at_edges(struct rig *rig, uint32_t character, const char *spelling) {
    char glass[LONGEST], before[LONGEST];
    for (int room = 0; room <= 6; room++) {
        for (int way = 0; way < 3; way++) {
            bool shifts = way == 2;
            snprintf(before, sizeof before, "%*s", shifts ? 1 : COLS - room, "7");
            put(rig, before, character, "", way == 1);
            rig->modes.shift = shifts ? room + 1 - (rig->pairs && room % 2 == 0) : 0;
            const char *kept = rig->modes.shift ? "" : "7";
            for (int with_slots = 0; with_slots <= 1; with_slots++) {
                read_glass(rig, with_slots, glass);
                expect(has_numbers(glass, kept, "", "") || has_numbers(glass, kept, spelling, ""),
                       rig, character, glass);
            }
        }
    }
    rig->modes.shift = 0;
}

static bool take_first(void *context, const struct lcd_unit *unit) {
    *(struct lcd_unit *)context = *unit;
    return false;
}

/* A `?` or a full-width character of the ROM is plainly no part of a number. */
static bool is_harmless(struct rig *rig, uint32_t character) {
    char text[4];
    struct lcd_unit first = {0};
    lcd_shape(rig->pen.charset, NULL, text, lcd_encode_utf8(character, text), take_first, &first);
    int boundary = utf8proc_get_property((int32_t)character)->boundclass;
    bool stands_alone =
        boundary == UTF8PROC_BOUNDCLASS_OTHER || boundary == UTF8PROC_BOUNDCLASS_LVT;
    bool is_wide = first.kind == LCD_UNIT_ROM && first.cells == 2;
    return stands_alone && first.source == character && (first.character == '?' || is_wide);
}

static bool is_assigned(uint32_t character) {
    utf8proc_category_t category = utf8proc_category((int32_t)character);
    return category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_CO &&
           category != UTF8PROC_CATEGORY_CS;
}

/* Hanzi and Hangul syllables, of which there are 100,000, and which ICU is slow to spell. They
 * are sampled unless LCD_EVERY_SYLLABLE is set. */
static bool is_syllable(uint32_t character) {
    return (character >= 0x3400 && character <= 0xD7A3) ||
           (character >= 0x20000 && character <= 0x3FFFF);
}

static int drawn_cells(void *font, uint32_t character) {
    (void)font;
    return lcd_font_picture(character) && !lcd_font_is_cramped(character) && character != U'½';
}

/* Unassigned characters are treated alike on every panel, so one run covers them. */
static void check_panel(enum lcd_rom rom, struct lcd_text_options options, bool everything) {
    struct lcd_error error;
    struct rig rig = {.panel = {.rom = rom, .first_rom_code = 8, .cgram_slots = 8},
                      .pairs = rom == LCD_ROM_GB2312 || rom == LCD_ROM_BIG5};
    rig.sheet = (struct lcd_sheet){.cells = rig.cells,
                                   .capacity = LCD_MAX_CELLS,
                                   .layout = {.cols = COLS,
                                              .rows = ROWS,
                                              .row_start = {0, 40},
                                              .line_length = 40,
                                              .cells = 80,
                                              .can_shift = true}};
    rig.pen.charset = lcd_charset_new(&rig.panel, &options, &error);
    CHECK(rig.pen.charset != NULL);
    int numerals = 0;
    uint32_t stride = getenv("LCD_EVERY_SYLLABLE") ? 1 : 101;
    for (uint32_t character = 0x80; character <= 0x10FFFF; character++) {
        bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
        bool is_passed_over = options.romanize && is_syllable(character) && character % stride;
        if (is_surrogate || is_passed_over || (!everything && !is_assigned(character)) ||
            is_harmless(&rig, character)) {
            continue;
        }
        char spelling[LONGEST];
        check_beside_numbers(&rig, character);
        if (plain_spelling(character, spelling) && !lcd_is_digit(character)) {
            check_at_edges(&rig, character, spelling);
            numerals++;
        }
    }
    CHECK(numerals > 100);
    lcd_charset_close(rig.pen.charset);
}

int main(void) {
    for (enum lcd_rom rom = LCD_ROM_ST703X; rom <= LCD_ROM_WESTERN; rom++) {
        check_panel(rom, (struct lcd_text_options){0}, rom == LCD_ROM_A00);
    }
    check_panel(LCD_ROM_GB2312, (struct lcd_text_options){.drawn_cells = drawn_cells}, false);
    if (LCD_HAVE_ICU) {
        check_panel(LCD_ROM_A00, (struct lcd_text_options){.romanize = true}, false);
    }
    return 0;
}
