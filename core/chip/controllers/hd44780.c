/* The Hitachi HD44780, and its clones. */
#include "chip/family.h"

/* Nothing tells a slow clone from the real chip, and one more wait at the start costs little. */
#define START_CLEAR (10 * LCD_MS)

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    /* The datasheet asks for 4.1 ms and 100 us; clones want a little more. */
    lcd_family_set_width(chip, lcd_family_lines(chip), lcd_chip_at_least(chip, 5 * LCD_MS),
                         lcd_chip_at_least(chip, (cold ? 1000 : 150) * LCD_US));
    lcd_family_command(chip, lcd_family_lines(chip));
    if (cold) {
        lcd_family_command(chip, LCD_DISPLAY_CONTROL);
        lcd_chip_put(chip, LCD_OP_COMMAND, LCD_CLEAR, lcd_chip_at_least(chip, START_CLEAR));
        chip->registers.shift = 0; /* so no Home follows, which is as slow */
    }
    lcd_family_begin(chip, modes, false);
}

static const struct lcd_chip_type type = {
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
    .before_writes = lcd_family_before_writes,
    .after_writes = lcd_family_after_writes,
    .seek = lcd_family_seek,
    .command = lcd_family_command,
    .instructions = lcd_family_instructions,
};

const struct lcd_traits lcd_hd44780_controllers[] = {
    {.name = "hd44780",
     .title = "HD44780",
     .type = &type,
     .widest = {80, 40, 0, 40},
     .roms = {"a00", "a02", "russian", "western"},
     .line_cells = 40,
     .splits_16x1 = true,
     .parallel = true},
    {0},
};
