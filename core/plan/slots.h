/* Shares out the CGRAM slots among the pictures in view. */
#ifndef LCD_PLAN_SLOTS_H
#define LCD_PLAN_SLOTS_H

#include "plan/shadow.h"

#define LCD_NO_SLOT 0xFF

struct lcd_assignment {
    uint8_t slot_of[LCD_MAX_CELLS]; /* by picture */
    bool borrows[LCD_MAX_CELLS];    /* the slot holds a related letter, not this picture */
    unsigned in_use, changed;       /* a bit for each slot */
};

/* Updates the shadow's slots to what they are to hold. `on_glass` are those that some cell shows
 * now: they are given away last. */
void lcd_assign_slots(struct lcd_assignment *assignment, struct lcd_shadow *shadow,
                      const struct lcd_scene_text *scene, int slot_count, unsigned on_glass);

#endif
