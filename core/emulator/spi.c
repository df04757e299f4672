/* The serial interface as an SPI controller drives it: whole bytes, at an even clock. */
#include <inttypes.h>

#include "base/clock.h"
#include "emulator/emulator.h"
#include "emulator/wires/serial.h"

void lcd_emulator_spi_select(struct lcd_emulator *emulator, uint64_t time, bool level) {
    if (!emulator->kind->framed_serial && !(emulator->wired & LCD_BIT(LCD_PIN_CS))) {
        emulator->journal.now = time;
        lcd_emu_serial_select(emulator, !level);
    }
}

static void check_transfer(struct lcd_emulator *emulator, uint32_t hz, unsigned mode) {
    const struct lcd_emu_serial_limits *limits = &emulator->limits.serial;
    uint64_t pulse = limits->low > limits->high ? limits->low : limits->high;
    uint64_t period = 2 * pulse > limits->period ? 2 * pulse : limits->period;
    if (hz * period > LCD_SECOND) {
        lcd_emu_report(&emulator->journal, LCD_EMU_CLOCK,
                       "SPI ran at %" PRIu32 " Hz; the chip takes %" PRIu64, hz,
                       LCD_SECOND / period);
    }
    if (mode == 1 || mode == 2) {
        lcd_emu_report(&emulator->journal, LCD_EMU_SETUP,
                       "SPI mode %u changes data on the edge at which the chip takes it", mode);
    }
}

uint64_t lcd_emulator_spi(struct lcd_emulator *emulator, uint64_t start, uint32_t hz, unsigned mode,
                          const uint8_t *bytes, size_t length) {
    lcd_emu_advance(emulator, start);
    uint64_t end = start + (8 * LCD_SECOND * length + hz - 1) / hz;
    if (!emulator->serial.selected) {
        if (emulator->kind->framed_serial && length > 0) {
            lcd_emu_serial_blame(emulator, "SPI ran while the ST7920 was not selected");
        }
        return end;
    }
    check_transfer(emulator, hz, mode);
    for (size_t i = 0; i < length; i++) {
        /* In modes 0 and 3 the clock rises in the middle of each bit. */
        emulator->journal.now = start + (16 * (uint64_t)i + 15) * (LCD_SECOND / 2) / hz;
        emulator->serial.rose_at = emulator->journal.now;
        for (int bit = 7; bit >= 0; bit--) {
            lcd_emu_serial_take_bit(emulator, bytes[i] >> bit & 1);
        }
    }
    return end;
}
