/* Turns any byte string into what a panel can show, one unit at a time, in constant memory. */
#ifndef LCD_TEXT_SHAPER_H
#define LCD_TEXT_SHAPER_H

#include <stddef.h>
#include <stdint.h>

#include "text/charset.h"

/* The characters that the user has given a picture. */
struct lcd_user_glyphs {
    bool (*has)(const void *table, uint32_t character);
    const void *table;
};

/* Calls `take` with each unit in turn, until it returns false. Allocates nothing that lasts.
 * `glyphs` may be NULL. A NULL `charset` is the built-in font alone: every unit is a picture. */
void lcd_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs, const char *text,
               size_t length, bool (*take)(void *context, const struct lcd_unit *), void *context);

/* Whether the text needs no `?` and no romanising. */
bool lcd_can_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs,
                   const char *text, size_t length);

/* The character that `text` normalises to, or 0 unless it is exactly one that takes a cell. */
uint32_t lcd_single_character(const char *text, size_t length);

#endif
