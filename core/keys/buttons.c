#include "keys/buttons.h"

void lcd_buttons_start(struct lcd_buttons *buttons, struct lcd_key_queue *queue, uint64_t down) {
    *buttons = (struct lcd_buttons){
        .queue = queue, .sensed = down, .accepted = down, .repeater = LCD_IDLE_REPEATER};
}

/* When the oldest change that is not yet accepted will have settled, and whose it is. */
static uint64_t next_to_settle(const struct lcd_buttons *buttons, int *next) {
    uint64_t deadline = LCD_NO_DEADLINE;
    for (uint64_t rest = buttons->sensed ^ buttons->accepted; rest; rest &= rest - 1) {
        int button = __builtin_ctzll(rest);
        if (buttons->changed_at[button] + LCD_SETTLING_TIME < deadline) {
            deadline = buttons->changed_at[button] + LCD_SETTLING_TIME;
            *next = button;
        }
    }
    return deadline;
}

static void accept_change(struct lcd_buttons *buttons, int button, uint64_t time) {
    buttons->accepted ^= UINT64_C(1) << button;
    bool down = buttons->accepted >> button & 1;
    lcd_key_queue_put(buttons->queue, button, down ? LCD_KEY_PRESS : LCD_KEY_RELEASE);
    lcd_repeater_note(&buttons->repeater, button, down, time);
}

/* Returns when the next change will have settled. */
static uint64_t settle(struct lcd_buttons *buttons, uint64_t time) {
    int button = 0;
    uint64_t settled_at;
    while ((settled_at = next_to_settle(buttons, &button)) <= time) {
        accept_change(buttons, button, settled_at);
    }
    return settled_at;
}

void lcd_buttons_sense(struct lcd_buttons *buttons, int button, bool down, uint64_t time) {
    settle(buttons, time);
    uint64_t bit = UINT64_C(1) << button;
    buttons->sensed = down ? buttons->sensed | bit : buttons->sensed & ~bit;
    buttons->changed_at[button] = time;
}

void lcd_buttons_sample(struct lcd_buttons *buttons, uint64_t mask, uint64_t down, uint64_t now) {
    uint64_t changed = mask & (down ^ buttons->sensed);
    buttons->sensed ^= changed;
    for (; changed; changed &= changed - 1) {
        buttons->changed_at[__builtin_ctzll(changed)] = now;
    }
}

uint64_t lcd_buttons_serve(struct lcd_buttons *buttons, uint64_t now) {
    uint64_t deadline = settle(buttons, now);
    lcd_repeater_serve(&buttons->repeater, buttons->queue, now);
    return lcd_earlier(deadline, buttons->repeater.deadline);
}

void lcd_buttons_release_all(struct lcd_buttons *buttons) {
    buttons->sensed = 0;
    while (buttons->accepted) {
        accept_change(buttons, __builtin_ctzll(buttons->accepted), 0);
    }
}
