/* The CAP1166, which senses six touch pads. */
#ifndef LCD_EMULATOR_SIDE_CAP1166_H
#define LCD_EMULATOR_SIDE_CAP1166_H

#include "emulator/side/side_chip.h"

extern const struct lcd_emu_side_kind lcd_emu_cap1166;

/* `pads` has a bit for each one that a finger is on. */
void lcd_emu_cap1166_touch(struct lcd_emu_side_chip *chip, uint8_t pads);

#endif
