#include "emulator/wires/serial.h"

#include <inttypes.h>

#include "base/clock.h"
#include "emulator/base/junk.h"
#include "emulator/emulator.h"

#define SYNC_ONES 5
#define PAYLOAD_BITS 16

static bool is_framed(const struct lcd_emulator *emulator) {
    return emulator->kind->framed_serial;
}

static void break_frame(struct lcd_emulator *emulator, const char *how) {
    if (!emulator->serial.excused) {
        lcd_emu_report(&emulator->journal, LCD_EMU_FRAMING, "%s", how);
    }
}

static void require_time(struct lcd_emulator *emulator, enum lcd_emu_breach kind, const char *what,
                         uint64_t since, uint32_t minimum) {
    if (!emulator->serial.excused) {
        lcd_emu_require_time(&emulator->journal, kind, what, since, minimum);
    }
}

void lcd_emu_serial_restart(struct lcd_emu_serial *serial) {
    serial->phase = LCD_EMU_AWAITING_SYNC;
    serial->position = 0;
    serial->ones = 0;
}

static void deliver(struct lcd_emulator *emulator, bool data) {
    struct lcd_emu_serial *serial = &emulator->serial;
    serial->position = 0;
    serial->latched_at = emulator->journal.now;
    lcd_emu_receive(&emulator->chips[0], data, serial->byte,
                    serial->excused ? LCD_EMU_ACCIDENT : LCD_EMU_MEANT);
}

static void take_plain_bit(struct lcd_emulator *emulator, bool bit) {
    struct lcd_emu_serial *serial = &emulator->serial;
    serial->byte = (uint8_t)(serial->byte << 1 | bit);
    if (serial->excused && ++serial->bits_since_cut >= 8) {
        serial->excused = false;
    }
    if (++serial->position == 8) {
        require_time(emulator, LCD_EMU_SETUP, "the time from RS to the eighth clock",
                     emulator->control_changed_at, emulator->limits.serial.rs_setup);
        deliver(emulator, emulator->levels & LCD_BIT(LCD_PIN_RS));
    }
}

static void lose_frame(struct lcd_emulator *emulator, const char *how) {
    break_frame(emulator, how);
    emulator->serial.phase = LCD_EMU_LOST;
}

/* After the five ones come R/W, RS and a zero. */
static void take_header_bit(struct lcd_emulator *emulator, bool bit) {
    struct lcd_emu_serial *serial = &emulator->serial;
    unsigned position = serial->position++;
    if (position == 1) {
        serial->data = bit;
    } else if (position == 2 && bit) {
        lose_frame(emulator, "a sync byte did not end in 0");
    } else if (position == 2) {
        serial->phase = LCD_EMU_PAYLOAD;
        serial->position = 0;
        serial->excused = serial->excused && serial->bits_since_cut < 8;
    }
}

/* Each nibble is followed by four zeros. */
static void take_payload_bit(struct lcd_emulator *emulator, bool bit) {
    struct lcd_emu_serial *serial = &emulator->serial;
    bool padding = serial->position++ & 4;
    if (!padding) {
        serial->byte = (uint8_t)(serial->byte << 1 | bit);
    } else if (bit) {
        lose_frame(emulator, "a nibble was not followed by four zeros");
    } else if (serial->position == PAYLOAD_BITS) {
        deliver(emulator, serial->data);
    }
}

static void take_framed_bit(struct lcd_emulator *emulator, bool bit) {
    struct lcd_emu_serial *serial = &emulator->serial;
    bool after_a_one = serial->ones > 0;
    serial->ones = bit ? serial->ones + 1 : 0;
    serial->bits_since_cut += serial->excused;
    if (serial->ones >= SYNC_ONES) {
        if (serial->ones == SYNC_ONES + 1) {
            break_frame(emulator, "a sync byte asked to read, which the serial interface cannot");
        } else if (serial->phase == LCD_EMU_PAYLOAD && serial->position != SYNC_ONES - 1) {
            break_frame(emulator, "a sync byte came between the nibbles of a byte");
        }
        serial->phase = LCD_EMU_HEADER;
        serial->position = 0;
    } else if (serial->phase == LCD_EMU_HEADER) {
        take_header_bit(emulator, bit);
    } else if (serial->phase == LCD_EMU_PAYLOAD) {
        take_payload_bit(emulator, bit);
    } else if (serial->phase == LCD_EMU_AWAITING_SYNC && after_a_one && !bit) {
        lose_frame(emulator, "bits came with no sync byte before them");
    }
}

static void take_bit(struct lcd_emulator *emulator, bool bit) {
    if (is_framed(emulator)) {
        take_framed_bit(emulator, bit);
    } else {
        take_plain_bit(emulator, bit);
    }
}

static void set_selected(struct lcd_emulator *emulator, bool selected) {
    struct lcd_emu_serial *serial = &emulator->serial;
    if (selected == serial->selected) {
        return;
    }
    if (selected) {
        serial->selected_at = emulator->journal.now;
        serial->excused = false;
    } else if (serial->phase == LCD_EMU_HEADER ||
               (serial->phase != LCD_EMU_LOST && serial->position > 0)) {
        break_frame(emulator, "the chip was deselected in the middle of a byte");
    }
    serial->selected = selected;
    lcd_emu_serial_restart(serial);
}

