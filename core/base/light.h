/* The light, as a frame holds it. */
#ifndef LCD_BASE_LIGHT_H
#define LCD_BASE_LIGHT_H

#include "base/wiring.h"

#define LCD_LIGHT_VERSIONS 2

/* Writes to a chip's registers, one after another: each is its length, and then its bytes. */
struct lcd_writes {
    uint8_t length;
    uint8_t bytes[47];
};

/* One of the chips that may drive a board's light. */
struct lcd_light_chip {
    uint8_t address;
    struct lcd_writes values; /* set the level and the colour */
    struct lcd_writes setup;  /* follow the first values, and those after a fault */
};

struct lcd_light {
    double duty, color[LCD_COLORS]; /* shares of full power */
    int chip_count;                 /* 0 until the program asks for such a light */
    struct lcd_light_chip chips[LCD_LIGHT_VERSIONS];
};

#endif
