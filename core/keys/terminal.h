/* The terminal's keys, which stand in for a panel's in the preview. A terminal does not tell when
 * a key comes up, so each keystroke is a press and a release. */
#ifndef LCD_KEYS_TERMINAL_H
#define LCD_KEYS_TERMINAL_H

#include "keys/source.h"

/* A keystroke is an ASCII code or one of these. */
enum { LCD_ARROW_UP = 128, LCD_ARROW_DOWN, LCD_ARROW_RIGHT, LCD_ARROW_LEFT, LCD_KEYSTROKES };

struct lcd_keystroke_map {
    int16_t keys[LCD_KEYSTROKES]; /* -1 for a keystroke that means nothing */
};

/* What the sets of keys in one process share. It lasts until the process exits. */
struct lcd_keyboard;

/* `*shared` starts as NULL, and is kept for the next call. With no terminal on standard input or
 * output, the source stays silent. NULL on failure. */
struct lcd_key_source *lcd_terminal_keys_open(struct lcd_keyboard **shared,
                                              const struct lcd_keystroke_map *,
                                              struct lcd_key_queue *, struct lcd_error *);

#endif
