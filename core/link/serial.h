/* The serial protocols, and how they are bit-banged on GPIO lines. The clock rests low. */
#ifndef LCD_LINK_SERIAL_H
#define LCD_LINK_SERIAL_H

#include "link/framing.h"

extern const struct lcd_framing lcd_serial_framing;

/* Selects a serial chip, where its select is on a GPIO line. */
void lcd_link_select(struct lcd_link *link, bool selected);

/* The protocol with sync bytes: one leads commands or data, and each of those takes two bytes. */
uint8_t lcd_sync_byte(const struct lcd_op *op);
void lcd_split_nibbles(const struct lcd_op *op, uint8_t bytes[2]);

#endif
