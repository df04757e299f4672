/* With any coordinates and any text, xor on a blank canvas equals plain drawing: no pixel is
 * touched twice. The sanitizers watch the arithmetic and the bounds. */
#include <errno.h>
#include <string.h>

#include "canvas/lettering.h"
#include "canvas/shapes.h"
#include "check.h"

enum { WIDTH = 21, HEIGHT = 13, BYTES = 3 * HEIGHT };

struct call {
    int64_t a, b, c, d;
    uint8_t shape, width, font;
};

static void draw(struct lcd_canvas *canvas, const struct call *call, const struct lcd_text *text,
                 enum lcd_color color) {
    struct lcd_error error;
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
        CHECK(lcd_canvas_text(canvas, call->a, call->b, text, color, &error) ||
              error.code == ENOTSUP);
    }
}

/* The built-in font, a bitmap font or an outline font. They stay open from one input to the next.
 */
static struct lcd_typeface *typeface_for(const struct call *call) {
    static const char *const paths[] = {"/usr/share/fonts/X11/misc/10x20.pcf.gz",
                                        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"};
    static struct lcd_typeface *typefaces[3];
    size_t choice = call->font % 3U;
    if (choice > 0 && !typefaces[choice]) {
        struct lcd_error error;
        typefaces[choice] = lcd_typeface_open(paths[choice - 1], 0, &error);
        CHECK(typefaces[choice]);
    }
    return typefaces[choice];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct call call;
    if (size < sizeof call) {
        return 0;
    }
    memcpy(&call, data, sizeof call);
    struct lcd_text text = {.bytes = (const char *)data + sizeof call,
                            .length = size - sizeof call,
                            .typeface = typeface_for(&call),
                            .width = call.width,
                            .align = (enum lcd_text_align)(call.shape / 8 % 3)};
    uint8_t painted[BYTES] = {0}, flipped[BYTES] = {0};
    struct lcd_canvas canvas = lcd_canvas_layout(WIDTH, HEIGHT);
    canvas.bits = painted;
    draw(&canvas, &call, &text, LCD_COLOR_ON);
    canvas.bits = flipped;
    draw(&canvas, &call, &text, LCD_COLOR_XOR);
    CHECK(memcmp(painted, flipped, BYTES) == 0);
    return 0;
}
