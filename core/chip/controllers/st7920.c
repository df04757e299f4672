/* The Sitronix ST7920. */
#include "chip/family.h"

/* The last two also set SR, which decides what the opcode 40 addresses. */
enum { EXTENDED_TABLE = 1, CGRAM_TABLE, SCROLL_TABLE };

enum {
    EXTENDED = 0x04, /* of the function set */
    GRAPHICS = 0x02,
    STANDBY = 0x01,
    SCROLL_SELECT = 0x02,
    SCROLL_ON = 0x01,
    REVERSE = 0x04,
    SCROLL_ADDRESS = 0x40,
    GDRAM_ADDRESS = 0x80
};

enum { ROW_WORDS = 16, LINES = 4 };

/* The start-up chart's waits, taken to the slowest oscillator. */
#define START_WAIT (115 * LCD_US)
#define START_CLEAR (12 * LCD_MS)

struct LCD_OWN_STATE state {
    int scroll, scroll_select; /* as last sent, or LCD_UNKNOWN */
    bool graphics_latched;     /* the chip's G is that of the last function set */
    bool asleep;
    unsigned reversed; /* a bit for each line */
};
_Static_assert(sizeof(struct state) <= sizeof((struct lcd_chip){0}.own), "the state must fit");

static struct state *own(struct lcd_chip *chip) {
    return (struct state *)chip->own;
}

static void forget(struct lcd_chip *chip, bool still_powered) {
    (void)still_powered;
    *own(chip) = (struct state){
        .scroll = LCD_UNKNOWN, .scroll_select = LCD_UNKNOWN, .reversed = own(chip)->reversed};
}

/* Reverse is a toggle, so no instruction can put it in a known state. */
static bool needs_reset(const struct lcd_chip *chip, const struct lcd_modes *modes) {
    return ((const struct state *)chip->own)->reversed || modes->reversed;
}

static void was_reset(struct lcd_chip *chip) {
    own(chip)->reversed = 0;
}

static bool sleeps(const struct lcd_chip *chip) {
    return ((const struct state *)chip->own)->asleep;
}

static void command(struct lcd_chip *chip, int byte) {
    bool extended = chip->registers.function & EXTENDED;
    bool slow = byte == LCD_CLEAR && !extended;
    lcd_chip_put(chip, LCD_OP_COMMAND, byte, slow ? chip->timing.clear : chip->timing.execution);
    own(chip)->asleep = extended && byte == STANDBY;
    if (lcd_family_is(byte, LCD_FUNCTION_SET)) {
        own(chip)->graphics_latched |= extended && byte & EXTENDED;
        chip->registers.function = byte;
    } else if (extended && lcd_family_is(byte, SCROLL_SELECT)) {
        own(chip)->scroll_select = byte;
    } else if (extended && lcd_family_is(byte, REVERSE) && chip->sink->drain(chip->sink)) {
        /* A toggle cannot be sent again to be sure, so it counts only once it has gone out. */
        own(chip)->reversed ^= 1U << (byte & (LINES - 1));
    }
}

/* RE and G never change together: the chip takes G only while RE stays 1. So this leaves the
 * graphics on or off as they are, even when that is unknown. */
static void set_extended(struct lcd_chip *chip, bool extended) {
    int byte = (chip->registers.function & ~EXTENDED) | (extended ? EXTENDED : 0);
    if (byte != chip->registers.function) {
        command(chip, byte);
    }
}

static void set_graphics(struct lcd_chip *chip, bool on) {
    if (on != !!(chip->registers.function & GRAPHICS) || !own(chip)->graphics_latched) {
        set_extended(chip, true);
        command(chip, (chip->registers.function & ~GRAPHICS) | (on ? GRAPHICS : 0));
    }
}

static void select_scroll(struct lcd_chip *chip, bool on) {
    int byte = SCROLL_SELECT | (on ? SCROLL_ON : 0);
    if (byte != own(chip)->scroll_select) {
        set_extended(chip, true);
        command(chip, byte);
    }
}

static void select_table(struct lcd_chip *chip, int table) {
    if (table == CGRAM_TABLE || table == SCROLL_TABLE) {
        select_scroll(chip, table == SCROLL_TABLE);
    }
    set_extended(chip, table == EXTENDED_TABLE || table == SCROLL_TABLE);
}

static void start(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    /* From either width, either nibble and either set, to 4-bit mode. On four lines D0 to D3 may
     * float high, so that in 8-bit mode each strobe also sets RE. DL must never change with it:
     * 8 8 8 3 are two addresses in 4-bit mode, and in 8-bit mode give RE its level first. The 2s
     * leave the extended set in 4-bit mode, and the 3s find the first nibble by way of 8-bit mode.
     */
    static const uint8_t four_bit_strobes[] = {0x80, 0x80, 0x80, 0x30, 0x20, 0x20,
                                               0x20, 0x30, 0x30, 0x30, 0x30, 0x20};
    /* G is also given where the chip should ignore it, in case a clone does not. */
    int function = lcd_family_function(chip) | (cold || modes->pixels_kept ? 0 : GRAPHICS);
    uint64_t wait = lcd_chip_at_least(chip, START_WAIT);
    bool four_bit = !(function & LCD_EIGHT_BITS);
    for (size_t index = 0; index < (four_bit ? sizeof four_bit_strobes : 3); index++) {
        /* The first may complete whatever instruction was under way. */
        lcd_chip_put(chip, LCD_OP_STROBE, four_bit ? four_bit_strobes[index] : function,
                     index == 0 ? chip->timing.clear : wait);
    }
    lcd_chip_put(chip, LCD_OP_COMMAND, function, wait);
    chip->registers.function = function;
    if (cold) {
        lcd_chip_put(chip, LCD_OP_COMMAND, LCD_DISPLAY_CONTROL, wait);
        lcd_chip_put(chip, LCD_OP_COMMAND, LCD_CLEAR, lcd_chip_at_least(chip, START_CLEAR));
    }
    lcd_family_begin(chip, modes, false);
    if (cold) {
        set_graphics(chip, false); /* until their RAM has been blanked */
    }
}

