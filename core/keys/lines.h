/* Buttons and an encoder on GPIO lines. */
#ifndef LCD_KEYS_LINES_H
#define LCD_KEYS_LINES_H

#include "keys/source.h"
#include "port/inputs.h"

/* Line n is the button with key n. An encoder's A and B follow the buttons. */
struct lcd_key_lines {
    int buttons;
    uint64_t active_low;
    int encoder_steps; /* 0 for no encoder */
};

/* Takes over `inputs`, even on failure, when it returns NULL. */
struct lcd_key_source *lcd_key_lines_open(const struct lcd_key_lines *, struct lcd_inputs *inputs,
                                          struct lcd_key_queue *, struct lcd_error *);

#endif
