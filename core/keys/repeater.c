#include "keys/repeater.h"

#include "base/clock.h"

#define FIRST_REPEAT (500 * LCD_MS)
#define NEXT_REPEAT (100 * LCD_MS)

void lcd_repeater_note(struct lcd_repeater *repeater, int key, bool down, uint64_t time) {
    if (down) {
        *repeater = (struct lcd_repeater){key, time + FIRST_REPEAT};
    } else if (key == repeater->key) {
        *repeater = LCD_IDLE_REPEATER;
    }
}

void lcd_repeater_serve(struct lcd_repeater *repeater, struct lcd_key_queue *queue, uint64_t now) {
    if (now >= repeater->deadline) {
        lcd_key_queue_put(queue, repeater->key, LCD_KEY_REPEAT);
        repeater->deadline = now + NEXT_REPEAT;
    }
}
