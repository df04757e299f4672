/* Repeats a held key. As on a keyboard, only the one that was pressed last repeats. */
#ifndef LCD_KEYS_REPEATER_H
#define LCD_KEYS_REPEATER_H

#include "keys/source.h"

struct lcd_repeater {
    int key;
    uint64_t deadline;
};

#define LCD_IDLE_REPEATER ((struct lcd_repeater){.deadline = LCD_NO_DEADLINE})

/* Notes a press or a release. */
void lcd_repeater_note(struct lcd_repeater *, int key, bool down, uint64_t time);

void lcd_repeater_serve(struct lcd_repeater *, struct lcd_key_queue *, uint64_t now);

#endif
