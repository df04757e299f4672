#include "emulator/wires/serial.h"

#include "emulator/base/junk.h"

#define SYNC_ONES 5
#define PAYLOAD_BITS 16

static bool is_framed(const struct lcd_emulator *emulator) {
    return emulator->kind->framed_serial;
}

void lcd_emu_serial_blame(struct lcd_emulator *emulator, const char *how) {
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
    lcd_emu_serial_blame(emulator, how);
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
            lcd_emu_serial_blame(emulator,
                                 "a sync byte asked to read, which the serial interface cannot");
        } else if (serial->phase == LCD_EMU_PAYLOAD && serial->position != SYNC_ONES - 1) {
            lcd_emu_serial_blame(emulator, "a sync byte came between the nibbles of a byte");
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

void lcd_emu_serial_take_bit(struct lcd_emulator *emulator, bool bit) {
    if (is_framed(emulator)) {
        take_framed_bit(emulator, bit);
    } else {
        take_plain_bit(emulator, bit);
    }
}

void lcd_emu_serial_select(struct lcd_emulator *emulator, bool selected) {
    struct lcd_emu_serial *serial = &emulator->serial;
    if (selected == serial->selected) {
        return;
    }
    if (selected) {
        serial->selected_at = emulator->journal.now;
        serial->excused = false;
    } else if (serial->phase == LCD_EMU_HEADER ||
               (serial->phase != LCD_EMU_LOST && serial->position > 0)) {
        lcd_emu_serial_blame(emulator, "the chip was deselected in the middle of a byte");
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
    lcd_emu_serial_take_bit(emulator, emulator->levels & LCD_BIT(LCD_PIN_MOSI));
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
        lcd_emu_serial_blame(emulator,
                             "the clock or data changed while the ST7920 was not selected");
    }
    if (changed & ~levels & LCD_BIT(LCD_PIN_SCLK)) {
        serial->fell_at = now;
    }
    if (select_changes && serial->selected) {
        require_time(emulator, LCD_EMU_HOLD, "the time from the clock to deselecting",
                     serial->rose_at, limits->select_hold);
    }
    if (select_changes) {
        lcd_emu_serial_select(emulator, !serial->selected);
    }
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
