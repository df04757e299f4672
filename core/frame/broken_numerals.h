/* A numeral that is spelled out, as ⅓ is by 1/3, must not be read as another number once something
 * has cut it or has been drawn right beside it. */
#ifndef LCD_FRAME_BROKEN_NUMERALS_H
#define LCD_FRAME_BROKEN_NUMERALS_H

#include "frame/layer.h"

/* Puts `?` in the view's cells of such numerals. `shift` is the column at the glass's left. */
void lcd_mask_broken_numerals(struct lcd_layered *view, int shift);

#endif
