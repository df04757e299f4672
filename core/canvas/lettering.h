/* Text on a canvas. A NULL typeface is the built-in font, which also supplies the characters that
 * a typeface lacks. */
#ifndef LCD_CANVAS_LETTERING_H
#define LCD_CANVAS_LETTERING_H

#include "canvas/typeface.h"

struct lcd_text {
    const char *bytes;
    size_t length;
    struct lcd_typeface *typeface;
};

struct lcd_extent {
    int64_t width, height;
};

/* x, y is the top left of the first line. False, with nothing drawn, if memory runs out. */
bool lcd_canvas_text(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_text *text,
                     enum lcd_color color);

/* How far the pen moves on the widest line, and the height of all lines. */
struct lcd_extent lcd_text_extent(const struct lcd_text *text);

#endif
