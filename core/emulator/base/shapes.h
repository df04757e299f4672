/* Stand-ins for the ST7920's ROMs, which cannot be shipped: meanings from iconv, and shapes from
 * whatever font is installed. Nothing is opened until it is needed. */
#ifndef LCD_EMULATOR_BASE_SHAPES_H
#define LCD_EMULATOR_BASE_SHAPES_H

#include "base/panel.h"
#include "emulator/base/glass.h"
#include "emulator/base/names.h"

struct lcd_emu_shapes;

struct lcd_emu_shapes *lcd_emu_shapes_new(enum lcd_rom rom);
void lcd_emu_shapes_free(struct lcd_emu_shapes *shapes); /* takes NULL */

/* The character at a two-byte code, or LCD_EMU_UNREADABLE. */
uint32_t lcd_emu_wide_character(struct lcd_emu_shapes *shapes, uint8_t high, uint8_t low);

/* 16 rows of 16 dots, or of 8. Where no font has the character, a full-width one is a box and a
 * half-width one is the built-in font's, enlarged. */
struct lcd_emu_picture lcd_emu_shape(struct lcd_emu_shapes *shapes, uint32_t character, bool wide);

#endif
