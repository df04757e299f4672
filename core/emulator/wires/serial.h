/* The ST703x's four-wire interface and the ST7920's framed one. Both take a bit as the clock
 * rises, whether it comes from an SPI controller or from GPIO lines. */
#ifndef LCD_EMULATOR_WIRES_SERIAL_H
#define LCD_EMULATOR_WIRES_SERIAL_H

#include "emulator/wires/module.h"

/* Is told of a change while `emulator->levels` still holds the levels before it. */
void lcd_emu_serial_change(struct lcd_emulator *emulator, uint32_t levels);

void lcd_emu_serial_select(struct lcd_emulator *emulator, bool selected);
void lcd_emu_serial_take_bit(struct lcd_emulator *emulator, bool bit);

/* Reports a framing error, unless the host was cut off. */
void lcd_emu_serial_blame(struct lcd_emulator *emulator, const char *how);

void lcd_emu_serial_restart(struct lcd_emu_serial *serial);
void lcd_emu_serial_scramble(struct lcd_emulator *emulator, uint64_t *seed);

#endif