static void clock_rises(struct lcd_emulator *emulator) {
    struct lcd_emu_serial *serial = &emulator->serial;
    const struct lcd_emu_serial_limits *limits = &emulator->limits.serial;
    require_time(emulator, LCD_EMU_CLOCK, "the clock's period", serial->rose_at, limits->period);
    require_time(emulator, LCD_EMU_PULSE, "the clock's low time", serial->fell_at, limits->low);
    require_time(emulator, LCD_EMU_SETUP, "the time from data to the clock",
                 emulator->data_changed_at, limits->data_setup);
    require_time(emulator, LCD_EMU_SETUP, "the time from select to the clock", serial->selected_at,
                 limits->select_setup);
    serial->rose_at = emulator->journal.now;
    take_bit(emulator, emulator->levels & LCD_BIT(LCD_PIN_MOSI));
}

static void change_while_selected(struct lcd_emulator *emulator, uint32_t changed,
                                  uint32_t levels) {
    struct lcd_emu_serial *serial = &emulator->serial;
    const struct lcd_emu_serial_limits *limits = &emulator->limits.serial;
    if (changed & LCD_BIT(LCD_PIN_MOSI)) {
        require_time(emulator, LCD_EMU_HOLD, "the time from the clock to new data", serial->rose_at,
                     limits->data_hold);
    }
    if (changed & levels & LCD_BIT(LCD_PIN_SCLK)) {
        clock_rises(emulator);
    } else if (changed & LCD_BIT(LCD_PIN_SCLK)) {
        require_time(emulator, LCD_EMU_PULSE, "the clock's high time", serial->rose_at,
                     limits->high);
    }
}

void lcd_emu_serial_change(struct lcd_emulator *emulator, uint32_t levels) {
    struct lcd_emu_serial *serial = &emulator->serial;
    const struct lcd_emu_serial_limits *limits = &emulator->limits.serial;
    uint64_t now = emulator->journal.now;
    uint32_t changed = levels ^ emulator->levels;
    if (changed & LCD_BIT(LCD_PIN_RS)) {
        emulator->control_changed_at = now;
        require_time(emulator, LCD_EMU_HOLD, "the time from the eighth clock to RS",
                     serial->latched_at, limits->rs_hold);
    }
    if (changed & LCD_BIT(LCD_PIN_MOSI)) {
        emulator->data_changed_at = now;
    }
    bool select_changes = changed & LCD_BIT(LCD_PIN_CS);
    bool line_changes = changed & (LCD_BIT(LCD_PIN_SCLK) | LCD_BIT(LCD_PIN_MOSI));
    if (serial->selected) {
        change_while_selected(emulator, changed, levels);
    } else if (select_changes && (changed & levels & LCD_BIT(LCD_PIN_SCLK))) {
        require_time(emulator, LCD_EMU_SETUP, "the time from select to the clock", now,
                     limits->select_setup);
    }
    if (is_framed(emulator) && line_changes && (select_changes || !serial->selected)) {
        break_frame(emulator, "the clock or data changed while the ST7920 was not selected");
    }
    if (changed & ~levels & LCD_BIT(LCD_PIN_SCLK)) {
        serial->fell_at = now;
    }
    if (select_changes && serial->selected) {
        require_time(emulator, LCD_EMU_HOLD, "the time from the clock to deselecting",
                     serial->rose_at, limits->select_hold);
    }
    if (select_changes) {
        set_selected(emulator, !serial->selected);
    }
}

void lcd_emulator_spi_select(struct lcd_emulator *emulator, uint64_t time, bool level) {
    if (!is_framed(emulator) && !(emulator->wired & LCD_BIT(LCD_PIN_CS))) {
        emulator->journal.now = time;
        set_selected(emulator, !level);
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
        if (is_framed(emulator) && length > 0) {
            break_frame(emulator, "SPI ran while the ST7920 was not selected");
        }
        return end;
    }
    check_transfer(emulator, hz, mode);
    for (size_t i = 0; i < length; i++) {
        /* In modes 0 and 3 the clock rises in the middle of each bit. */
        emulator->journal.now = start + (16 * (uint64_t)i + 15) * (LCD_SECOND / 2) / hz;
        emulator->serial.rose_at = emulator->journal.now;
        for (int bit = 7; bit >= 0; bit--) {
            take_bit(emulator, bytes[i] >> bit & 1);
        }
    }
    return end;
}

/* Stray clocks count only while the chip is selected. */
void lcd_emu_serial_scramble(struct lcd_emulator *emulator, uint64_t *seed) {
    struct lcd_emu_serial *serial = &emulator->serial;
    if (!serial->selected) {
        return;
    }
    lcd_emu_serial_restart(serial);
    serial->byte = lcd_emu_junk(seed, 256);
    serial->position = lcd_emu_junk(seed, is_framed(emulator) ? PAYLOAD_BITS : 8);
    if (is_framed(emulator)) {
        serial->phase = LCD_EMU_PAYLOAD;
        serial->data = lcd_emu_toss(seed);
    }
}
