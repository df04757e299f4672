#include "emulator/wires/expander.h"

#include "emulator/base/junk.h"
#include "emulator/wires/parallel.h"
#include "emulator/wires/pins.h"

/* The registers of one port, in the order of the MCP23008 and of the MCP23017's bank 1. */
enum { IODIR, IPOL, IOCON = 0x05, GPPU, INTF, INTCAP, GPIO, OLAT };
#define IOCON_BANK 0x80
#define IOCON_SEQOP 0x20
#define IOCON_UNUSED 0x01
#define BANK_1_PORT_B 0x10

#define EVERY_OUTPUT 0xFFFFU

uint32_t lcd_emu_expander_pins(const struct lcd_emulator *emulator, unsigned outputs) {
    uint32_t pins = 0;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        pins |= emulator->expander.masks[pin] & outputs ? LCD_BIT(pin) : 0;
    }
    for (int i = 0; i < LCD_COLORS; i++) {
        pins |= emulator->expander.color_masks[i] & outputs ? LCD_BIT(LCD_EMU_PIN_RED + i) : 0;
    }
    return pins;
}

/* The levels of the expander's own pins, given those that it alone would leave them at. */
static unsigned sense_pins(struct lcd_emulator *emulator, unsigned levels, unsigned inputs) {
    const struct lcd_emu_strobe *strobe = emulator->strobes;
    if (strobe->open && strobe->reading) {
        uint32_t data = lcd_emu_parallel_read(emulator);
        for (int pin = LCD_PIN_D0; pin <= LCD_PIN_D7; pin++) {
            unsigned line = emulator->expander.masks[pin] & inputs;
            levels = data & LCD_BIT(pin) ? levels | line : levels & ~line;
        }
    }
    return levels & ~(emulator->pressed & inputs);
}

static void write_pcf8574(struct lcd_emulator *emulator, const struct lcd_emu_message *message) {
    uint32_t pins = lcd_emu_expander_pins(emulator, EVERY_OUTPUT);
    for (size_t i = 0; i < message->length; i++) {
        emulator->pcf8574 = lcd_emu_await_byte(&emulator->journal, message, i);
        lcd_emu_drive_pins(emulator, pins, lcd_emu_expander_pins(emulator, emulator->pcf8574));
    }
}

static bool has_two_ports(const struct lcd_emulator *emulator) {
    return emulator->expander.chip == LCD_MCP23017;
}

static bool ports_interleave(const struct lcd_emulator *emulator) {
    return has_two_ports(emulator) && !(emulator->mcp.registers[0][IOCON] & IOCON_BANK);
}

struct place {
    bool exists;
    int port, number;
};

/* Both ports share one IOCON. */
static struct place find_register(const struct lcd_emulator *emulator) {
    int pointer = emulator->mcp.pointer;
    bool interleaved = ports_interleave(emulator);
    int port = interleaved ? pointer % 2 : pointer / BANK_1_PORT_B;
    int number = interleaved ? pointer / 2 : pointer % BANK_1_PORT_B;
    return (struct place){.exists = port <= has_two_ports(emulator) && number <= OLAT,
                          .port = number == IOCON ? 0 : port,
                          .number = number};
}

static void step_pointer(struct lcd_emulator *emulator) {
    struct lcd_emu_mcp *mcp = &emulator->mcp;
    if (mcp->registers[0][IOCON] & IOCON_SEQOP) {
        mcp->pointer ^= ports_interleave(emulator);
    } else if (has_two_ports(emulator) && !ports_interleave(emulator) && mcp->pointer == OLAT) {
        mcp->pointer = BANK_1_PORT_B;
    } else {
        mcp->pointer++;
        mcp->pointer = find_register(emulator).exists ? mcp->pointer : 0;
    }
}

static unsigned both_ports(const struct lcd_emu_mcp *mcp, int number) {
    return (unsigned)mcp->registers[1][number] << 8 | mcp->registers[0][number];
}

static void drive_outputs(struct lcd_emulator *emulator) {
    unsigned inputs = both_ports(&emulator->mcp, IODIR), latches = both_ports(&emulator->mcp, OLAT);
    if (emulator->pressed & ~inputs & latches) {
        lcd_emu_report(&emulator->journal, LCD_EMU_CONTENTION,
                       "the expander drove a pin high that a pressed key grounds");
    }
    lcd_emu_release_pins(emulator, lcd_emu_expander_pins(emulator, inputs));
    lcd_emu_drive_pins(emulator, lcd_emu_expander_pins(emulator, ~inputs),
                       lcd_emu_expander_pins(emulator, latches));
}

