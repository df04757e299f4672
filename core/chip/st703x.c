/* The Sitronix ST7032 and ST7036. */
#include "chip/family.h"

enum { POWER_TABLE = 1, TALL_ROW_TABLE = 2, TABLE_BITS = 0x03 };

enum {
    DOUBLE_HEIGHT = 0x04, /* of the function set */
    BIAS = 0x10,
    QUARTER_BIAS = 0x08,
    OSCILLATOR_BITS = 0x07,
    ST7036_BIAS = 0x14,
    THREE_LINES = 0x01,
    ICON_ADDRESS = 0x40,
    POWER = 0x50,
    ICONS_ON = 0x08,
    BOOSTER_ON = 0x04,
    FOLLOWER = 0x60,
    FOLLOWER_ON = 0x08,
    CONTRAST = 0x70,
    TALL_ROW = 0x10,
    TALL_ROW_ON_TOP = 0x08
};

#define SETTLING_TIME (200 * LCD_MS)
#define HIGHEST_BOOSTER_VOLTS 3.5

static void note_power_instruction(struct lcd_chip *chip, int byte) {
    if ((byte & 0xF0) == FOLLOWER) {
        if (byte & FOLLOWER_ON && !chip->follower_on) {
            lcd_chip_put(chip, LCD_OP_SETTLE, 0, lcd_chip_at_least(chip, SETTLING_TIME));
            chip->settling = true;
        }
        chip->follower_on = byte & FOLLOWER_ON;
    } else if ((byte & 0xF0) == BIAS && chip->panel.controller == LCD_ST7032) {
        chip->maybe_slow = (byte & OSCILLATOR_BITS) < chip->settings.oscillator;
    }
}

static void await_voltage(struct lcd_chip *chip) {
    if (chip->settling) {
        lcd_chip_put(chip, LCD_OP_AWAIT, 0, 0);
        chip->settling = false;
    }
}

static void command(struct lcd_chip *chip, int byte) {
    bool in_power_table =
        chip->panel.extended && (chip->registers.function & TABLE_BITS) == POWER_TABLE;
    if (lcd_family_is(byte, LCD_DISPLAY_CONTROL) && byte & LCD_DISPLAY_ON) {
        await_voltage(chip);
    }
    /* An instruction that slows the oscillator is itself timed as slow. */
    chip->maybe_slow |=
        in_power_table && (byte & 0xF0) == BIAS && chip->panel.controller == LCD_ST7032;
    lcd_family_command(chip, byte);
    if (in_power_table) {
        note_power_instruction(chip, byte);
    }
}

static void set_function(struct lcd_chip *chip, int byte) {
    if (byte != chip->registers.function) {
        command(chip, byte);
    }
}

static void select_table(struct lcd_chip *chip, int table) {
    set_function(chip, (chip->registers.function & ~TABLE_BITS) | table);
}

static void set_register(struct lcd_chip *chip, int table, int *held, int byte) {
    if (*held != byte) {
        select_table(chip, table);
        command(chip, byte);
        *held = byte;
    }
}

static int function_for(const struct lcd_chip *chip, const struct lcd_modes *modes) {
    int byte = lcd_family_lines(chip);
    if (modes->double_height == LCD_SINGLE_HEIGHT) {
        return byte;
    }
    return (chip->panel.rows == 3 ? byte : byte & ~LCD_TWO_LINES) | DOUBLE_HEIGHT;
}

static int st7036_bias(const struct lcd_chip *chip) {
    return ST7036_BIAS | (chip->panel.rows == 3 ? THREE_LINES : 0);
}

static void set_bias(struct lcd_chip *chip) {
    int byte =
        chip->panel.controller == LCD_ST7036 ? st7036_bias(chip) : BIAS | chip->settings.oscillator;
    set_register(chip, POWER_TABLE, &chip->registers.bias,
                 byte | (chip->settings.quarter_bias ? QUARTER_BIAS : 0));
}

static void set_power(struct lcd_chip *chip, const struct lcd_modes *modes) {
    const struct lcd_chip_settings *settings = &chip->settings;
    int power = POWER | modes->contrast >> 4 | (modes->icon_display ? ICONS_ON : 0) |
                (settings->booster && !modes->standby ? BOOSTER_ON : 0);
    int follower = FOLLOWER;
    if (settings->follower != LCD_UNKNOWN) {
        follower |= settings->follower | (modes->standby ? 0 : FOLLOWER_ON);
    }
    set_register(chip, POWER_TABLE, &chip->registers.contrast, CONTRAST | (modes->contrast & 0x0F));
    set_register(chip, POWER_TABLE, &chip->registers.power, power);
    set_register(chip, POWER_TABLE, &chip->registers.follower, follower);
}

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    int function = function_for(chip, modes);
    if (chip->bus == LCD_BUS_4BIT || chip->bus == LCD_BUS_8BIT || chip->bus == LCD_BUS_EXPANDER) {
        lcd_family_set_width(chip, function, 2 * chip->timing.clear, 2 * chip->timing.execution);
    }
    command(chip, function);
    if (!chip->panel.extended) {
        command(chip, function);
    } else {
        set_bias(chip);
        if (cold) {
            set_power(chip, modes);
            await_voltage(chip);
        }
    }
    lcd_family_begin(chip, modes, cold);
}

