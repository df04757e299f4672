/* Where the cells of the glass lie in text RAM. RAM is numbered in the order in which the address
 * counter walks it, with no holes; the chip layer turns these numbers into addresses. */
#ifndef LCD_FRAME_LAYOUT_H
#define LCD_FRAME_LAYOUT_H

#include <stddef.h>

#include "base/modes.h"
#include "base/panel.h"

#define LCD_MAX_ROWS 16
#define LCD_MAX_LINE 80
#define LCD_MAX_CELLS 160 /* in text RAM */
#define LCD_MAX_GRID 512  /* in the grid of a font */

/* The columns, counted from 0, in which a character of two cells may start. */
enum lcd_pairs { LCD_PAIRS_EVEN, LCD_PAIRS_ODD, LCD_PAIRS_ANYWHERE };

struct lcd_layout {
    int cols, rows;
    int row_start[LCD_MAX_ROWS];
    int line_length;
    int cells;      /* in all */
    int chip_cells; /* that one address counter walks */
    enum lcd_pairs pairs;
    bool split_row;
    bool can_shift; /* each row has a RAM line to itself */
};

struct lcd_layout lcd_layout_of(const struct lcd_panel *panel, enum lcd_double_height height);

/* Rows that follow each other with nothing between, and that no RAM holds. */
struct lcd_layout lcd_layout_grid(int cols, int rows, enum lcd_pairs pairs);

static inline bool lcd_layout_starts_pair(const struct lcd_layout *layout, size_t col) {
    return layout->pairs == LCD_PAIRS_ANYWHERE ||
           (col % 2 == 1) == (layout->pairs == LCD_PAIRS_ODD);
}

/* The cells that a row can hold, those past the visible edge included. */
int lcd_layout_span(const struct lcd_layout *layout);

/* Rows and columns count from 0. A column past the span wraps around. */
static inline int lcd_layout_cell(const struct lcd_layout *layout, int row, int col) {
    int half = layout->cols / 2;
    if (layout->split_row && col >= half) {
        return layout->line_length + col - half;
    }
    return layout->row_start[row] + (col < layout->line_length ? col : col - layout->line_length);
}

#endif
