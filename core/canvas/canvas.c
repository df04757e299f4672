#include "canvas/canvas.h"

#include <string.h>

struct lcd_canvas lcd_canvas_layout(int width, int height) {
    return (struct lcd_canvas){.width = width, .height = height, .stride = ((size_t)width + 7) / 8};
}

size_t lcd_canvas_bytes(const struct lcd_canvas *canvas) {
    return canvas->stride * (size_t)canvas->height;
}

static uint8_t *row_at(const struct lcd_canvas *canvas, int64_t y) {
    return canvas->bits + (size_t)y * canvas->stride;
}

/* The bits of x's byte from its left end up to x. */
static uint8_t mask_through(int x) {
    return (uint8_t)(0xFF80 >> (x % 8));
}

static void paint(uint8_t *byte, uint8_t mask, enum lcd_color color) {
    if (color == LCD_COLOR_XOR) {
        *byte ^= mask;
    } else if (color == LCD_COLOR_ON) {
        *byte |= mask;
    } else {
        *byte &= (uint8_t)~mask;
    }
}

void lcd_canvas_load(struct lcd_canvas *canvas, const void *bytes) {
    memcpy(canvas->bits, bytes, lcd_canvas_bytes(canvas));
    for (int y = 0; y < canvas->height; y++) {
        row_at(canvas, y)[canvas->stride - 1] &= mask_through(canvas->width - 1);
    }
}

static bool contains(const struct lcd_canvas *canvas, int64_t x, int64_t y) {
    return x >= 0 && y >= 0 && x < canvas->width && y < canvas->height;
}

bool lcd_canvas_get(const struct lcd_canvas *canvas, int64_t x, int64_t y) {
    return contains(canvas, x, y) && (row_at(canvas, y)[x / 8] & (0x80 >> (x % 8)));
}

void lcd_canvas_pixel(struct lcd_canvas *canvas, int64_t x, int64_t y, enum lcd_color color) {
    if (contains(canvas, x, y)) {
        paint(&row_at(canvas, y)[x / 8], (uint8_t)(0x80 >> (x % 8)), color);
    }
}

struct range {
    int first, last;
};

/* False if nothing from `first` to `last` lies within 0 to size - 1. */
static bool clip(int64_t first, int64_t last, int size, struct range *range) {
    if (first > last || last < 0 || first >= size) {
        return false;
    }
    range->first = first < 0 ? 0 : (int)first;
    range->last = last >= size ? size - 1 : (int)last;
    return true;
}

void lcd_canvas_box(struct lcd_canvas *canvas, int64_t left, int64_t top, int64_t right,
                    int64_t bottom, enum lcd_color color) {
    struct range columns, rows;
    if (!clip(left, right, canvas->width, &columns) || !clip(top, bottom, canvas->height, &rows)) {
        return;
    }
    int first = columns.first / 8, last = columns.last / 8;
    for (int y = rows.first; y <= rows.last; y++) {
        uint8_t *row = row_at(canvas, y);
        uint8_t mask = (uint8_t)(0xFF >> (columns.first % 8));
        for (int i = first; i < last; i++) {
            paint(&row[i], mask, color);
            mask = 0xFF;
        }
        paint(&row[last], mask & mask_through(columns.last), color);
    }
}

/* Eight pixels of a row from x on, where x is at least -7. */
static uint8_t eight_pixels(const uint8_t *row, size_t stride, int x) {
    if (x < 0) {
        return (uint8_t)(row[0] >> -x);
    }
    size_t index = (size_t)x / 8;
    unsigned pair = (unsigned)row[index] << 8 | (index + 1 < stride ? row[index + 1] : 0U);
    return (uint8_t)(pair >> (8 - x % 8));
}

/* The nth of first to last, counted from the far end if the picture moves that way. Like
 * memmove's, this order reads each byte before overwriting it. */
static int nth_against(int64_t movement, int first, int last, int n) {
    return movement > 0 ? last - n : first + n;
}

void lcd_canvas_blit(struct lcd_canvas *canvas, const struct lcd_canvas *source, int64_t x,
                     int64_t y, enum lcd_color color) {
    struct range columns, rows;
    if (!clip(x, lcd_offset(x, source->width - 1), canvas->width, &columns) ||
        !clip(y, lcd_offset(y, source->height - 1), canvas->height, &rows)) {
        return;
    }
    int first = columns.first / 8, last = columns.last / 8;
    for (int down = 0; down <= rows.last - rows.first; down++) {
        int row = nth_against(y, rows.first, rows.last, down);
        const uint8_t *from = row_at(source, row - y);
        uint8_t *to = row_at(canvas, row);
        for (int across = 0; across <= last - first; across++) {
            int i = nth_against(x, first, last, across);
            uint8_t mask = eight_pixels(from, source->stride, i * 8 - (int)x);
            paint(&to[i], i == last ? mask & mask_through(columns.last) : mask, color);
        }
    }
}
