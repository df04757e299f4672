/* The HD44780. */
#include "base/clock.h"
#include "emulator/chips/character_glass.h"

/* The table leaves the time of a clear blank. */
static const struct lcd_emu_datasheet datasheet = {
    .times = {.instruction = 37 * LCD_US,
              .data = 37 * LCD_US,
              .home = 1520 * LCD_US,
              .clear = 1520 * LCD_US},
    .table_khz = 270,
    .slowest_khz = 190,
    .power_on = {40 * LCD_MS, 15 * LCD_MS},
    .parallel = lcd_emu_character_bus,
};

const struct lcd_emu_kind lcd_emu_hd44780 = {
    LCD_EMU_PLAIN_CHARACTER_CHIP,
    .name = "hd44780",
    .datasheet = &datasheet,
    .most_cells = 80,
};
