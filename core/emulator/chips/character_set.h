/* The HD44780's instructions, on which every chip with 5x8 cells builds. */
#ifndef LCD_EMULATOR_CHIPS_CHARACTER_SET_H
#define LCD_EMULATOR_CHIPS_CHARACTER_SET_H

#include "emulator/chips/controller.h"

/* The HD44780's pair, which also stands in where a chip's own sheet was not to be had. */
extern const struct lcd_emu_parallel_limits lcd_emu_character_bus[2];

/* Each of these six can stand in a struct lcd_emu_kind. */
void lcd_emu_character_scramble(struct lcd_emu_controller *chip, uint64_t *seed);
const char *lcd_emu_character_execute(struct lcd_emu_controller *chip, uint8_t instruction);
void lcd_emu_character_write(struct lcd_emu_controller *chip, uint8_t byte);
uint8_t lcd_emu_character_read(struct lcd_emu_controller *chip);
struct lcd_emu_layout lcd_emu_character_layout(const struct lcd_emu_controller *chip);
void lcd_emu_character_describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state);

/* Icon RAM is the first 16 bytes of the chip's own memory. */
void lcd_emu_character_address(struct lcd_emu_controller *chip, enum lcd_emu_ram ram, uint8_t bits);

/* The cell that the address counter points at, counted line after line; -1 if there is none. */
int lcd_emu_ddram_cell(const struct lcd_emu_controller *chip);

#endif
