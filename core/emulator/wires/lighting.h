/* Works out the light from all that can drive it: a chip, a dimmer and pins. */
#ifndef LCD_EMULATOR_WIRES_LIGHTING_H
#define LCD_EMULATOR_WIRES_LIGHTING_H

#include "emulator/wires/module.h"

struct lcd_emu_light lcd_emu_light(const struct lcd_emulator *emulator);

/* After the host did something that may have lit it. */
void lcd_emu_watch_light(struct lcd_emulator *emulator);

/* After something else did, which is not counted against the host. */
void lcd_emu_excuse_light(struct lcd_emulator *emulator);

#endif
