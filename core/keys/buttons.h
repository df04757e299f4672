/* Turns the bouncing contacts of buttons into presses, repeats and releases.
 * A change counts once it has held for LCD_SETTLING_TIME. Button n is key n. */
#ifndef LCD_KEYS_BUTTONS_H
#define LCD_KEYS_BUTTONS_H

#include "base/clock.h"
#include "keys/repeater.h"

#define LCD_SETTLING_TIME (10 * LCD_MS)

struct lcd_buttons {
    struct lcd_key_queue *queue;
    uint64_t sensed, accepted; /* masks of those that are down */
    uint64_t changed_at[LCD_KEY_CW];
    struct lcd_repeater repeater;
};

/* Buttons that are `down` already give no event until they are pressed anew. */
void lcd_buttons_start(struct lcd_buttons *, struct lcd_key_queue *, uint64_t down);

/* Says what a contact has been since `time`. */
void lcd_buttons_sense(struct lcd_buttons *, int button, bool down, uint64_t time);

/* Says what the contacts in `mask` are now. Since a sample tells nothing of the time before it, a
 * change counts only when a later sample agrees. */
void lcd_buttons_sample(struct lcd_buttons *, uint64_t mask, uint64_t down, uint64_t now);

/* Says that nothing else has changed until `now`. Returns the next deadline. */
uint64_t lcd_buttons_serve(struct lcd_buttons *, uint64_t now);

/* For when the contacts can no longer be read. */
void lcd_buttons_release_all(struct lcd_buttons *);

#endif