static void before_writes(struct lcd_chip *chip, const struct lcd_modes *modes) {
    lcd_family_hide(chip, modes);
    if (chip->panel.rows == 3 && modes->double_height != LCD_SINGLE_HEIGHT) {
        set_register(chip, TALL_ROW_TABLE, &chip->registers.tall_row,
                     TALL_ROW | (modes->double_height == LCD_TALL_TOP ? TALL_ROW_ON_TOP : 0));
    }
    int function = function_for(chip, modes);
    if ((function ^ chip->registers.function) & LCD_TWO_LINES) {
        chip->registers.shift = LCD_UNKNOWN;
    }
    set_function(chip, function);
}

static void after_writes(struct lcd_chip *chip, const struct lcd_modes *modes) {
    lcd_family_shift(chip, modes);
    if (chip->panel.extended) {
        set_power(chip, modes);
    }
    select_table(chip, LCD_BASIC_TABLE);
    lcd_family_show(chip, modes);
}

static void seek(struct lcd_chip *chip, enum lcd_ram ram, int address) {
    if (ram == LCD_RAM_ICONS) {
        select_table(chip, POWER_TABLE);
        command(chip, ICON_ADDRESS | address);
        chip->registers.cursor = LCD_UNKNOWN;
        return;
    }
    if (ram == LCD_RAM_PICTURES) {
        select_table(chip, LCD_BASIC_TABLE);
    }
    lcd_family_seek(chip, ram, address);
}

static const char *refuse_function(const struct lcd_panel *panel, const int *values) {
    bool two_lines = values[0], double_height = values[1];
    int table = values[2];
    if (!panel->extended && (double_height || table != LCD_BASIC_TABLE)) {
        return "with extended = false there is no double height and no other table";
    }
    if (table == TALL_ROW_TABLE && panel->controller == LCD_ST7032) {
        return "the ST7032 has tables 0 and 1 only";
    }
    if (panel->rows == 3) {
        return two_lines ? NULL : "three-row glass needs two lines set";
    }
    return two_lines && double_height ? "two lines at double height are forbidden" : NULL;
}

static const char *refuse_booster(const struct lcd_panel *panel, const int *values) {
    bool booster = values[1];
    return booster && panel->vdd > HIGHEST_BOOSTER_VOLTS
               ? "the booster must stay off above 3.5 V: it would destroy the chip"
               : NULL;
}

static void send_st7036_bias(struct lcd_chip *chip, int byte, const int *values) {
    (void)values;
    command(chip, st7036_bias(chip) | byte);
}

#define IN_POWER_TABLE .table = POWER_TABLE, .needs_extension = true

static const struct lcd_instruction instructions[] = {
    {.name = "function_set",
     .table = LCD_ANY_TABLE,
     .fields = {{"two lines", 3, 0}, {"double height", 2, 0}, {"table", 0, TALL_ROW_TABLE}},
     .refuse = refuse_function,
     .send = lcd_family_send_function},
    {.name = "bias",
     .opcode = BIAS,
     IN_POWER_TABLE,
     .fields = {{"quarter bias", 3, 0}, {"oscillator", 0, 7}},
     .controllers = LCD_ONLY(LCD_ST7032)},
    {.name = "bias",
     IN_POWER_TABLE,
     .fields = {{"quarter bias", 3, 0}},
     .controllers = LCD_ONLY(LCD_ST7036),
     .send = send_st7036_bias},
    {.name = "icon_address",
     .opcode = ICON_ADDRESS,
     IN_POWER_TABLE,
     .fields = {{"address", 0, 15}}},
    {.name = "power_control",
     .opcode = POWER,
     IN_POWER_TABLE,
     .fields = {{"icons", 3, 0}, {"booster", 2, 0}, {"contrast's high bits", 0, 3}},
     .refuse = refuse_booster},
    {.name = "follower_control",
     .opcode = FOLLOWER,
     IN_POWER_TABLE,
     .fields = {{"follower", 3, 0}, {"ratio", 0, 7}}},
    {.name = "contrast_set",
     .opcode = CONTRAST,
     IN_POWER_TABLE,
     .fields = {{"contrast's low bits", 0, 15}}},
    {.name = "double_height_position",
     .opcode = TALL_ROW,
     .table = TALL_ROW_TABLE,
     .needs_extension = true,
     .fields = {{"top", 3, 0}},
     .controllers = LCD_ONLY(LCD_ST7036)},
    {0},
};

const struct lcd_chip_type lcd_st703x = {
    /* 26.3 us and 1.08 ms at 380 kHz, taken to 350 kHz. */
    .safe = {.execution = 28600,
             .clear = 1180 * LCD_US,
             .power_on = 50 * LCD_MS,
             .reset_low = LCD_MS,
             .setup = 20,
             .hold = 40,
             .enable_high = 200,
             .enable_low = 200,
             .access = 500,
             .clock_low = 160,
             .clock_high = 250, /* which also holds RS */
             .select_hold = 350},
    .fast_execution = 26300,
    .fast_clear = 1080 * LCD_US,
    .unit_bytes = 1,
    .picture_bytes = 8,
    .start = start,
    .before_writes = before_writes,
    .after_writes = after_writes,
    .seek = seek,
    .command = command,
    .select_table = select_table,
    .instructions = instructions,
};
