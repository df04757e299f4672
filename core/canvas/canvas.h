/* A one-bit picture, and drawing on it. Any coordinates are safe: everything clips, in time
 * bounded by the canvas, and no call touches a pixel twice. */
#ifndef LCD_CANVAS_CANVAS_H
#define LCD_CANVAS_CANVAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_CANVAS_MAX_SIDE 4096

/* Rows from the top, each padded with zeros to whole bytes, the leftmost pixel in the top bit. */
struct lcd_canvas {
    int width, height;
    size_t stride;
    uint8_t *bits; /* not owned */
};

enum lcd_color { LCD_COLOR_OFF, LCD_COLOR_ON, LCD_COLOR_XOR };

/* A canvas of this size that has no `bits` yet, and the number of bytes that they take. */
struct lcd_canvas lcd_canvas_layout(int width, int height);
size_t lcd_canvas_bytes(const struct lcd_canvas *canvas);

/* Copies in a whole picture, whatever its padding holds. */
void lcd_canvas_load(struct lcd_canvas *canvas, const void *bytes);

bool lcd_canvas_get(const struct lcd_canvas *canvas, int64_t x, int64_t y);
void lcd_canvas_pixel(struct lcd_canvas *canvas, int64_t x, int64_t y, enum lcd_color color);

/* Paints from one corner to the other, both included. */
void lcd_canvas_box(struct lcd_canvas *canvas, int64_t left, int64_t top, int64_t right,
                    int64_t bottom, enum lcd_color color);

/* Paints where `source`, which may be `canvas` itself, has a pixel on. */
void lcd_canvas_blit(struct lcd_canvas *canvas, const struct lcd_canvas *source, int64_t x,
                     int64_t y, enum lcd_color color);

/* a + b, stopping at the ends of the range, which are as far off any canvas as the true sum. */
static inline int64_t lcd_offset(int64_t a, int64_t b) {
    int64_t sum;
    if (__builtin_add_overflow(a, b, &sum)) {
        return b < 0 ? INT64_MIN : INT64_MAX;
    }
    return sum;
}

#endif
