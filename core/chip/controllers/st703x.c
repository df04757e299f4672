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

struct LCD_OWN_STATE state {
    int bias, contrast, power, follower, tall_row; /* as last sent, or LCD_UNKNOWN */
    bool follower_on;
    bool settling; /* the panel voltage, since the follower was switched on */
};
_Static_assert(sizeof(struct state) <= sizeof((struct lcd_chip){0}.own), "the state must fit");

static struct state *own(struct lcd_chip *chip) {
    return (struct state *)chip->own;
}

/* The ST7032 has its oscillator's setting where the ST7036 has a bit for three lines. */
static bool has_oscillator(const struct lcd_chip *chip) {
    return chip->traits->oscillator;
}

/* How many times longer than by default the instructions take at an oscillator setting. */
static double slowness_at(const struct lcd_chip *chip, int oscillator) {
    /* Frame rates at 3 V. They follow the oscillator; the stated times hold for the last. */
    static const double frame_hz[] = {122, 131, 144, 161, 183};
    enum { USUAL = 4 };
    return has_oscillator(chip) && oscillator < USUAL ? frame_hz[USUAL] / frame_hz[oscillator] : 1;
}

static double slowness(const struct lcd_chip *chip) {
    return slowness_at(chip, chip->settings.oscillator);
}

static void allow_for_slowest(struct lcd_chip *chip, bool allow) {
    chip->slowdown = allow ? slowness_at(chip, 0) : 1;
}

static void forget(struct lcd_chip *chip, bool still_powered) {
    struct state *state = own(chip);
    state->bias = state->contrast = state->power = state->follower = state->tall_row = LCD_UNKNOWN;
    state->follower_on &= still_powered;
    allow_for_slowest(chip, chip->panel->extended);
}

static void note_power_instruction(struct lcd_chip *chip, int byte) {
    if ((byte & 0xF0) == FOLLOWER) {
        if (byte & FOLLOWER_ON && !own(chip)->follower_on) {
            lcd_chip_put(chip, LCD_OP_SETTLE, 0, lcd_chip_at_least(chip, SETTLING_TIME));
            own(chip)->settling = true;
        }
        own(chip)->follower_on = byte & FOLLOWER_ON;
    } else if ((byte & 0xF0) == BIAS) {
        allow_for_slowest(chip, (byte & OSCILLATOR_BITS) < chip->settings.oscillator);
    }
}

static void await_voltage(struct lcd_chip *chip) {
    if (own(chip)->settling) {
        lcd_chip_put(chip, LCD_OP_AWAIT, 0, 0);
        own(chip)->settling = false;
    }
}

static void command(struct lcd_chip *chip, int byte) {
    bool in_power_table =
        chip->panel->extended && (chip->registers.function & TABLE_BITS) == POWER_TABLE;
    if (lcd_family_is(byte, LCD_DISPLAY_CONTROL) && byte & LCD_DISPLAY_ON) {
        await_voltage(chip);
    }
    /* An instruction that slows the oscillator is itself timed as slow. */
    if (in_power_table && (byte & 0xF0) == BIAS) {
        allow_for_slowest(chip, true);
    }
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
    return (chip->panel->rows == 3 ? byte : byte & ~LCD_TWO_LINES) | DOUBLE_HEIGHT;
}

static int st7036_bias(const struct lcd_chip *chip) {
    return ST7036_BIAS | (chip->panel->rows == 3 ? THREE_LINES : 0);
}

static void set_bias(struct lcd_chip *chip) {
    int byte = has_oscillator(chip) ? BIAS | chip->settings.oscillator : st7036_bias(chip);
    set_register(chip, POWER_TABLE, &own(chip)->bias,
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
    set_register(chip, POWER_TABLE, &own(chip)->contrast, CONTRAST | (modes->contrast & 0x0F));
    set_register(chip, POWER_TABLE, &own(chip)->power, power);
    set_register(chip, POWER_TABLE, &own(chip)->follower, follower);
}

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    int function = function_for(chip, modes);
    if (chip->bus == LCD_BUS_4BIT || chip->bus == LCD_BUS_8BIT || chip->bus == LCD_BUS_EXPANDER) {
        lcd_family_set_width(chip, function, 2 * chip->timing.clear, 2 * chip->timing.execution);
    }
    command(chip, function);
    if (!chip->panel->extended) {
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

static void before_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    lcd_family_hide(chip, modes, hurry && own(chip)->settling);
    if (chip->panel->rows == 3 && modes->double_height != LCD_SINGLE_HEIGHT) {
        set_register(chip, TALL_ROW_TABLE, &own(chip)->tall_row,
                     TALL_ROW | (modes->double_height == LCD_TALL_TOP ? TALL_ROW_ON_TOP : 0));
    }
    int function = function_for(chip, modes);
    if ((function ^ chip->registers.function) & LCD_TWO_LINES) {
        chip->registers.shift = LCD_UNKNOWN;
    }
    set_function(chip, function);
}

static void after_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    lcd_family_shift(chip, modes);
    if (chip->panel->extended) {
        set_power(chip, modes);
    }
    select_table(chip, LCD_BASIC_TABLE);
    lcd_family_show(chip, modes, hurry && own(chip)->settling);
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

static const char *refuse_function(const struct lcd_chip *chip, const int *values) {
    const struct lcd_panel *panel = chip->panel;
    bool two_lines = values[0], double_height = values[1];
    int table = values[2];
    if (!panel->extended && (double_height || table != LCD_BASIC_TABLE)) {
        return "with extended = false there is no double height and no other table";
    }
    if (table == TALL_ROW_TABLE && has_oscillator(chip)) {
        return "the ST7032 has tables 0 and 1 only";
    }
    if (panel->rows == 3) {
        return two_lines ? NULL : "three-row glass needs two lines set";
    }
    return two_lines && double_height ? "two lines at double height are forbidden" : NULL;
}

static const char *refuse_booster(const struct lcd_chip *chip, const int *values) {
    bool booster = values[1];
    return booster && chip->panel->vdd > HIGHEST_BOOSTER_VOLTS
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
     .only_on = "st7032"},
    {.name = "bias",
     IN_POWER_TABLE,
     .fields = {{"quarter bias", 3, 0}},
     .only_on = "st7036",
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
     .only_on = "st7036"},
    {0},
};

static const struct lcd_chip_type type = {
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
    .slowness = slowness,
    .forget = forget,
};

#define ST703X                                                                                     \
    .type = &type, .roms = {"st7032-0d", "st7036-0a"}, .line_cells = 40, .extension = true,        \
    .parallel = true, .serial = true, .reset_pin = true, .i2c_max_hz = 400000

const struct lcd_traits lcd_st703x_controllers[] = {
    {.name = "st7032", .title = "ST7032", ST703X, .widest = {40, 40}, .oscillator = true},
    {.name = "st7036",
     .title = "ST7036",
     ST703X,
     .widest = {40, 40, 16},
     .i2c_low_supply_hz = 300000},
    {0},
};
