/* Four-bit parallel behind an I2C port expander. */
#ifndef LCD_LINK_EXPANDER_H
#define LCD_LINK_EXPANDER_H

#include "link/framing.h"

extern const struct lcd_framing lcd_expander_framing;

/* Makes the outputs follow `lit` and `colors`. */
void lcd_expander_light(struct lcd_link *link);

void lcd_expander_close(struct lcd_link *link);

#endif
