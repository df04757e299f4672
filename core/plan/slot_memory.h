/* What the sharing of slots remembers from the last flush, so that scrolling text keeps its shapes. */
#ifndef LCD_PLAN_SLOT_MEMORY_H
#define LCD_PLAN_SLOT_MEMORY_H

#include "frame/pictures.h"

/* All zeros remembers nothing. */
struct lcd_slot_memory {
    uint32_t view[LCD_MAX_CELLS]; /* the character in each cell of the glass, row by row */
    bool scrolled[LCD_MAX_CELLS]; /* the cell got that character when its row moved sideways */
    struct {
        uint32_t character;
        bool had_slot; /* its own or a borrowed one */
    } pictures[LCD_MAX_CELLS];
    int picture_count;
};

#endif
