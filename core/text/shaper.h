/* Turns any byte string into what a panel can show, one unit at a time, in constant memory.
 * Units come in the order of the text; order.h puts them in the order in which they are shown. */
#ifndef LCD_TEXT_SHAPER_H
#define LCD_TEXT_SHAPER_H

#include "text/numerals.h"

struct lcd_shaper {
    bool keeps_marks; /* direction marks become units of no cells */
    bool depends;     /* the latest units might differ without the character before them */
    struct lcd_numerals numerals;
    struct lcd_spelling spelling; /* the latest units */
};

/* `glyphs` may be NULL. A NULL `charset` is the built-in font alone: every unit is a picture. */
void lcd_shaper_start(struct lcd_shaper *shaper, struct lcd_charset *charset,
                      const struct lcd_user_glyphs *glyphs);

/* Makes the units of the first character of a text that is not empty. Returns the bytes read. */
size_t lcd_shaper_next(struct lcd_shaper *shaper, const char *text, size_t length);

/* Calls `take` with each unit in turn, until it returns false. */
void lcd_shaper_run(struct lcd_shaper *shaper, const char *text, size_t length,
                    bool (*take)(void *context, const struct lcd_unit *), void *context);

/* Starts a shaper and runs it. */
void lcd_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs, const char *text,
               size_t length, bool (*take)(void *context, const struct lcd_unit *), void *context);

/* Whether the text needs no `?` and no romanising. */
bool lcd_can_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs,
                   const char *text, size_t length);

/* The character that `text` normalises to, or 0 unless it is exactly one that takes a cell. */
uint32_t lcd_single_character(const char *text, size_t length);

#endif
