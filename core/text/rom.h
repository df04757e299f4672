/* What the character ROMs hold. */
#ifndef LCD_TEXT_ROM_H
#define LCD_TEXT_ROM_H

#include <stdint.h>

#include "base/panel.h"

/* The character at a one-byte code; 0 where the ROM is blank or has a shape with no code point.
 * For GB2312 and BIG5 this is the half-width ROM. */
uint32_t lcd_rom_character(enum lcd_rom rom, uint8_t code);

/* The same for one panel, with the user's own table and what its controller adds. The built-in font
 * has every character of the ROMs, but may lack one of the user's. */
uint32_t lcd_panel_character(const struct lcd_panel *panel, uint8_t code);

#endif
