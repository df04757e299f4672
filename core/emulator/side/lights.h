/* The drivers of backlights, each with the LEDs where the boards that use it have them. */
#ifndef LCD_EMULATOR_SIDE_LIGHTS_H
#define LCD_EMULATOR_SIDE_LIGHTS_H

#include "emulator/side/side_chip.h"

extern const struct lcd_emu_side_kind lcd_emu_pca9633, lcd_emu_sgm31323, lcd_emu_sn3193;
extern const struct lcd_emu_side_kind lcd_emu_dfr0464_light; /* its maker names no chip */
extern const struct lcd_emu_side_kind lcd_emu_sn3218_of_dot3k, lcd_emu_sn3218_of_dothat;

#endif
