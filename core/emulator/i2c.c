/* What answers on I2C: an ST703x itself, or the port expander of a backpack. */
#include <inttypes.h>
#include <string.h>

#include "base/clock.h"
#include "emulator/module.h"

#define ST703X_MAX_HZ 400000
#define CONTROL_CONTINUES 0x80
#define CONTROL_DATA 0x40

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_OLAT = 0x0A };
#define MCP_IOCON_SEQOP 0x20

struct message {
    uint64_t start;
    uint32_t hz;
    const uint8_t *bytes;
    size_t length;
};

uint64_t lcd_emulator_i2c_duration(uint32_t hz, size_t length) {
    return ((9 * ((uint64_t)length + 1) + 2) * LCD_SECOND + hz - 1) / hz;
}

/* A byte takes effect with its acknowledge, which follows START, the address and those before. */
static uint8_t await_byte(struct lcd_emulator *emulator, const struct message *message,
                          size_t index) {
    uint64_t clocks = 1 + 9 * ((uint64_t)index + 2);
    emulator->journal.now = message->start + clocks * LCD_SECOND / message->hz;
    return message->bytes[index];
}

static void write_st703x(struct lcd_emulator *emulator, const struct message *message) {
    if (message->hz > ST703X_MAX_HZ) {
        lcd_emu_report(&emulator->journal, LCD_EMU_CLOCK,
                       "I2C ran at %" PRIu32 " Hz; the chip takes %d", message->hz, ST703X_MAX_HZ);
    }
    uint8_t control = 0;
    bool control_is_next = true;
    for (size_t i = 0; i < message->length; i++) {
        uint8_t byte = await_byte(emulator, message, i);
        if (!control_is_next) {
            lcd_emu_receive(&emulator->chips[0], control & CONTROL_DATA, byte, LCD_EMU_MEANT);
            control_is_next = control & CONTROL_CONTINUES;
            continue;
        }
        if (byte & ~(CONTROL_CONTINUES | CONTROL_DATA)) {
            lcd_emu_report(&emulator->journal, LCD_EMU_FRAMING, "0x%02X is no control byte", byte);
        }
        control = byte;
        control_is_next = false;
    }
}

static uint32_t pins_of(const struct lcd_emulator *emulator, uint8_t outputs) {
    uint32_t pins = 0;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        pins |= emulator->expander.masks[pin] & outputs ? LCD_BIT(pin) : 0;
    }
    return pins;
}

static void write_pcf8574(struct lcd_emulator *emulator, const struct message *message) {
    uint32_t pins = pins_of(emulator, 0xFF);
    for (size_t i = 0; i < message->length; i++) {
        uint32_t levels = pins_of(emulator, await_byte(emulator, message, i));
        lcd_emulator_set_pins(emulator, emulator->journal.now, pins, levels);
    }
}

static void write_mcp23008(struct lcd_emulator *emulator, const struct message *message) {
    uint8_t *registers = emulator->mcp23008;
    unsigned pointer = message->length > 0 ? await_byte(emulator, message, 0) : 0;
    if (pointer >= LCD_EMU_MCP23008_REGISTERS) {
        lcd_emu_report(&emulator->journal, LCD_EMU_ADDRESS, "the MCP23008 has no register 0x%02X",
                       pointer);
        return;
    }
    for (size_t i = 1; i < message->length; i++) {
        registers[pointer == MCP_GPIO ? MCP_OLAT : pointer] = await_byte(emulator, message, i);
        uint64_t now = emulator->journal.now;
        lcd_emulator_release_pins(emulator, now, pins_of(emulator, registers[MCP_IODIR]));
        lcd_emulator_set_pins(emulator, now, pins_of(emulator, (uint8_t)~registers[MCP_IODIR]),
                              pins_of(emulator, registers[MCP_OLAT]));
        if (!(registers[MCP_IOCON] & MCP_IOCON_SEQOP)) {
            pointer = (pointer + 1) % LCD_EMU_MCP23008_REGISTERS;
        }
    }
}

/* The PCF8574 wakes with every output high, E included; the chip, still in reset, sees no strobe.
 * The MCP23008 wakes with every pin an input. */
void lcd_emu_expander_power_on(struct lcd_emulator *emulator) {
    uint32_t pins = pins_of(emulator, 0xFF);
    if (emulator->expander.chip == LCD_PCF8574) {
        emulator->levels |= pins;
        return;
    }
    memset(emulator->mcp23008, 0, sizeof emulator->mcp23008);
    emulator->mcp23008[MCP_IODIR] = 0xFF;
    emulator->levels &= ~pins;
    emulator->released |= pins;
}

bool lcd_emulator_i2c(struct lcd_emulator *emulator, uint64_t start, uint32_t hz, unsigned address,
                      const uint8_t *bytes, size_t length) {
    if (!lcd_bus_is_on_i2c(emulator->bus) || address != emulator->address) {
        return false;
    }
    lcd_emu_advance(emulator, start);
    struct message message = {.start = start, .hz = hz, .bytes = bytes, .length = length};
    if (emulator->bus == LCD_BUS_I2C) {
        write_st703x(emulator, &message);
    } else if (emulator->expander.chip == LCD_PCF8574) {
        write_pcf8574(emulator, &message);
    } else {
        write_mcp23008(emulator, &message);
    }
    return true;
}
