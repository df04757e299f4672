/* Keys behind a chip on I2C, which is polled. The chip is described by its registers alone. */
#ifndef LCD_KEYS_KEYPAD_H
#define LCD_KEYS_KEYPAD_H

#include "keys/source.h"
#include "port/peripheral.h"

#define LCD_KEYPAD_MAX_WRITES 16
#define LCD_KEYPAD_MAX_MAPS 2

/* Pairs of a register's number and a value. */
struct lcd_register_list {
    size_t count;
    uint8_t pairs[LCD_KEYPAD_MAX_WRITES][2];
};

/* One arrangement of the chip's registers. */
struct lcd_keypad_map {
    struct lcd_register_list known_by; /* what registers hold when this map is in force */
    struct lcd_register_list setup;    /* the last write is read back to detect a reset */
    struct lcd_register_list before_reading;
    uint8_t keys_register;
};

/* Bit n of the keys' register is key n. */
struct lcd_keypad {
    char title[300]; /* for messages */
    uint8_t mask;
    bool active_low;
    size_t map_count;
    struct lcd_keypad_map maps[LCD_KEYPAD_MAX_MAPS];
};

/* Takes over `chip`, even on failure, when it returns NULL. */
struct lcd_key_source *lcd_keypad_open(const struct lcd_keypad *, struct lcd_peripheral *chip,
                                       struct lcd_key_queue *, struct lcd_error *);

#endif
