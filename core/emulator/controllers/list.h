/* Every controller in this folder. The build makes the list from the names of the files. */
#ifndef LCD_EMULATOR_CONTROLLERS_LIST_H
#define LCD_EMULATOR_CONTROLLERS_LIST_H

#include "emulator/chips/controller.h"

#define EMULATED(name) extern const struct lcd_emu_kind lcd_emu_##name;
#include "emulated_chips.inc"
#undef EMULATED

#define EMULATED(name) &lcd_emu_##name,
static const struct lcd_emu_kind *const lcd_emu_kinds[] = {
#include "emulated_chips.inc"
    NULL};
#undef EMULATED

#endif
