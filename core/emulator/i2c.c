/* What answers on I2C: the controller itself or a backpack's expander, and the chips beside it. */
#include <inttypes.h>

#include "emulator/emulator.h"
#include "emulator/wires/expander.h"
#include "emulator/wires/lighting.h"

#define CONTROL_CONTINUES 0x80
#define CONTROL_DATA 0x40

uint64_t lcd_emulator_i2c_duration(uint32_t hz, size_t length) {
    return ((9 * ((uint64_t)length + 1) + 2) * LCD_SECOND + hz - 1) / hz;
}

static void write_controller(struct lcd_emulator *emulator, const struct lcd_emu_message *message) {
    if (message->hz > emulator->limits.i2c_hz) {
        lcd_emu_report(&emulator->journal, LCD_EMU_CLOCK,
                       "I2C ran at %" PRIu32 " Hz; the chip takes %" PRIu32 " at this supply",
                       message->hz, emulator->limits.i2c_hz);
    }
    uint8_t control = 0;
    bool control_is_next = true;
    for (size_t i = 0; i < message->length; i++) {
        uint8_t byte = lcd_emu_await_byte(&emulator->journal, message, i);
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

static bool display_is_at(const struct lcd_emulator *emulator, unsigned address) {
    return lcd_bus_is_on_i2c(emulator->bus) && address == emulator->address;
}

static struct lcd_emu_side_chip *side_chip_at(struct lcd_emulator *emulator, unsigned address) {
    for (int i = 0; i < LCD_EMU_SIDE_CHIPS; i++) {
        if (emulator->side[i].kind && emulator->side[i].address == address) {
            return &emulator->side[i];
        }
    }
    return NULL;
}

size_t lcd_emulator_addresses(const struct lcd_emulator *emulator,
                              unsigned addresses[LCD_EMULATOR_MAX_ADDRESSES]) {
    size_t count = 0;
    if (lcd_bus_is_on_i2c(emulator->bus)) {
        addresses[count++] = emulator->address;
    }
    for (int i = 0; i < LCD_EMU_SIDE_CHIPS; i++) {
        if (emulator->side[i].kind) {
            addresses[count++] = emulator->side[i].address;
        }
    }
    return count;
}

bool lcd_emulator_i2c(struct lcd_emulator *emulator, uint64_t start, uint32_t hz, unsigned address,
                      const uint8_t *bytes, size_t length) {
    struct lcd_emu_message message = {.start = start, .hz = hz, .bytes = bytes, .length = length};
    lcd_emu_advance(emulator, start);
    if (display_is_at(emulator, address)) {
        (emulator->bus == LCD_BUS_I2C ? write_controller : lcd_emu_expander_write)(emulator,
                                                                                   &message);
        return true;
    }
    struct lcd_emu_side_chip *chip = side_chip_at(emulator, address);
    for (size_t i = 0; chip && i < length; i++) {
        lcd_emu_side_take(chip, &message, i);
        lcd_emu_watch_light(emulator);
    }
    return chip != NULL;
}

bool lcd_emulator_i2c_read(struct lcd_emulator *emulator, uint64_t start, uint32_t hz,
                           unsigned address, uint8_t *bytes, size_t length) {
    emulator->journal.now = start + lcd_emulator_i2c_duration(hz, 0);
    bool is_display = display_is_at(emulator, address);
    if (is_display && emulator->bus == LCD_BUS_I2C) {
        if (emulator->kind->hangs_when_read) {
            lcd_emu_report(&emulator->journal, LCD_EMU_FORBIDDEN,
                           "the controller was read, which can hang it");
        }
        return false;
    }
    struct lcd_emu_side_chip *chip = side_chip_at(emulator, address);
    if (!is_display && !(chip && chip->kind->readable)) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        bytes[i] = is_display ? lcd_emu_expander_read(emulator) : lcd_emu_side_give(chip);
    }
    return true;
}
