/* The 6800-style bus: RS and R/W are taken as E rises, and data as it falls. */
#ifndef LCD_EMULATOR_WIRES_PARALLEL_H
#define LCD_EMULATOR_WIRES_PARALLEL_H

#include "emulator/wires/module.h"

/* Is told of a change while `emulator->levels` still holds the levels before it. */
void lcd_emu_parallel_change(struct lcd_emulator *emulator, uint32_t levels);

/* The levels of the data pins. */
uint32_t lcd_emu_parallel_read(struct lcd_emulator *emulator);

void lcd_emu_parallel_scramble(struct lcd_emulator *emulator, uint64_t *seed);

#endif
