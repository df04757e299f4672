/* The port expander of a backpack: a PCF8574, an MCP23008 or an MCP23017. */
#ifndef LCD_EMULATOR_WIRES_EXPANDER_H
#define LCD_EMULATOR_WIRES_EXPANDER_H

#include "emulator/base/message.h"
#include "emulator/wires/module.h"

/* The pins that these outputs drive. */
uint32_t lcd_emu_expander_pins(const struct lcd_emulator *emulator, unsigned outputs);

void lcd_emu_expander_power_on(struct lcd_emulator *emulator);
void lcd_emu_expander_scramble(struct lcd_emulator *emulator, uint64_t *seed);
void lcd_emu_expander_write(struct lcd_emulator *emulator, const struct lcd_emu_message *message);
uint8_t lcd_emu_expander_read(struct lcd_emulator *emulator);

#endif
