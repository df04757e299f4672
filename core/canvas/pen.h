/* Draws or measures the pieces of a line of text, from left to right. */
#ifndef LCD_CANVAS_PEN_H
#define LCD_CANVAS_PEN_H

#include "canvas/typeface.h"

struct lcd_pen {
    struct lcd_typeface *typeface; /* NULL for the built-in font */
    struct lcd_typeface_metrics metrics;
    struct lcd_canvas *canvas; /* NULL when measuring */
    enum lcd_color color;
    int64_t left, top; /* of the line, on the canvas */
    int64_t x, widest; /* from `left` */
};

/* A pen that measures, until it is given a canvas. */
struct lcd_pen lcd_pen_for(struct lcd_typeface *typeface);

/* NULL unless the typeface itself has the character. */
const struct lcd_letter *lcd_pen_letter(const struct lcd_pen *pen, uint32_t character);

/* Draws `letter`, which may be NULL, at an offset from the pen, and leaves the pen where it is. */
void lcd_pen_stamp(const struct lcd_pen *pen, const struct lcd_letter *letter, int x, int y);
void lcd_pen_advance(struct lcd_pen *pen, int pixels);

/* One letter after another, with tabs and returns. The built-in font and then transliteration
 * supply what the typeface lacks. */
void lcd_pen_write(struct lcd_pen *pen, const char *text, size_t length);

#endif
