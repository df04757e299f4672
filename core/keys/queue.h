/* Key events on their way to the program. Any thread may use the queue.
 *
 * Room for a key's release is set aside when its press goes in. A full queue turns away whole
 * keystrokes and detents, so the program never sees a key that stays down. */
#ifndef LCD_KEYS_QUEUE_H
#define LCD_KEYS_QUEUE_H

#include <pthread.h>
#include <stdint.h>

#include "base/error.h"

#define LCD_KEY_QUEUE_SIZE 1024

/* A key is a number. Those below LCD_KEY_CW are given out by whoever names the keys. */
enum {
    LCD_KEY_CW = 64,
    LCD_KEY_CCW,
    LCD_KEY_EVDEV, /* plus the kernel's code */
    LCD_KEY_COUNT = LCD_KEY_EVDEV + 0x300
};

enum lcd_key_action { LCD_KEY_PRESS, LCD_KEY_REPEAT, LCD_KEY_RELEASE, LCD_KEY_FAILURE };

struct lcd_key_event {
    uint16_t key;
    uint8_t action; /* enum lcd_key_action */
};

struct lcd_key_queue {
    int descriptor; /* an eventfd, readable while an event waits */
    pthread_mutex_t lock;
    struct lcd_key_event events[LCD_KEY_QUEUE_SIZE];
    int first, count;
    bool down[LCD_KEY_COUNT];
    int releases_owed;
    struct lcd_error failure; /* of the one LCD_KEY_FAILURE that may wait */
};

/* Takes all zeros. Call lcd_key_queue_close whatever comes of it. */
bool lcd_key_queue_open(struct lcd_key_queue *, struct lcd_error *);
void lcd_key_queue_close(struct lcd_key_queue *, bool inherited);

/* Ignores a press of a key that is down, and a repeat or release of one that is not. */
void lcd_key_queue_put(struct lcd_key_queue *, int key, enum lcd_key_action);

/* Clockwise is positive. */
void lcd_key_queue_turn(struct lcd_key_queue *, int detents);

/* Of several failures that wait, the program sees the first. */
void lcd_key_queue_fail(struct lcd_key_queue *, const struct lcd_error *);

bool lcd_key_queue_is_empty(struct lcd_key_queue *);

/* False if nothing waits. Fills `failure` for an LCD_KEY_FAILURE. */
bool lcd_key_queue_take(struct lcd_key_queue *, struct lcd_key_event *, struct lcd_error *failure);

#endif
