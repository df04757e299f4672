/* What the controllers inherit from the HD44780. For the chip layer only. */
#ifndef LCD_CHIP_FAMILY_H
#define LCD_CHIP_FAMILY_H

#include "base/clock.h"
#include "chip/instruction.h"

/* The instruction table that every controller starts in. */
enum { LCD_BASIC_TABLE };

/* Whether `byte` is the instruction whose opcode is the single bit `opcode`. */
bool lcd_family_is(int byte, int opcode);

/* A function set with the wiring's bus width, and no other bit. */
int lcd_family_function(const struct lcd_chip *chip);

/* The same with the panel's number of lines, for the 5x8 chips. */
int lcd_family_lines(const struct lcd_chip *chip);

/* The `send` of a function set: the program gives the fields, and the wiring the width. */
void lcd_family_send_function(struct lcd_chip *chip, int byte, const int *values);

/* Brings a 5x8 chip on a parallel bus to the wiring's width, from either width and either nibble.
 */
void lcd_family_set_width(struct lcd_chip *chip, int function, uint64_t first_wait,
                          uint64_t later_wait);

/* The `command` and `seek` of a 5x8 chip in its basic table. */
void lcd_family_command(struct lcd_chip *chip, int byte);
void lcd_family_seek(struct lcd_chip *chip, enum lcd_ram ram, int address);

/* Sets the entry mode, and a known shift. */
void lcd_family_begin(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold);

void lcd_family_shift(struct lcd_chip *chip, const struct lcd_modes *modes);

/* The first turns the display off if it is to be; the second sets it, and the cursor, in full.
 * `only_changes` leaves a display control that is merely in doubt for later. */
void lcd_family_hide(struct lcd_chip *chip, const struct lcd_modes *modes, bool only_changes);
void lcd_family_show(struct lcd_chip *chip, const struct lcd_modes *modes, bool only_changes);

/* For a controller that has nothing beyond the HD44780's instructions. */
void lcd_family_before_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry);
void lcd_family_after_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry);
extern const struct lcd_instruction lcd_family_instructions[];

#endif
