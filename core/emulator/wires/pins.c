#include "emulator/wires/pins.h"

#include "emulator/wires/lighting.h"
#include "emulator/wires/parallel.h"
#include "emulator/wires/serial.h"

#define LIGHT_PINS (LCD_BIT(LCD_PIN_BACKLIGHT) | LCD_EMU_COLOUR_PINS)

void lcd_emu_restart_interfaces(struct lcd_emulator *emulator) {
    lcd_emu_serial_restart(&emulator->serial);
    for (int i = 0; i < emulator->chip_count; i++) {
        emulator->strobes[i] = (struct lcd_emu_strobe){.excused = true};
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
    lcd_emu_restart_interfaces(emulator);
}

void lcd_emu_drive_pins(struct lcd_emulator *emulator, uint32_t pins, uint32_t levels) {
    pins &= emulator->wired;
    levels = (emulator->levels & ~pins) | (levels & pins);
    uint32_t taken_up = emulator->released & pins, changed = levels ^ emulator->levels;
    if (taken_up & LCD_DATA_PINS) {
        emulator->data_changed_at = emulator->journal.now;
    }
    emulator->released &= ~pins;
    if (lcd_emu_is_serial(emulator)) {
        lcd_emu_serial_change(emulator, levels);
    } else if (emulator->bus != LCD_BUS_I2C) {
        lcd_emu_parallel_change(emulator, levels);
    }
    if (changed & LCD_BIT(LCD_PIN_RESET)) {
        change_reset(emulator, levels & LCD_BIT(LCD_PIN_RESET));
    }
    emulator->levels = levels;
    if ((emulator->lighting.unwatched ? pins : changed | taken_up) & LIGHT_PINS) {
        lcd_emu_watch_light(emulator);
    }
}

void lcd_emu_release_pins(struct lcd_emulator *emulator, uint32_t pins) {
    uint32_t let_go = pins & emulator->wired & ~emulator->released;
    emulator->released |= let_go;
    if (let_go & LIGHT_PINS) {
        lcd_emu_watch_light(emulator);
    }
}
