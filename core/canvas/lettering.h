/* Text on a canvas. A NULL typeface is the built-in font, which also supplies the characters that
 * a typeface lacks. */
#ifndef LCD_CANVAS_LETTERING_H
#define LCD_CANVAS_LETTERING_H

#include "canvas/typeface.h"

enum lcd_text_align { LCD_TEXT_LEFT, LCD_TEXT_CENTER, LCD_TEXT_RIGHT };

struct lcd_text {
    const char *bytes;
    size_t length;
    struct lcd_typeface *typeface;
    int64_t width;             /* at which lines wrap; 0 for none */
    enum lcd_text_align align; /* within `width`, or without one around x */
};

struct lcd_extent {
    int64_t width, height;
};

/* y is the top of the first line. False, with nothing drawn, if memory runs out or the script needs
 * a library that is missing. */
bool lcd_canvas_text(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_text *text,
                     enum lcd_color color, struct lcd_error *error);

/* How far the pen moves on the widest line, and the height of all lines. Fails as drawing does. */
bool lcd_text_extent(const struct lcd_text *text, struct lcd_extent *extent,
                     struct lcd_error *error);

#endif
