/* One message on I2C, from START to STOP. */
#ifndef LCD_EMULATOR_BASE_MESSAGE_H
#define LCD_EMULATOR_BASE_MESSAGE_H

#include "base/clock.h"
#include "emulator/base/journal.h"

struct lcd_emu_message {
    uint64_t start;
    uint32_t hz;
    const uint8_t *bytes;
    size_t length;
};

/* Moves the journal's time on to where the byte takes effect. That is its acknowledge, which
 * follows START, the address and the bytes before it. */
static inline uint8_t lcd_emu_await_byte(struct lcd_emu_journal *journal,
                                         const struct lcd_emu_message *message, size_t index) {
    uint64_t clocks = 1 + 9 * ((uint64_t)index + 2);
    journal->now = message->start + clocks * LCD_SECOND / message->hz;
    return message->bytes[index];
}

#endif
