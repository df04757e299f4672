#include "emulator/side/side_chip.h"

#include <string.h>

void lcd_emu_side_reset(struct lcd_emu_side_chip *chip) {
    memset(chip->registers, 0, sizeof chip->registers);
    memset(chip->latched, 0, sizeof chip->latched);
    chip->ready_at = 0;
    if (chip->kind->reset) {
        chip->kind->reset(chip);
    }
}

void lcd_emu_side_take(struct lcd_emu_side_chip *chip, const struct lcd_emu_message *message,
                       size_t index) {
    const struct lcd_emu_side_kind *kind = chip->kind;
    struct lcd_emu_journal *journal = chip->journal;
    uint8_t byte = lcd_emu_await_byte(journal, message, index);
    if (index == 0) {
        chip->pointer = byte & (uint8_t)~kind->run_flags;
        chip->steps = kind->takes_runs || (byte & kind->run_flags);
        return;
    }
    if (index == 2 && !chip->steps) {
        lcd_emu_report(journal, LCD_EMU_FRAMING, "the %s got several values for register 0x%02X",
                       kind->title, chip->pointer);
    }
    if (journal->now < chip->ready_at) {
        lcd_emu_report(journal, LCD_EMU_RESET,
                       "the %s was written %.0f us before its reset was over", kind->title,
                       (double)(chip->ready_at - journal->now) / LCD_US);
    } else if (!kind->write(chip, chip->pointer, byte)) {
        lcd_emu_report(journal, LCD_EMU_ADDRESS, "the %s has no register 0x%02X", kind->title,
                       chip->pointer);
    }
    chip->pointer = (uint8_t)(chip->pointer + chip->steps);
}

uint8_t lcd_emu_side_give(struct lcd_emu_side_chip *chip) {
    uint8_t value = chip->registers[chip->pointer];
    chip->pointer = (uint8_t)(chip->pointer + chip->steps);
    return value;
}
