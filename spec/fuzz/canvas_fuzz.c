/* With any coordinates and any text, xor on a blank canvas equals plain drawing: no pixel is
 * touched twice. The sanitizers watch the arithmetic and the bounds. */
#include <string.h>

#include "canvas/lettering.h"
#include "canvas/shapes.h"
#include "check.h"

enum { WIDTH = 21, HEIGHT = 13, BYTES = 3 * HEIGHT };

struct call {
    int64_t a, b, c, d;
    uint8_t shape;
};

static void draw(struct lcd_canvas *canvas, const struct call *call, const struct lcd_text *text,
                 enum lcd_color color) {
    bool filled = call->shape & 4;
    switch (call->shape % 4) {
    case 0:
        lcd_canvas_line(canvas, call->a, call->b, call->c, call->d, color);
        break;
    case 1:
        lcd_canvas_rect(canvas, call->a, call->b, call->c, call->d, filled, color);
        break;
    case 2:
        lcd_canvas_circle(canvas, call->a, call->b, call->c, filled, color);
        break;
    default:
        CHECK(lcd_canvas_text(canvas, call->a, call->b, text, color));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct call call;
    if (size < sizeof call) {
        return 0;
    }
    memcpy(&call, data, sizeof call);
    struct lcd_text text = {(const char *)data + sizeof call, size - sizeof call, NULL};
    uint8_t painted[BYTES] = {0}, flipped[BYTES] = {0};
    struct lcd_canvas canvas = lcd_canvas_layout(WIDTH, HEIGHT);
    canvas.bits = painted;
    draw(&canvas, &call, &text, LCD_COLOR_ON);
    canvas.bits = flipped;
    draw(&canvas, &call, &text, LCD_COLOR_XOR);
    CHECK(memcmp(painted, flipped, BYTES) == 0);
    return 0;
}
