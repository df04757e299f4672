/* The AiP31068: an HD44780 with the ST7032's I2C interface, and nothing of its extension. */
#include "chip/family.h"

/* The makers' drivers all send the function set with DL clear, though I2C has no width. */
static int function_with(int bits) {
    return LCD_FUNCTION_SET | (bits & ~LCD_EIGHT_BITS);
}

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    int function = function_with(lcd_family_lines(chip));
    lcd_chip_put(chip, LCD_OP_COMMAND, function, lcd_chip_at_least(chip, 5 * LCD_MS));
    lcd_chip_put(chip, LCD_OP_COMMAND, function, lcd_chip_at_least(chip, 5 * LCD_MS));
    lcd_family_command(chip, function);
    lcd_family_begin(chip, modes, cold);
}

static const struct lcd_chip_type type = {
    /* 43 us for data and 1.53 ms for a clear at 270 kHz, taken to 190 kHz. */
    .safe = {.execution = 62 * LCD_US, .clear = 2200 * LCD_US, .power_on = 50 * LCD_MS},
    .fast_execution = 43 * LCD_US,
    .fast_clear = 1530 * LCD_US,
    .unit_bytes = 1,
    .picture_bytes = 8,
    .start = start,
    .before_writes = lcd_family_before_writes,
    .after_writes = lcd_family_after_writes,
    .seek = lcd_family_seek,
    .command = lcd_family_command,
    .instructions = lcd_family_instructions,
};

const struct lcd_traits lcd_aip31068_controllers[] = {
    {.name = "aip31068",
     .title = "AiP31068",
     .type = &type,
     .widest = {40, 40, 0, 20},
     .roms = {"a00", "russian", "western"},
     .line_cells = 40,
     .i2c_max_hz = 400000,
     .i2c_stream_limit = 20}, /* one driver reports that 40 fail */
    {0},
};
