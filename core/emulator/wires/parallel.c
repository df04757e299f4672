#include "emulator/wires/parallel.h"

#include "emulator/base/junk.h"

#define CONTROL_PINS (LCD_BIT(LCD_PIN_RS) | LCD_BIT(LCD_PIN_RW))

static uint32_t enable_pin(int chip) {
    return LCD_BIT(chip == 0 ? LCD_PIN_E : LCD_PIN_E2);
}

/* The chips pull their data lines up. */
static uint8_t data_lines(const struct lcd_emulator *emulator) {
    return (uint8_t)((emulator->levels | ~emulator->wired) >> LCD_PIN_D0);
}

static bool host_drives_data(const struct lcd_emulator *emulator) {
    bool weak_outputs = emulator->bus == LCD_BUS_EXPANDER && emulator->expander.chip == LCD_PCF8574;
    return !weak_outputs && (emulator->wired & ~emulator->released & LCD_DATA_PINS);
}

static void check_second_half(struct lcd_emulator *emulator, const struct lcd_emu_strobe *strobe,
                              bool data) {
    if (!strobe->half.stale &&
        (strobe->half.data != data || strobe->half.reading != strobe->reading)) {
        lcd_emu_report(&emulator->journal, LCD_EMU_FRAMING,
                       "RS or R/W differed between the nibbles of a byte");
    }
}

static void hold_first_half(struct lcd_emu_strobe *strobe, bool data, uint8_t byte, bool early) {
    strobe->half.held = true;
    strobe->half.data = data;
    strobe->half.reading = strobe->reading;
    strobe->half.early = early;
    strobe->half.stale = strobe->excused;
    strobe->half.byte = byte;
}

static void begin_read(struct lcd_emulator *emulator, int index, bool data) {
    struct lcd_emu_strobe *strobe = &emulator->strobes[index];
    struct lcd_emu_controller *chip = &emulator->chips[index];
    if (strobe->half.held) {
        check_second_half(emulator, strobe, data);
        strobe->half.held = false;
        strobe->output = (uint8_t)(strobe->half.byte << 4 | 0x0F);
        return;
    }
    if (data) {
        lcd_emu_check_ready(chip, true);
    }
    strobe->output = lcd_emu_read(chip, data);
    if (!chip->registers.eight_bit) {
        hold_first_half(strobe, data, strobe->output, false);
        strobe->output |= 0x0F;
    }
}

/* A busy chip takes neither nibble, but a byte is reported only once. */
static void latch(struct lcd_emulator *emulator, int index) {
    struct lcd_emu_strobe *strobe = &emulator->strobes[index];
    struct lcd_emu_controller *chip = &emulator->chips[index];
    bool data = emulator->levels & LCD_BIT(LCD_PIN_RS);
    uint8_t lines = data_lines(emulator);
    bool reported = strobe->half.held && strobe->half.early && !strobe->half.stale;
    bool early = !strobe->excused && !reported && !lcd_emu_check_ready(chip, data);
    enum lcd_emu_intent intent = strobe->excused ? LCD_EMU_ACCIDENT : LCD_EMU_MEANT;
    if (chip->kind->resynchronises && chip->kind->resynchronises(chip, data, lines >> 4)) {
        strobe->half.held = false;
    } else if (strobe->half.held) {
        check_second_half(emulator, strobe, data);
        strobe->half.held = false;
        lcd_emu_write(chip, data, (uint8_t)((strobe->half.byte & 0xF0) | lines >> 4),
                      strobe->half.stale ? LCD_EMU_ACCIDENT : intent);
    } else if (!chip->registers.eight_bit) {
        hold_first_half(strobe, data, lines, early);
    } else {
        bool half_wired = intent == LCD_EMU_MEANT && chip->four_lines;
        lcd_emu_write(chip, data, lines, half_wired ? LCD_EMU_HIGH_HALF_MEANT : intent);
    }
}

static void enable_rises(struct lcd_emulator *emulator, int index, uint32_t levels) {
    struct lcd_emu_journal *journal = &emulator->journal;
    const struct lcd_emu_parallel_limits *limits = &emulator->limits.parallel;
    struct lcd_emu_strobe *strobe = &emulator->strobes[index];
    if (!strobe->excused) {
        lcd_emu_require_time(journal, LCD_EMU_PULSE, "the cycle of E", strobe->rose_at,
                             limits->cycle);
        lcd_emu_require_time(journal, LCD_EMU_PULSE, "the low time of E", strobe->fell_at,
                             limits->low);
    }
    lcd_emu_require_time(journal, LCD_EMU_SETUP, "the time from RS or R/W to the rise of E",
                         emulator->control_changed_at, limits->address_setup);
    strobe->open = true;
    strobe->excused = false;
    strobe->rose_at = journal->now;
    strobe->reading = levels & LCD_BIT(LCD_PIN_RW);
    if (strobe->reading) {
        begin_read(emulator, index, levels & LCD_BIT(LCD_PIN_RS));
    }
}

