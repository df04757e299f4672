/* What the sharing of slots remembers from the last flush, so that scrolling text keeps its shapes.
 */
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
    bool crowded; /* a letter of the text that is scrolling has had to give up its slot */
};

struct lcd_picture_past {
    bool scrolls;         /* it is in text that moves sideways */
    bool scrolled_before; /* it does so, and was already in view */
    bool had_slot;        /* it was not shown by its stand-in then */
};

struct lcd_past {
    bool unchanged; /* the glass is to show the same characters as before */
    struct lcd_picture_past pictures[LCD_MAX_CELLS];
};

/* Compares a scene with the last one, and remembers its view. The caller updates the pictures. */
void lcd_recall(struct lcd_slot_memory *memory, const struct lcd_scene_text *scene,
                struct lcd_past *past);

#endif
