/* Which character a CGRAM picture stands for. The chips know nothing of this: it is what lets a
 * spec read the glass as text. */
#ifndef LCD_EMULATOR_NAMES_H
#define LCD_EMULATOR_NAMES_H

#include "emulator/controller.h"

#define LCD_EMU_UNREADABLE 0xFFFD

/* Rows from the top, the rightmost dot in bit 0; a 5x8 picture leaves the last eight zero. */
struct lcd_emu_picture {
    uint16_t rows[16];
};

/* Names that are neither recent nor in CGRAM are forgotten. */
struct lcd_emu_names {
    uint64_t clock;
    struct lcd_emu_name {
        struct lcd_emu_picture picture;
        uint32_t character;
        uint64_t given_at; /* 0 while the entry is free */
    } entries[64];
};

int lcd_emu_slot_count(const struct lcd_emu_controller *chip);
int lcd_emu_picture_height(const struct lcd_emu_controller *chip);
struct lcd_emu_picture lcd_emu_slot_picture(const struct lcd_emu_controller *chip, int slot);

void lcd_emu_name_picture(struct lcd_emu_names *names, const struct lcd_emu_controller *chips,
                          int chip_count, const uint16_t *rows, uint32_t character);

/* The name given, else the built-in font's, else LCD_EMU_UNREADABLE. */
uint32_t lcd_emu_slot_character(const struct lcd_emu_names *names,
                                const struct lcd_emu_controller *chip, int slot);

#endif
