/* Puts the units of one row in the order in which they are shown. */
#ifndef LCD_TEXT_ORDER_H
#define LCD_TEXT_ORDER_H

#include "text/bidi.h"
#include "text/spelling.h"

/* Fills `order` with the units' indices from left to right, and mirrors the brackets that need it.
 * Blanks at either end stay there, so that padding still pads. A paragraph's first letter settles
 * a `direction` of LCD_DIRECTION_OF_TEXT. False if the order is simply that of the text. */
bool lcd_order_units(const struct lcd_spelling *spelling, struct lcd_unit *units, size_t count,
                     enum lcd_direction *direction, int *order);

#endif
