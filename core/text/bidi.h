/* The order in which right-to-left text is shown, from FriBidi. */
#ifndef LCD_TEXT_BIDI_H
#define LCD_TEXT_BIDI_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum lcd_direction { LCD_DIRECTION_OF_TEXT, LCD_LEFT_TO_RIGHT, LCD_RIGHT_TO_LEFT };

/* FriBidi's functions. */
struct lcd_bidi;

/* A quick test that needs no library. False means that the text has no right-to-left letter. */
bool lcd_may_run_right_to_left(const char *text, size_t length);

/* NULL on failure, with a message that names the package. */
struct lcd_bidi *lcd_bidi_open(struct lcd_error *error);
void lcd_bidi_close(struct lcd_bidi *bidi); /* takes NULL */

/* Gives each character of a paragraph its embedding level; an odd one runs from right to left.
 * LCD_DIRECTION_OF_TEXT becomes the direction of the first letter. `order` may be NULL; else it
 * gets the characters' indices from left to right, taken as one line. False if memory ran out. */
bool lcd_bidi_resolve(const struct lcd_bidi *bidi, const uint32_t *characters, size_t count,
                      enum lcd_direction *direction, int8_t *levels, int *order);

/* What a character turns into at an odd level: `)` for `(`, and most often itself. */
uint32_t lcd_bidi_mirror(const struct lcd_bidi *bidi, uint32_t character);

#endif
