/* The AiP31068: the HD44780's instructions behind an I2C interface. The times are from the sheet
 * of DFRobot's DFR0464. */
#include "base/clock.h"
#include "emulator/chips/character_glass.h"

static const struct lcd_emu_datasheet datasheet = {
    .times = {.instruction = 39 * LCD_US,
              .data = 43 * LCD_US,
              .home = 1530 * LCD_US,
              .clear = 1530 * LCD_US},
    .table_khz = 270,
    .slowest_khz = 190,
    .power_on = {50 * LCD_MS, 50 * LCD_MS},
    .parallel = lcd_emu_character_bus,
    .i2c_hz = {400000, 400000},
};

const struct lcd_emu_kind lcd_emu_aip31068 = {
    LCD_EMU_PLAIN_CHARACTER_CHIP,
    .name = "aip31068",
    .datasheet = &datasheet,
    .hangs_when_read = true,
};
