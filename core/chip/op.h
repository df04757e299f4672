/* What the chip layer hands to a link: bytes with their execution times, in nanoseconds. */
#ifndef LCD_CHIP_OP_H
#define LCD_CHIP_OP_H

#include <stdbool.h>
#include <stdint.h>

enum lcd_op_kind {
    LCD_OP_COMMAND,
    LCD_OP_DATA,
    LCD_OP_STROBE, /* a command in a single strobe: four wires carry only its high nibble */
    LCD_OP_REST,   /* bring the wires to rest, from whatever state they were left in */
    LCD_OP_RESET,  /* pulse the reset pin */
    LCD_OP_SETTLE, /* the panel voltage needs `busy` from now; bytes may flow meanwhile */
    LCD_OP_AWAIT   /* wait until it has settled */
};

/* The two controllers of a 40x4 panel. */
enum { LCD_FIRST_CHIP = 1, LCD_SECOND_CHIP = 2 };

struct lcd_op {
    uint64_t busy;
    uint8_t kind; /* enum lcd_op_kind */
    uint8_t byte;
    uint8_t chips;
};

/* A controller's timing at its lowest supply voltage. */
struct lcd_timing {
    uint64_t execution;  /* of an ordinary instruction */
    uint64_t turnaround; /* from a command to data, and back */
    uint64_t clear;
    uint64_t power_on, reset_low;
    uint64_t setup, hold;             /* of RS, R/W and data around E */
    uint64_t enable_high, enable_low; /* which add up to E's cycle time */
    uint64_t access;
    uint64_t clock_low, clock_high, select_hold;
};

/* After a failure a sink drops all ops, and `drain` says so. */
struct lcd_sink {
    void (*put)(struct lcd_sink *, struct lcd_op op);
    bool (*drain)(struct lcd_sink *);
    /* The bus time of so many commands followed by so many data bytes, among other such runs. */
    uint64_t (*run_cost)(const struct lcd_sink *, unsigned commands, unsigned bytes);
};

#endif