static void before_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    if (own(chip)->asleep) {
        /* Any instruction ends standby. This one does nothing else. */
        command(chip, chip->registers.function & ~(own(chip)->graphics_latched ? 0 : EXTENDED));
    }
    lcd_family_before_writes(chip, modes, hurry);
}

static void after_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    if (modes->scroll != LCD_UNKNOWN && modes->scroll != own(chip)->scroll) {
        select_table(chip, SCROLL_TABLE);
        command(chip, SCROLL_ADDRESS | modes->scroll);
        own(chip)->scroll = modes->scroll;
        chip->registers.cursor = LCD_UNKNOWN;
    }
    if (modes->scroll != LCD_UNKNOWN) {
        select_scroll(chip, modes->scroll > 0);
    }
    for (int line = 0; line < LINES; line++) {
        if ((modes->reversed ^ own(chip)->reversed) >> line & 1) {
            set_extended(chip, true);
            command(chip, REVERSE | line);
        }
    }
    if (!modes->pixels_kept) {
        set_graphics(chip, true); /* kept pixels may be the junk of a power-on */
    }
    lcd_family_after_writes(chip, modes, hurry);
    if (modes->standby) {
        set_extended(chip, true);
        command(chip, STANDBY);
    }
}

static void seek(struct lcd_chip *chip, enum lcd_ram ram, int address) {
    chip->registers.cursor = LCD_UNKNOWN;
    if (ram == LCD_RAM_PIXELS) {
        select_table(chip, EXTENDED_TABLE);
        command(chip, GDRAM_ADDRESS | address / ROW_WORDS);
        command(chip, GDRAM_ADDRESS | address % ROW_WORDS);
    } else if (ram == LCD_RAM_PICTURES) {
        select_table(chip, CGRAM_TABLE);
        command(chip, LCD_CGRAM_ADDRESS | address);
    } else {
        select_table(chip, LCD_BASIC_TABLE);
        command(chip, LCD_DDRAM_ADDRESS | address);
    }
}

static void send_function(struct lcd_chip *chip, int byte, const int *values) {
    set_graphics(chip, byte & GRAPHICS);
    lcd_family_send_function(chip, byte, values);
}

static void send_gdram_address(struct lcd_chip *chip, int byte, const int *values) {
    (void)byte;
    seek(chip, LCD_RAM_PIXELS, values[0] * ROW_WORDS + values[1]);
}

static const struct lcd_instruction instructions[] = {
    {.name = "function_set",
     .table = LCD_ANY_TABLE,
     .fields = {{"extended", 2, 0}, {"graphics", 1, 0}},
     .send = send_function},
    {.name = "cgram_address",
     .opcode = LCD_CGRAM_ADDRESS,
     .table = CGRAM_TABLE,
     .fields = {{"address", 0, 63}}},
    {.name = "ddram_address", .opcode = LCD_DDRAM_ADDRESS, .fields = {{"address", 0, 63}}},
    {.name = "standby", .opcode = STANDBY, .table = EXTENDED_TABLE},
    {.name = "scroll_select",
     .opcode = SCROLL_SELECT,
     .table = EXTENDED_TABLE,
     .fields = {{"scroll", 0, 0}}},
    {.name = "reverse", .opcode = REVERSE, .table = EXTENDED_TABLE, .fields = {{"line", 0, 3}}},
    {.name = "scroll_address",
     .opcode = SCROLL_ADDRESS,
     .table = SCROLL_TABLE,
     .fields = {{"address", 0, 63}}},
    {.name = "gdram_address",
     .table = EXTENDED_TABLE,
     .fields = {{"row", 0, 63}, {"word", 0, 15}},
     .send = send_gdram_address},
    {0},
};

static const struct lcd_chip_type type = {
    /* 72 us and 1.6 ms at 540 kHz, taken to 470 kHz. */
    .safe = {.execution = 83 * LCD_US,
             .clear = 1840 * LCD_US,
             .power_on = 50 * LCD_MS,
             .reset_low = LCD_MS,
             .setup = 40,
             .hold = 20,
             .enable_high = 160,
             .enable_low = 1640,
             .access = 320,
             .clock_low = 300,
             .clock_high = 300,
             .select_hold = 60},
    .fast_execution = 20 * LCD_US,
    .fast_turnaround = 45 * LCD_US,
    .fast_clear = 1600 * LCD_US,
    .unit_bytes = 2,
    .picture_bytes = 32,
    .dummy_read = true,
    .start = start,
    .before_writes = before_writes,
    .after_writes = after_writes,
    .seek = seek,
    .command = command,
    .select_table = select_table,
    .instructions = instructions,
    .forget = forget,
    .needs_reset = needs_reset,
    .was_reset = was_reset,
    .sleeps = sleeps,
};

const struct lcd_traits lcd_st7920_controllers[] = {
    {.name = "st7920",
     .title = "ST7920",
     .type = &type,
     .widest = {0, 32, 0, 16},
     .roms = {"gb2312", "big5"},
     .line_cells = 32,
     .graphics = true,
     .true_standby = true,
     .parallel = true,
     .serial = true,
     .reset_pin = true,
     .sync_bytes = true},
    {0},
};
