/* Turns any byte string into what a panel can show, one unit at a time, in constant memory. */
#ifndef LCD_TEXT_SHAPER_H
#define LCD_TEXT_SHAPER_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/panel.h"

enum lcd_unit_kind {
    LCD_UNIT_ROM,     /* `code` shows it */
    LCD_UNIT_PICTURE, /* the user's glyph or the built-in font shows it; `code` stands in */
    LCD_UNIT_NEWLINE, /* also CR LF */
    LCD_UNIT_RETURN,
    LCD_UNIT_TAB
};

struct lcd_unit {
    uint32_t character; /* as shown: after a substitution, the substitute */
    uint32_t source;    /* the normalised character, if it became this one unit; else 0 */
    uint16_t code;      /* never a CGRAM code. Two cells: the first byte in the high half */
    uint8_t cells;      /* 1, or 2 for the ST7920's full-width characters and pictures */
    uint8_t kind;       /* enum lcd_unit_kind */
    bool substituted;   /* set on the first unit of a transliteration, and on `?` */
};

/* The characters that the user has given a picture. */
struct lcd_user_glyphs {
    bool (*has)(const void *table, uint32_t character);
    const void *table;
};

/* What one panel can show. Used by one thread. */
struct lcd_charset;

struct lcd_charset *lcd_charset_open(const struct lcd_panel *panel, struct lcd_error *error);
void lcd_charset_close(struct lcd_charset *charset); /* takes NULL */

/* Calls `take` with each unit in turn, until it returns false. Allocates nothing that lasts.
 * `glyphs` may be NULL. A NULL `charset` is the built-in font alone: every unit is a picture. */
void lcd_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs, const char *text,
               size_t length, bool (*take)(void *context, const struct lcd_unit *), void *context);

/* The character that `text` normalises to, or 0 unless it is exactly one that takes a cell. */
uint32_t lcd_single_character(const char *text, size_t length);

#endif
