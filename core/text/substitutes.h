/* What to show for a character whose own shape is not to be had. */
#ifndef LCD_TEXT_SUBSTITUTES_H
#define LCD_TEXT_SUBSTITUTES_H

#include "text/unicode.h"

/* Spells a character with others. Returns how many, or 0 if there is no such spelling. */
size_t lcd_transliterate(uint32_t character, uint32_t spelling[LCD_MAX_PARTS]);

/* One character that is a step nearer to ASCII, or 0. Repeating this always ends in 0. */
uint32_t lcd_simpler_character(uint32_t character);

#endif
