/* Counts the detents of a rotary encoder from the levels of its two lines.
 *
 * A detent counts when the lines reach a resting position, so bounce cancels itself and needs no
 * timer, which would swallow fast turns. Only with one transition to a detent, where every
 * position is a resting one, does a change have to hold for a moment. */
#ifndef LCD_KEYS_ENCODER_H
#define LCD_KEYS_ENCODER_H

#include "keys/source.h"

struct lcd_encoder {
    struct lcd_key_queue *queue;
    int steps;          /* transitions in a detent: 4, 2 or 1 */
    int position, rest; /* 0 to 3, rising clockwise */
    int travel;         /* transitions since the last rest */
    uint64_t deadline;
};

void lcd_encoder_start(struct lcd_encoder *, struct lcd_key_queue *, int steps, bool a, bool b);
void lcd_encoder_sense(struct lcd_encoder *, bool a, bool b, uint64_t time);

/* Returns the next deadline. */
uint64_t lcd_encoder_serve(struct lcd_encoder *, uint64_t now);

#endif