static void check_fall(struct lcd_emulator *emulator, const struct lcd_emu_strobe *strobe) {
    struct lcd_emu_journal *journal = &emulator->journal;
    const struct lcd_emu_parallel_limits *limits = &emulator->limits.parallel;
    lcd_emu_require_time(journal, LCD_EMU_PULSE, "the high time of E", strobe->rose_at,
                         strobe->reading ? limits->high_to_read : limits->high);
    if (strobe->reading) {
        return;
    }
    lcd_emu_require_time(journal, LCD_EMU_SETUP, "the time from data to the fall of E",
                         emulator->data_changed_at, limits->data_setup);
    if (emulator->released & LCD_DATA_PINS) {
        lcd_emu_report(journal, LCD_EMU_SETUP, "nothing drove the data lines when E fell");
    }
}

static void enable_falls(struct lcd_emulator *emulator, int index) {
    struct lcd_emu_strobe *strobe = &emulator->strobes[index];
    if (!strobe->excused) {
        check_fall(emulator, strobe);
    }
    strobe->open = false;
    strobe->fell_at = emulator->journal.now;
    if (!strobe->reading) {
        latch(emulator, index);
    }
}

static void check_holds(struct lcd_emulator *emulator, const struct lcd_emu_strobe *strobe,
                        uint32_t changed) {
    struct lcd_emu_journal *journal = &emulator->journal;
    const struct lcd_emu_parallel_limits *limits = &emulator->limits.parallel;
    if ((changed & CONTROL_PINS) && strobe->open) {
        lcd_emu_report(journal, LCD_EMU_HOLD, "RS or R/W changed while E was high");
    } else if (changed & CONTROL_PINS) {
        lcd_emu_require_time(journal, LCD_EMU_HOLD, "the time from the fall of E to RS or R/W",
                             strobe->fell_at, limits->address_hold);
    }
    if ((changed & LCD_DATA_PINS) && !strobe->open && !strobe->reading) {
        lcd_emu_require_time(journal, LCD_EMU_HOLD, "the time from the fall of E to new data",
                             strobe->fell_at, limits->data_hold);
    }
}

void lcd_emu_parallel_change(struct lcd_emulator *emulator, uint32_t levels) {
    uint32_t changed = levels ^ emulator->levels;
    if (changed & CONTROL_PINS) {
        emulator->control_changed_at = emulator->journal.now;
    }
    if (changed & LCD_DATA_PINS) {
        emulator->data_changed_at = emulator->journal.now;
    }
    int drivers = host_drives_data(emulator);
    bool excused = false;
    for (int i = 0; i < emulator->chip_count; i++) {
        const struct lcd_emu_strobe *strobe = &emulator->strobes[i];
        bool high = levels & enable_pin(i);
        if (!strobe->excused) {
            check_holds(emulator, strobe, changed);
        }
        if (high && (changed & enable_pin(i))) {
            enable_rises(emulator, i, levels);
        } else if (!high && strobe->open) {
            enable_falls(emulator, i);
        }
        if (strobe->open && strobe->reading) {
            drivers++;
            excused |= strobe->excused;
        }
    }
    if (drivers > 1 && !excused) {
        lcd_emu_report(&emulator->journal, LCD_EMU_CONTENTION,
                       "a chip was read while something else drove the data lines");
    }
}

uint32_t lcd_emu_parallel_read(struct lcd_emulator *emulator) {
    for (int i = 0; i < emulator->chip_count; i++) {
        const struct lcd_emu_strobe *strobe = &emulator->strobes[i];
        if (strobe->open && strobe->reading) {
            lcd_emu_require_time(&emulator->journal, LCD_EMU_SETUP,
                                 "the time from the rise of E to reading", strobe->rose_at,
                                 emulator->limits.parallel.access);
            return (uint32_t)strobe->output << LCD_PIN_D0 & emulator->wired;
        }
    }
    return (emulator->levels | emulator->released) & emulator->wired & LCD_DATA_PINS;
}

void lcd_emu_parallel_scramble(struct lcd_emulator *emulator, uint64_t *seed) {
    for (int i = 0; i < emulator->chip_count; i++) {
        struct lcd_emu_strobe *strobe = &emulator->strobes[i];
        strobe->half.held = !emulator->chips[i].registers.eight_bit && lcd_emu_toss(seed);
        strobe->half.byte = lcd_emu_junk(seed, 256);
    }
}
