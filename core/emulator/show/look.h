/* What there is to see of a module. */
#ifndef LCD_EMULATOR_SHOW_LOOK_H
#define LCD_EMULATOR_SHOW_LOOK_H

#include "emulator/base/glass.h"
#include "emulator/base/state.h"

struct lcd_emulator;

/* Both stay valid until the emulator is next used. */
const struct lcd_emu_text *lcd_emu_text(struct lcd_emulator *emulator);
const struct lcd_emu_dots *lcd_emu_dots(struct lcd_emulator *emulator);

/* `chip` counts from 0. */
void lcd_emu_state(const struct lcd_emulator *emulator, int chip, struct lcd_emu_state *state);

#endif
