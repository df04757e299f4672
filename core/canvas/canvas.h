/* A one-bit picture. */
#ifndef LCD_CANVAS_CANVAS_H
#define LCD_CANVAS_CANVAS_H

#include <stddef.h>
#include <stdint.h>

/* Rows from the top, each padded to whole bytes, the leftmost pixel in the top bit. */
struct lcd_canvas {
    int width, height;
    size_t stride;
    uint8_t *bits; /* not owned */
};

#endif
