/* GPIO lines that are read, for buttons and encoders. They live apart from the display's port.
 * Bit n of a mask is the nth line. One thread at a time uses them. */
#ifndef LCD_PORT_INPUTS_H
#define LCD_PORT_INPUTS_H

#include <stddef.h>

#include "base/error.h"
#include "base/wiring.h"

#define LCD_MAX_INPUTS 64
#define LCD_INPUT_BIT(line) (UINT64_C(1) << (line))

enum lcd_bias { LCD_PULL_UP, LCD_PULL_DOWN, LCD_NO_PULL, LCD_BIAS_AS_IS };

struct lcd_input {
    struct lcd_line line;
    enum lcd_bias bias;
    char option[48]; /* how messages name it: "keys.select" */
};

struct lcd_input_wiring {
    char gpiochip[256]; /* as in lcd_wiring */
    int count;
    struct lcd_input inputs[LCD_MAX_INPUTS];
};

/* The kernel reads `level` some time after the edge, so a bouncing line can report a wrong one. */
struct lcd_edge {
    uint64_t time;
    int line;
    bool level;
};

struct lcd_inputs;

struct lcd_inputs_ops {
    /* Takes the edges that have come, oldest first, without waiting. Their number, or -1. */
    int (*read_edges)(struct lcd_inputs *, struct lcd_edge *edges, int room, struct lcd_error *);
    bool (*read_levels)(struct lcd_inputs *, uint64_t lines, uint64_t *levels, struct lcd_error *);
    /* Frees them. It only closes descriptors, so a forked child may call it. */
    void (*close)(struct lcd_inputs *);
};

struct lcd_inputs {
    const struct lcd_inputs_ops *ops;
    int descriptor;  /* readable while edges wait; or -1 */
    uint64_t polled; /* the lines that have no interrupt, and give no edges */
};

/* Claims the lines. NULL on failure. */
struct lcd_inputs *lcd_linux_inputs_open(const struct lcd_input_wiring *, struct lcd_error *);

#endif
