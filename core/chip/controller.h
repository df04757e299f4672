/* What a controller is and can do. The other layers ask this, and never name a controller. */
#ifndef LCD_CHIP_CONTROLLER_H
#define LCD_CHIP_CONTROLLER_H

#include <stddef.h>

#include "base/panel.h"

#define LCD_MAX_GLASS_ROWS 4
#define LCD_MAX_ROMS 4

struct lcd_traits {
    const char *name;  /* as in `panel.chip`; NULL ends a list */
    const char *title; /* for messages */
    const struct lcd_chip_type *type;

    int widest[LCD_MAX_GLASS_ROWS]; /* the most columns on one row, on two...; 0 for none */
    const char *roms[LCD_MAX_ROMS + 1];
    const char *eight_bit_rom; /* one of them that four data lines cannot select, or NULL */
    bool latin_in_russian_rom; /* as in the panel */
    int line_cells;    /* of one of the two lines of text RAM; on a graphic chip, of one of four */
    bool splits_16x1;  /* such glass is usually wired as two half rows */
    bool lines_apart;  /* the address counter cannot be trusted to run from one line to the next */
    bool graphics;     /* it has pixels, pairs of cells, pictures of 16x16, reverse and scroll */
    bool extension;    /* it may have contrast, icons, double height and fewer slots */
    bool oscillator;   /* its clock can be set */
    bool true_standby; /* standby does not need the display switched off */

    bool parallel, serial, reset_pin;
    bool sync_bytes;     /* its serial protocol has those and no RS, and selects with a high */
    uint32_t i2c_max_hz; /* 0 if it has no I2C interface of its own */
    uint32_t i2c_low_supply_hz; /* the limit below 4.5 V, if that is lower; else 0 */
    size_t i2c_stream_limit; /* the most bytes that may follow one control byte; 0 for any number */
};

/* The controller that `panel` names, or NULL. */
const struct lcd_traits *lcd_traits_of(const struct lcd_panel *panel);

/* The controllers one by one, from 0; NULL after the last. */
const struct lcd_traits *lcd_traits_at(size_t index);

#endif
