/* Where the cells of the glass lie in text RAM. RAM is numbered in the order in which the address
 * counter walks it, with no holes; the chip layer turns these numbers into addresses. */
#ifndef LCD_FRAME_LAYOUT_H
#define LCD_FRAME_LAYOUT_H

#include "base/modes.h"
#include "base/panel.h"

#define LCD_MAX_ROWS 4
#define LCD_MAX_LINE 80
#define LCD_MAX_CELLS 160

struct lcd_layout {
    int cols, rows;
    int row_start[LCD_MAX_ROWS];
    int line_length;
    int cells;      /* in all */
    int chip_cells; /* that one address counter walks */
    bool split_row;
    bool can_shift; /* each row has a RAM line to itself */
};

struct lcd_layout lcd_layout_of(const struct lcd_panel *panel, enum lcd_double_height height);

/* The cells that a row can hold, those past the visible edge included. */
int lcd_layout_span(const struct lcd_layout *layout);

/* Rows and columns count from 0. A column past the span wraps around. */
int lcd_layout_cell(const struct lcd_layout *layout, int row, int col);

#endif