static void write_register(struct lcd_emulator *emulator, struct place place, uint8_t value) {
    struct lcd_emu_mcp *mcp = &emulator->mcp;
    if (place.number == IOCON) {
        mcp->registers[0][IOCON] = value & (uint8_t)~IOCON_UNUSED;
        mcp->bank_unknown = false;
    } else if (place.number != INTF && place.number != INTCAP) {
        mcp->registers[place.port][place.number == GPIO ? OLAT : place.number] = value;
        drive_outputs(emulator);
    }
}

static void write_mcp(struct lcd_emulator *emulator, const struct lcd_emu_message *message) {
    struct lcd_emu_mcp *mcp = &emulator->mcp;
    if (message->length == 0) {
        return;
    }
    mcp->pointer = lcd_emu_await_byte(&emulator->journal, message, 0);
    for (size_t i = 0; i < message->length; i++) {
        struct place place = find_register(emulator);
        if (!place.exists && !mcp->bank_unknown) {
            lcd_emu_report(&emulator->journal, LCD_EMU_ADDRESS, "the %s has no register 0x%02X",
                           has_two_ports(emulator) ? "MCP23017" : "MCP23008", mcp->pointer);
        }
        if (!place.exists) {
            return;
        }
        if (i > 0) {
            write_register(emulator, place, lcd_emu_await_byte(&emulator->journal, message, i));
            step_pointer(emulator);
        }
    }
}

/* An input with neither a pull-up nor anything else on it reads as 0. */
static uint8_t read_mcp(struct lcd_emulator *emulator) {
    const struct lcd_emu_mcp *mcp = &emulator->mcp;
    struct place place = find_register(emulator);
    step_pointer(emulator);
    if (!place.exists) {
        return 0;
    }
    if (place.number != GPIO) {
        return mcp->registers[place.port][place.number];
    }
    unsigned inputs = both_ports(mcp, IODIR);
    unsigned levels = (both_ports(mcp, OLAT) & ~inputs) | (both_ports(mcp, GPPU) & inputs);
    levels = sense_pins(emulator, levels, inputs) ^ (both_ports(mcp, IPOL) & inputs);
    return (uint8_t)(levels >> 8 * place.port);
}

void lcd_emu_expander_write(struct lcd_emulator *emulator, const struct lcd_emu_message *message) {
    (emulator->expander.chip == LCD_PCF8574 ? write_pcf8574 : write_mcp)(emulator, message);
}

uint8_t lcd_emu_expander_read(struct lcd_emulator *emulator) {
    if (emulator->expander.chip == LCD_PCF8574) {
        return (uint8_t)sense_pins(emulator, emulator->pcf8574, emulator->pcf8574);
    }
    return read_mcp(emulator);
}

/* The PCF8574 wakes with every output high, E included; the chip, still in reset, sees no strobe.
 * The others wake with every pin an input. */
void lcd_emu_expander_power_on(struct lcd_emulator *emulator) {
    uint32_t pins = lcd_emu_expander_pins(emulator, EVERY_OUTPUT);
    if (emulator->expander.chip == LCD_PCF8574) {
        emulator->pcf8574 = 0xFF;
        emulator->levels |= pins;
        emulator->lighting.unwatched = pins & (LCD_BIT(LCD_PIN_BACKLIGHT) | LCD_EMU_COLOUR_PINS);
        return;
    }
    emulator->mcp = (struct lcd_emu_mcp){.registers = {{[IODIR] = 0xFF}, {[IODIR] = 0xFF}},
                                         .bank_unknown = has_two_ports(emulator)};
    emulator->levels &= ~pins;
    emulator->released |= pins;
}

void lcd_emu_expander_scramble(struct lcd_emulator *emulator, uint64_t *seed) {
    if (has_two_ports(emulator)) {
        emulator->mcp.registers[0][IOCON] = lcd_emu_junk(seed, 256) & (IOCON_BANK | IOCON_SEQOP);
        emulator->mcp.bank_unknown = true;
    }
}
