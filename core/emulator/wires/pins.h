/* The module's pins, whether GPIO lines or an expander drive them. */
#ifndef LCD_EMULATOR_WIRES_PINS_H
#define LCD_EMULATOR_WIRES_PINS_H

#include "emulator/wires/module.h"

/* At the journal's time. */
void lcd_emu_drive_pins(struct lcd_emulator *emulator, uint32_t pins, uint32_t levels);
void lcd_emu_release_pins(struct lcd_emulator *emulator, uint32_t pins);

/* Drops whatever byte or frame is half received. */
void lcd_emu_restart_interfaces(struct lcd_emulator *emulator);

#endif
