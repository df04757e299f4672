/* What sets one specimen of a module apart from another. */
#ifndef LCD_EMULATOR_BASE_OPTIONS_H
#define LCD_EMULATOR_BASE_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* All zero is the default: the slowest oscillator that the datasheet allows. */
struct lcd_emulator_options {
    bool fast;        /* the instruction table's times; on the ST7920, those known to work */
    double slowness;  /* multiplies the execution times; 0 means 1 */
    bool stuck_busy;  /* the busy flag never clears */
    unsigned address; /* where it answers on I2C; 0 means the wiring's address */
    uint64_t seed;    /* picks the junk that RAM powers on with */
    char version[16]; /* of the board, such as "v5"; empty for its first */
};

#endif
