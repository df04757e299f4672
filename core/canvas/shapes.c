#include "canvas/shapes.h"

#include <math.h>

static uint64_t distance(int64_t a, int64_t b) {
    return a < b ? (uint64_t)b - (uint64_t)a : (uint64_t)a - (uint64_t)b;
}

/* whole + part / denominator. Products of coordinates need 128 bits, which 32-bit boards lack. */
struct mixed {
    uint64_t whole, part;
};

static void add_fraction(struct mixed *value, uint64_t numerator, uint64_t denominator) {
    if (value->part >= denominator - numerator) {
        value->part -= denominator - numerator;
        value->whole++;
    } else {
        value->part += numerator;
    }
}

/* count * numerator / denominator, for a fraction of at most 1, by doubling and adding. */
static struct mixed times_fraction(uint64_t count, uint64_t numerator, uint64_t denominator) {
    struct mixed product = {0, 0};
    for (int bit = count ? 63 - __builtin_clzll(count) : -1; bit >= 0; bit--) {
        product.whole *= 2;
        add_fraction(&product, product.part, denominator);
        if (count >> bit & 1) {
            add_fraction(&product, numerator, denominator);
        }
    }
    return product;
}

/* A point by the line's longer axis and its shorter one. */
struct end {
    int64_t along, across;
};

static void slope(struct lcd_canvas *canvas, struct end from, struct end to, bool steep,
                  enum lcd_color color) {
    uint64_t run = distance(from.along, to.along), rise = distance(from.across, to.across);
    int size = steep ? canvas->height : canvas->width;
    int64_t first = from.along < 0 ? 0 : from.along;
    int64_t last = to.along >= size ? size - 1 : to.along;
    struct mixed risen = times_fraction(distance(from.along, first), rise, run);
    for (int64_t along = first; along <= last; along++) {
        uint64_t nearest = risen.whole + (risen.part >= run - risen.part);
        int64_t across = (int64_t)(to.across > from.across ? (uint64_t)from.across + nearest
                                                           : (uint64_t)from.across - nearest);
        lcd_canvas_pixel(canvas, steep ? across : along, steep ? along : across, color);
        add_fraction(&risen, rise, run);
    }
}

void lcd_canvas_line(struct lcd_canvas *canvas, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                     enum lcd_color color) {
    if (x0 == x1 || y0 == y1) {
        lcd_canvas_box(canvas, x0 < x1 ? x0 : x1, y0 < y1 ? y0 : y1, x0 < x1 ? x1 : x0,
                       y0 < y1 ? y1 : y0, color);
        return;
    }
    bool steep = distance(y0, y1) > distance(x0, x1);
    struct end a = {steep ? y0 : x0, steep ? x0 : y0}, b = {steep ? y1 : x1, steep ? x1 : y1};
    slope(canvas, a.along < b.along ? a : b, a.along < b.along ? b : a, steep, color);
}

void lcd_canvas_rect(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     bool filled, enum lcd_color color) {
    if (width <= 0 || height <= 0) {
        return;
    }
    int64_t right = lcd_offset(x, width - 1), bottom = lcd_offset(y, height - 1);
    if (filled || width <= 2 || height <= 2) {
        lcd_canvas_box(canvas, x, y, right, bottom, color);
        return;
    }
    lcd_canvas_box(canvas, x, y, right, y, color);
    lcd_canvas_box(canvas, x, bottom, right, bottom, color);
    lcd_canvas_box(canvas, x, lcd_offset(y, 1), x, bottom - 1, color);
    lcd_canvas_box(canvas, right, lcd_offset(y, 1), right, bottom - 1, color);
}

struct wide {
    uint64_t high, low;
};

/* a * b + addend */
static struct wide multiply_add(uint64_t a, uint64_t b, uint64_t addend) {
    uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    uint64_t cross = a_high * b_low + (a_low * b_low >> 32);
    uint64_t middle = a_low * b_high + (uint32_t)cross;
    uint64_t low = a * b + addend;
    return (struct wide){a_high * b_high + (cross >> 32) + (middle >> 32) + (low < addend), low};
}

/* Rounded down, for a value below 2^126. */
static uint64_t square_root(struct wide value) {
    if (value.high == 0 && value.low < UINT64_C(1) << 52) {
        return (uint64_t)sqrt((double)value.low); /* exact this far */
    }
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 62; bit; bit >>= 1) {
        struct wide square = multiply_add(root | bit, root | bit, 0);
        if (square.high < value.high || (square.high == value.high && square.low <= value.low)) {
            root |= bit;
        }
    }
    return root;
}

/* How far the disc reaches sideways, `dy` rows from its centre; -1 beyond its top and bottom. */
static int64_t reach(uint64_t radius, uint64_t dy) {
    if (dy > radius) {
        return -1;
    }
    return (int64_t)square_root(multiply_add(radius - dy, radius + dy, radius ? radius - 1 : 0));
}

void lcd_canvas_circle(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t radius, bool filled,
                       enum lcd_color color) {
    if (radius < 0) {
        return;
    }
    int64_t top = lcd_offset(y, -radius), bottom = lcd_offset(y, radius);
    for (int64_t row = top < 0 ? 0 : top; row <= bottom && row < canvas->height; row++) {
        uint64_t dy = distance(row, y);
        int64_t outer = reach((uint64_t)radius, dy);
        int64_t hollow = filled ? -1 : reach((uint64_t)radius, dy + 1);
        int64_t inner = hollow < outer ? hollow + 1 : outer;
        int64_t left = lcd_offset(x, -outer), right = lcd_offset(x, outer);
        if (inner == 0) {
            lcd_canvas_box(canvas, left, row, right, row, color);
        } else {
            lcd_canvas_box(canvas, left, row, lcd_offset(x, -inner), row, color);
            lcd_canvas_box(canvas, lcd_offset(x, inner), row, right, row, color);
        }
    }
}
