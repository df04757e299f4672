/* Splits a text where that changes nothing, for those who cut, wrap or scroll it. */
#ifndef LCD_TEXT_PIECES_H
#define LCD_TEXT_PIECES_H

#include "text/shaper.h"

/* A letter with its accents, an emoji sequence, or a digit with the fraction after it. */
struct lcd_piece {
    size_t start, length; /* in bytes */
    uint32_t replacement; /* if not 0, the piece is this character in place of the bytes */
};

/* Returns the number of pieces, of which the first `capacity` are stored, each with its first unit.
 * A romanised word is replaced by its letters. Invisible characters go with the piece before them;
 * direction marks are pieces of their own if the shaper keeps them. */
size_t lcd_split_text(struct lcd_shaper *shaper, const char *text, size_t length,
                      struct lcd_piece *pieces, struct lcd_unit *units, size_t capacity);

#endif
