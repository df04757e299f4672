/* The built-in 5x8 font. */
#ifndef LCD_TEXT_FONT_H
#define LCD_TEXT_FONT_H

#include <stdbool.h>
#include <stdint.h>

#define LCD_FONT_WIDTH 5
#define LCD_FONT_HEIGHT 8

/* Eight rows from the top, bit 4 at the left; NULL if the font lacks the character. */
const uint8_t *lcd_font_picture(uint32_t character);

/* The character itself, or the look-alike whose drawing it borrows; 0 if the font lacks it. */
uint32_t lcd_font_drawn_as(uint32_t character);

/* Whether the character is drawn only because a ROM has it, and reads better spelled out. */
bool lcd_font_is_cramped(uint32_t character);

/* The character that is drawn with exactly this picture, or 0. */
uint32_t lcd_font_character(const uint8_t rows[LCD_FONT_HEIGHT]);

#endif
