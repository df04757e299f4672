/* The Hitachi HD44780, and its clones. */
#include "chip/family.h"

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    /* The datasheet asks for 4.1 ms and 100 us; clones want a little more. */
    lcd_family_set_width(chip, lcd_family_lines(chip), lcd_chip_at_least(chip, 5 * LCD_MS),
                         lcd_chip_at_least(chip, (cold ? 1000 : 150) * LCD_US));
    lcd_family_command(chip, lcd_family_lines(chip));
    if (cold) {
        lcd_family_command(chip, LCD_DISPLAY_CONTROL);
    }
    lcd_family_begin(chip, modes, cold);
}

static void after_writes(struct lcd_chip *chip, const struct lcd_modes *modes) {
    lcd_family_shift(chip, modes);
    lcd_family_show(chip, modes);
}

static const struct lcd_instruction instructions[] = {
    {.name = "function_set",
     .fields = {{"two lines", 3, 0}, {"tall font", 2, 0}},
     .send = lcd_family_send_function},
    {0},
};

const struct lcd_chip_type lcd_hd44780 = {
    /* 37 us and 1.52 ms at 270 kHz, taken to 190 kHz. */
    .safe = {.execution = 53 * LCD_US,
             .clear = 2160 * LCD_US,
             .power_on = 50 * LCD_MS,
             .setup = 60,
             .hold = 20,
             .enable_high = 450,
             .enable_low = 550,
             .access = 450},
    .fast_execution = 37 * LCD_US,
    .fast_clear = 1520 * LCD_US,
    .unit_bytes = 1,
    .picture_bytes = 8,
    .start = start,
    .before_writes = lcd_family_hide,
    .after_writes = after_writes,
    .seek = lcd_family_seek,
    .command = lcd_family_command,
    .instructions = instructions,
};
