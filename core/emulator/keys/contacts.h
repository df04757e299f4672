/* The fake bus's input pins, and the bouncing switches on them. */
#ifndef LCD_EMULATOR_KEYS_CONTACTS_H
#define LCD_EMULATOR_KEYS_CONTACTS_H

#include "port/inputs.h"

/* Pins that stand at `levels`. NULL on failure. */
struct lcd_inputs *lcd_emu_pins_new(uint64_t levels, struct lcd_error *);

bool lcd_emu_pin_level(const struct lcd_inputs *pins, int line);
void lcd_emu_set_pin(struct lcd_inputs *pins, int line, bool level, uint64_t time);

/* Puts a contact in its new position or back in its old one, and lets `duration` pass. */
typedef void lcd_emu_contact_mover(void *context, bool moved, uint64_t duration);

/* Each plays the bounce of one change, and the calm after it. */
void lcd_emu_bounce_button(lcd_emu_contact_mover *, void *context);
void lcd_emu_bounce_encoder(lcd_emu_contact_mover *, void *context);

/* Whether A is the next line to change, where B is the other choice. */
bool lcd_emu_encoder_moves_a(bool a, bool b, bool clockwise);

#endif
