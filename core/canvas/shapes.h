/* Lines, rectangles and circles, exact to the pixel for any 64-bit coordinates. */
#ifndef LCD_CANVAS_SHAPES_H
#define LCD_CANVAS_SHAPES_H

#include "canvas/canvas.h"

/* Includes both ends, and is the same from either. */
void lcd_canvas_line(struct lcd_canvas *canvas, int64_t x0, int64_t y0, int64_t x1, int64_t y1,
                     enum lcd_color color);

/* Nothing unless `width` and `height` are positive. */
void lcd_canvas_rect(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t width, int64_t height,
                     bool filled, enum lcd_color color);

/* The disc is the centre and the pixels with dx² + dy² < r² + r; the outline is those of them
 * that lack a neighbour. Nothing if `radius` is negative. */
void lcd_canvas_circle(struct lcd_canvas *canvas, int64_t x, int64_t y, int64_t radius, bool filled,
                       enum lcd_color color);

#endif
