/* Opaque rectangles of text over a frame, and the view that they make together with it. */
#ifndef LCD_FRAME_LAYER_H
#define LCD_FRAME_LAYER_H

#include "canvas/canvas.h"
#include "frame/sheet.h"

/* It belongs to whoever made it, who keeps it alive while it is shown. */
struct lcd_layer {
    struct lcd_sheet sheet;
    int row, col;                    /* of its corner on the glass, from 0 */
    const struct lcd_canvas *canvas; /* not owned; NULL is blank */
    struct lcd_layer *above;
};

/* These two take the lowest of the shown layers. Showing puts a layer on top. */
void lcd_layer_show(struct lcd_layer **lowest, struct lcd_layer *layer);
void lcd_layer_hide(struct lcd_layer **lowest, struct lcd_layer *layer);

/* What is left to see of a sheet under layers. */
struct lcd_layered {
    struct lcd_sheet sheet; /* its cursor is the one in view, and within the grid */
    struct lcd_cell covered[LCD_MAX_GRID];
};

/* The view may share the cells of `base`. `shift` is the column of `base` at the glass's left. */
void lcd_lay_over(struct lcd_layered *view, const struct lcd_sheet *base, int shift,
                  const struct lcd_layer *lowest);

/* The view's cells, to be changed: from now on they are not those of `base`. */
struct lcd_cell *lcd_layered_cells(struct lcd_layered *view);

#endif
