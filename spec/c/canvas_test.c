/* Random shapes on a random background, against their definitions taken pixel by pixel. */
#include "canvas/shapes.h"
#include "check.h"

enum { MAX_SIDE = 27, MAX_BYTES = 4 * MAX_SIDE, ROUNDS = 4000 };

struct trial {
    uint64_t seed;
    uint8_t bits[MAX_BYTES], original[MAX_BYTES];
    struct lcd_canvas canvas, before;
    enum lcd_color color;
    int64_t a, b, c, d; /* the shape's numbers */
};

static int64_t pick(struct trial *trial, int64_t low, int64_t high) {
    trial->seed = trial->seed * UINT64_C(6364136223846793005) + 1;
    return low + (int64_t)((trial->seed >> 24) % (uint64_t)(high - low + 1));
}

static void begin(struct trial *trial, int64_t range) {
    uint8_t noise[MAX_BYTES];
    for (int i = 0; i < MAX_BYTES; i++) {
        noise[i] = (uint8_t)pick(trial, 0, 255);
    }
    int width = (int)pick(trial, 1, MAX_SIDE);
    trial->canvas = trial->before = lcd_canvas_layout(width, (int)pick(trial, 1, MAX_SIDE));
    trial->canvas.bits = trial->bits;
    trial->before.bits = trial->original;
    lcd_canvas_load(&trial->canvas, noise);
    lcd_canvas_load(&trial->before, noise);
    trial->color = (enum lcd_color)pick(trial, LCD_COLOR_OFF, LCD_COLOR_XOR);
    trial->a = pick(trial, -range, range);
    trial->b = pick(trial, -range, range);
    trial->c = pick(trial, -range, range);
    trial->d = pick(trial, -range, range);
}

/* Reads the bytes itself, padding included, which must stay clear. */
static void expect(const struct trial *trial,
                   bool (*covers)(const struct trial *, int64_t x, int64_t y)) {
    const struct lcd_canvas *canvas = &trial->canvas;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < (int)canvas->stride * 8; x++) {
            bool on = lcd_canvas_get(&trial->before, x, y);
            if (x < canvas->width && covers(trial, x, y)) {
                on = trial->color == LCD_COLOR_XOR ? !on : trial->color == LCD_COLOR_ON;
            }
            CHECK_EQUAL(on, canvas->bits[y * (int)canvas->stride + x / 8] >> (7 - x % 8) & 1);
        }
    }
}

static bool in_rect(const struct trial *t, int64_t x, int64_t y) {
    return x >= t->a && y >= t->b && x < t->a + t->c && y < t->b + t->d;
}

static bool on_rect(const struct trial *t, int64_t x, int64_t y) {
    return in_rect(t, x, y) && !(in_rect(t, x - 1, y - 1) && in_rect(t, x + 1, y + 1));
}

static bool in_disc(const struct trial *t, int64_t x, int64_t y) {
    int64_t square = (x - t->a) * (x - t->a) + (y - t->b) * (y - t->b);
    return t->c >= 0 && (square == 0 || square < t->c * t->c + t->c);
}

static bool on_circle(const struct trial *t, int64_t x, int64_t y) {
    return in_disc(t, x, y) && !(in_disc(t, x - 1, y) && in_disc(t, x + 1, y) &&
                                 in_disc(t, x, y - 1) && in_disc(t, x, y + 1));
}

static bool on_slope(int64_t x0, int64_t y0, int64_t x1, int64_t y1, int64_t x, int64_t y) {
    if (x < x0 || x > x1) {
        return false;
    }
    int64_t run = x1 - x0, risen = run ? (2 * (x - x0) * llabs(y1 - y0) + run) / (2 * run) : 0;
    return y == (y1 > y0 ? y0 + risen : y0 - risen);
}

static bool on_line(const struct trial *t, int64_t x, int64_t y) {
    if (llabs(t->d - t->b) > llabs(t->c - t->a)) {
        return on_slope(t->b, t->a, t->d, t->c, y, x) || on_slope(t->d, t->c, t->b, t->a, y, x);
    }
    return on_slope(t->a, t->b, t->c, t->d, x, y) || on_slope(t->c, t->d, t->a, t->b, x, y);
}

static bool under_copy(const struct trial *t, int64_t x, int64_t y) {
    return lcd_canvas_get(&t->before, x - t->a, y - t->b);
}

static void check_near_shapes(struct trial *t) {
    begin(t, MAX_SIDE);
    lcd_canvas_line(&t->canvas, t->a, t->b, t->c, t->d, t->color);
    expect(t, on_line);
    for (int filled = 0; filled < 2; filled++) {
        begin(t, MAX_SIDE);
        lcd_canvas_rect(&t->canvas, t->a, t->b, t->c, t->d, filled, t->color);
        expect(t, filled ? in_rect : on_rect);
        begin(t, MAX_SIDE);
        lcd_canvas_circle(&t->canvas, t->a, t->b, t->c, filled, t->color);
        expect(t, filled ? in_disc : on_circle);
    }
}

/* Shapes from far away, aimed to cross the canvas. */
static void check_far_shapes(struct trial *t) {
    begin(t, 500000000);
    t->c = pick(t, 0, MAX_SIDE) - t->a;
    t->d = pick(t, 0, MAX_SIDE) - t->b;
    lcd_canvas_line(&t->canvas, t->a, t->b, t->c, t->d, t->color);
    expect(t, on_line);

    begin(t, 0);
    int64_t scale = pick(t, 1, 500000000);
    t->a = -3 * scale;
    t->b = 4 * scale;
    t->c = 5 * scale + pick(t, -9, 9);
    lcd_canvas_circle(&t->canvas, t->a, t->b, t->c, false, t->color);
    expect(t, on_circle);
}

static void check_blits(struct trial *t) {
    for (int onto_itself = 0; onto_itself < 2; onto_itself++) {
        begin(t, 12);
        lcd_canvas_blit(&t->canvas, onto_itself ? &t->canvas : &t->before, t->a, t->b, t->color);
        expect(t, under_copy);
    }
}

/* Beyond 64-bit squares. With the centre at (-3s, -4s) and radius 5s, the disc's inequality
 * becomes 6x + 8y < 5 once s dwarfs the canvas. */
static bool in_half_plane(const struct trial *t, int64_t x, int64_t y) {
    return 6 * (x - t->a) + 8 * (y - t->b) < 5;
}

static void check_vast_disc(struct trial *t) {
    begin(t, MAX_SIDE);
    int64_t scale = INT64_MAX / 5 / pick(t, 1, 1000000) - pick(t, 0, 1000);
    lcd_canvas_circle(&t->canvas, t->a - 3 * scale, t->b - 4 * scale, 5 * scale, true, t->color);
    expect(t, in_half_plane);
}

int main(void) {
    struct trial trial = {.seed = 1};
    for (int round = 0; round < ROUNDS; round++) {
        check_near_shapes(&trial);
        check_far_shapes(&trial);
        check_blits(&trial);
        check_vast_disc(&trial);
    }
    return 0;
}
