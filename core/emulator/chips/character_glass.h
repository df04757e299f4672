/* How the DDRAM of the chips with 5x8 cells appears on glass of each shape. */
#ifndef LCD_EMULATOR_CHIPS_CHARACTER_GLASS_H
#define LCD_EMULATOR_CHIPS_CHARACTER_GLASS_H

#include "emulator/chips/character_set.h"

void lcd_emu_read_character_glass(const struct lcd_emu_view *view, struct lcd_emu_text *text);
void lcd_emu_paint_character_glass(const struct lcd_emu_view *view, struct lcd_emu_dots *dots);

/* The functions of a struct lcd_emu_kind that has the HD44780's instructions and no others. */
#define LCD_EMU_PLAIN_CHARACTER_CHIP                                                               \
    .reset = lcd_emu_clear, .scramble = lcd_emu_character_scramble,                                \
    .execute = lcd_emu_character_execute, .write = lcd_emu_character_write,                        \
    .read = lcd_emu_character_read, .layout = lcd_emu_character_layout,                            \
    .describe = lcd_emu_character_describe, .read_glass = lcd_emu_read_character_glass,            \
    .paint_glass = lcd_emu_paint_character_glass

#endif
