/* A sheet's text in a box, for people. */
#ifndef LCD_FRAME_BOX_H
#define LCD_FRAME_BOX_H

#include "frame/sheet.h"

/* Four bytes of UTF-8 for each cell and each piece of border, and a line break for each row. */
#define LCD_BOX_BYTES ((LCD_MAX_ROWS + 2) * ((LCD_MAX_LINE + 2) * 4 + 1))

/* Returns the length. */
size_t lcd_sheet_box(const struct lcd_sheet *sheet, int shift, char text[LCD_BOX_BYTES]);

#endif
