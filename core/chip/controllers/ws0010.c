/* The WS0010 and RS0010 of character OLEDs. They take the HD44780's instructions, but not its way
 * of finding the first nibble. */
#include "chip/family.h"

enum {
    TEXT_MODE_POWERED = 0x17,
    RUSSIAN_FONT = 0x02, /* of the function set */
    WESTERN_FONT = 0x03,
    RESYNCHRONISING_NIBBLES = 5
};

static int font_bits(const struct lcd_chip *chip) {
    enum lcd_rom rom = chip->panel->rom;
    return rom == LCD_ROM_RUSSIAN ? RUSSIAN_FONT : rom == LCD_ROM_WESTERN ? WESTERN_FONT : 0;
}

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    int function = lcd_family_lines(chip) | font_bits(chip);
    /* On eight lines too: noise may have left the chip in 4-bit mode. */
    for (int nibble = 0; nibble < RESYNCHRONISING_NIBBLES; nibble++) {
        lcd_chip_put(chip, LCD_OP_STROBE, 0, chip->timing.execution);
    }
    if (!(function & LCD_EIGHT_BITS)) {
        lcd_chip_put(chip, LCD_OP_STROBE, LCD_FUNCTION_SET, chip->timing.execution);
    }
    lcd_family_command(chip, function);
    /* The font changes only while the display is off. It is back on before the eye can tell. */
    lcd_family_command(chip, LCD_DISPLAY_CONTROL);
    lcd_family_command(chip, function);
    if (!cold && modes->visible && !modes->standby) {
        lcd_family_command(chip, LCD_DISPLAY_CONTROL | LCD_DISPLAY_ON);
    }
    lcd_family_command(chip, TEXT_MODE_POWERED);
    lcd_family_begin(chip, modes, cold);
}

static void send_function(struct lcd_chip *chip, int byte, const int *values) {
    lcd_family_send_function(chip, byte | font_bits(chip), values);
}

static const struct lcd_instruction instructions[] = {
    {.name = "function_set",
     .fields = {{"two lines", 3, 0}, {"tall font", 2, 0}},
     .send = send_function},
    {0},
};

static const struct lcd_chip_type type = {
    /* The datasheet gives no time but a clear's. 50 us is what drivers in use wait. */
    .safe = {.execution = 50 * LCD_US,
             .clear = 6200 * LCD_US,
             .power_on = 500 * LCD_MS,
             .setup = 60,
             .hold = 20,
             .enable_high = 450,
             .enable_low = 550,
             .access = 450},
    .fast_execution = 50 * LCD_US,
    .fast_clear = 6200 * LCD_US,
    .unit_bytes = 1,
    .picture_bytes = 8,
    .start = start,
    .before_writes = lcd_family_before_writes,
    .after_writes = lcd_family_after_writes,
    .seek = lcd_family_seek,
    .command = lcd_family_command,
    .instructions = instructions,
};

const struct lcd_traits lcd_ws0010_controllers[] = {
    {.name = "ws0010",
     .title = "WS0010",
     .type = &type,
     .widest = {0, 40, 0, 20},
     .roms = {"a00", "russian", "western"},
     .eight_bit_rom = "western",
     .latin_in_russian_rom = true,
     .line_cells = 64,
     .lines_apart = true,
     .parallel = true},
    {0},
};
