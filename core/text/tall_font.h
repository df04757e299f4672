/* The built-in 8x16 font, drawn to sit beside the ST7920's half-width letters. */
#ifndef LCD_TEXT_TALL_FONT_H
#define LCD_TEXT_TALL_FONT_H

#include <stdbool.h>
#include <stdint.h>

#define LCD_TALL_FONT_WIDTH 8
#define LCD_TALL_FONT_HEIGHT 16

/* Rows from the top, bit 7 at the left. False if the font lacks the character; it has all that the
 * 5x8 font has. */
bool lcd_tall_font_picture(uint32_t character, uint8_t rows[LCD_TALL_FONT_HEIGHT]);

#endif
