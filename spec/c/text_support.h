/* Shapes a text and keeps its units, for the text tests. */
#ifndef LCD_SPEC_TEXT_SUPPORT_H
#define LCD_SPEC_TEXT_SUPPORT_H

#include <string.h>

#include "check.h"
#include "text/shaper.h"
#include "text/unicode.h"

struct shaped {
    struct lcd_unit units[64];
    size_t count;
    int substituted;
    char shown[64 * 4 + 1]; /* the units' characters as UTF-8 */
    char codes[64 * 2 + 1]; /* what the chip is sent if no slot is free */
};

static inline struct lcd_charset *open_charset(enum lcd_rom rom, int first_rom_code) {
    struct lcd_panel panel = {.rom = rom, .first_rom_code = first_rom_code, .cgram_slots = 8};
    struct lcd_error error;
    struct lcd_charset *charset = lcd_charset_new(&panel, &(struct lcd_text_options){0}, &error);
    CHECK(charset != NULL);
    return charset;
}

static inline bool keep_unit(void *context, const struct lcd_unit *unit) {
    struct shaped *shaped = context;
    CHECK(shaped->count < sizeof shaped->units / sizeof *shaped->units);
    shaped->units[shaped->count++] = *unit;
    shaped->substituted += unit->substituted;
    lcd_encode_utf8(unit->character, strchr(shaped->shown, '\0'));
    char *code = strchr(shaped->codes, '\0');
    if (unit->cells == 2) {
        *code++ = (char)(unit->code >> 8);
    }
    *code = (char)(unit->code & 0xFF);
    return true;
}

static inline struct shaped shape_bytes(struct lcd_charset *charset,
                                        const struct lcd_user_glyphs *glyphs, const char *text,
                                        size_t length) {
    struct shaped shaped = {0};
    lcd_shape(charset, glyphs, text, length, keep_unit, &shaped);
    return shaped;
}

static inline struct shaped shape(struct lcd_charset *charset, const char *text) {
    return shape_bytes(charset, NULL, text, strlen(text));
}

static inline struct shaped shape_character(struct lcd_charset *charset, uint32_t character) {
    char utf8[4];
    return shape_bytes(charset, NULL, utf8, lcd_encode_utf8(character, utf8));
}

#define CHECK_SHOWN(charset, text, expected)                                                       \
    CHECK(strcmp(shape(charset, text).shown, expected) == 0)
#define CHECK_CODES(charset, text, expected)                                                       \
    CHECK(strcmp(shape(charset, text).codes, expected) == 0)

#endif
