#include <stdlib.h>

#include "emulator/module.h"
#include "emulator/shapes.h"

#define CELLS_PER_HD44780 80

static bool is_serial(const struct lcd_emulator *emulator) {
    return emulator->bus == LCD_BUS_SPI || emulator->bus == LCD_BUS_SERIAL;
}

static void restart_interfaces(struct lcd_emulator *emulator) {
    lcd_emu_serial_restart(&emulator->serial);
    for (int i = 0; i < emulator->chip_count; i++) {
        emulator->strobes[i] = (struct lcd_emu_strobe){.excused = true};
    }
}

static void connect_pins(struct lcd_emulator *emulator, const struct lcd_wiring *wiring) {
    bool st7920 = emulator->panel.controller == LCD_ST7920;
    emulator->wired = wiring->pins;
    for (int pin = 0; wiring->bus == LCD_BUS_EXPANDER && pin < LCD_PIN_COUNT; pin++) {
        emulator->wired |= wiring->expander.masks[pin] ? LCD_BIT(pin) : 0;
    }
    if (emulator->panel.controller == LCD_HD44780) {
        emulator->wired &= ~LCD_BIT(LCD_PIN_RESET);
    }
    emulator->levels = LCD_BIT(LCD_PIN_RESET) | (st7920 ? 0 : LCD_BIT(LCD_PIN_CS));
    bool select_is_tied =
        !(emulator->wired & LCD_BIT(LCD_PIN_CS)) && (st7920 || wiring->bus == LCD_BUS_SERIAL);
    emulator->serial.selected = select_is_tied;
}

struct lcd_emulator *lcd_emulator_new(const struct lcd_panel *panel,
                                      const struct lcd_wiring *wiring,
                                      const struct lcd_emulator_options *options) {
    struct lcd_emulator *emulator = calloc(1, sizeof *emulator);
    if (!emulator) {
        return NULL;
    }
    if (panel->controller == LCD_ST7920) {
        emulator->shapes = lcd_emu_shapes_new(panel->rom);
        if (!emulator->shapes) {
            free(emulator);
            return NULL;
        }
    }
    emulator->panel = *panel;
    emulator->bus = wiring->bus;
    emulator->address = options->address ? options->address : wiring->address;
    emulator->expander = wiring->expander;
    emulator->limits = lcd_emu_limits_for(panel, options);
    emulator->seed = options->seed;
    bool two_chips =
        panel->controller == LCD_HD44780 && panel->cols * panel->rows > CELLS_PER_HD44780;
    emulator->chip_count = two_chips ? 2 : 1;
    for (int i = 0; i < emulator->chip_count; i++) {
        struct lcd_emu_controller *chip = &emulator->chips[i];
        chip->set = panel->controller == LCD_ST7920 ? &lcd_emu_st7920_set : &lcd_emu_character_set;
        chip->panel = &emulator->panel;
        chip->limits = &emulator->limits;
        chip->journal = &emulator->journal;
        chip->index = i;
    }
    connect_pins(emulator, wiring);
    lcd_emulator_power_cycle(emulator, 0);
    return emulator;
}

void lcd_emulator_free(struct lcd_emulator *emulator) {
    if (emulator) {
        lcd_emu_shapes_free(emulator->shapes);
        free(emulator);
    }
}

static void change_reset(struct lcd_emulator *emulator, bool level) {
    struct lcd_emu_controller *chip = &emulator->chips[0];
    if (!level) {
        emulator->reset_fell_at = emulator->journal.now;
        emulator->reset_excused = false;
    } else if (!emulator->reset_excused) {
        lcd_emu_require_time(&emulator->journal, LCD_EMU_PULSE, "the reset pulse",
                             emulator->reset_fell_at, emulator->limits.reset_pulse);
    }
    uint64_t power_on_ends_at = chip->reset_ends_at;
    chip->held_in_reset = !level;
    lcd_emu_reset(chip, level ? emulator->limits.after_reset : 0);
    if (chip->reset_ends_at < power_on_ends_at) {
        chip->reset_ends_at = power_on_ends_at;
    }
    restart_interfaces(emulator);
}

void lcd_emulator_set_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins,
                           uint32_t levels) {
    lcd_emu_advance(emulator, time);
    pins &= emulator->wired;
    levels = (emulator->levels & ~pins) | (levels & pins);
    if (emulator->released & pins & LCD_DATA_PINS) {
        emulator->data_changed_at = time;
    }
    emulator->released &= ~pins;
    if (is_serial(emulator)) {
        lcd_emu_serial_change(emulator, levels);
    } else if (emulator->bus != LCD_BUS_I2C) {
        lcd_emu_parallel_change(emulator, levels);
    }
    if ((levels ^ emulator->levels) & LCD_BIT(LCD_PIN_RESET)) {
        change_reset(emulator, levels & LCD_BIT(LCD_PIN_RESET));
    }
    emulator->levels = levels;
}

void lcd_emulator_release_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins) {
    emulator->journal.now = time;
    emulator->released |= pins & emulator->wired;
}

void lcd_emulator_interrupt(struct lcd_emulator *emulator) {
    emulator->reset_excused = true;
    emulator->serial.excused = true;
    emulator->serial.bits_since_cut = 0;
    for (int i = 0; i < emulator->chip_count; i++) {
        emulator->chips[i].disturbed = true;
        emulator->strobes[i].excused = true;
        emulator->strobes[i].half.stale = true;
    }
}

void lcd_emulator_power_cycle(struct lcd_emulator *emulator, uint64_t time) {
    lcd_emu_advance(emulator, time);
    for (int i = 0; i < emulator->chip_count; i++) {
        lcd_emu_power_on(&emulator->chips[i], &emulator->seed);
    }
    restart_interfaces(emulator);
    emulator->serial.excused = true;
    emulator->serial.bits_since_cut = 0;
    if (emulator->bus == LCD_BUS_EXPANDER) {
        lcd_emu_expander_power_on(emulator);
    }
}

void lcd_emulator_scramble(struct lcd_emulator *emulator, uint64_t seed) {
    lcd_emu_advance(emulator, emulator->journal.now);
    for (int i = 0; i < emulator->chip_count; i++) {
        lcd_emu_scramble(&emulator->chips[i], &seed);
    }
    if (is_serial(emulator)) {
        lcd_emu_serial_scramble(emulator, &seed);
    } else {
        lcd_emu_parallel_scramble(emulator, &seed);
    }
    lcd_emulator_interrupt(emulator);
}

void lcd_emulator_name_picture(struct lcd_emulator *emulator, const uint16_t *rows,
                               uint32_t character) {
    emulator->text_current = false;
    lcd_emu_name_picture(&emulator->names, emulator->chips, emulator->chip_count, rows, character);
}

uint64_t lcd_emulator_violation_count(const struct lcd_emulator *emulator) {
    return emulator->journal.violations.total;
}
