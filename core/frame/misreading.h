/* Finds the cells that would make the glass show another number than the text has. */
#ifndef LCD_FRAME_MISREADING_H
#define LCD_FRAME_MISREADING_H

#include "frame/sheet.h"
#include "text/stand_ins.h"

/* The cells on the glass, row by row. */
struct lcd_view {
    const struct lcd_cell *cells[LCD_MAX_CELLS];
    int cols, count;
};

/* Whether a stand-in with this hazard would be read as a part of a number at `place`. */
bool lcd_hazard_holds(const struct lcd_view *view, int place, enum lcd_hazard hazard);

/* Whether a letter that looks like no digit stands in the same word. */
bool lcd_is_within_word(const struct lcd_view *view, int place);

#endif
