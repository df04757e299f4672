#include "frame/layout.h"

enum { HALF_RAM = 40, WHOLE_RAM = 80, THIRD_RAM = 16, ST7920_LINE = 32, ST7920_LINES = 4 };

static int line_length_of(const struct lcd_panel *panel) {
    if (panel->controller == LCD_ST7920) {
        return ST7920_LINE;
    }
    if (panel->rows == 3) {
        return THIRD_RAM;
    }
    return panel->rows == 1 && !panel->split_row ? WHOLE_RAM : HALF_RAM;
}

struct lcd_layout lcd_layout_of(const struct lcd_panel *panel, enum lcd_double_height height) {
    int length = line_length_of(panel);
    bool folded = panel->rows == 4 && 2 * panel->cols <= length;
    struct lcd_layout layout = {
        .cols = panel->cols,
        .rows = height == LCD_SINGLE_HEIGHT ? panel->rows : panel->rows - 1,
        .line_length = length,
        .split_row = panel->split_row,
        .can_shift = !folded && !panel->split_row,
    };
    for (int row = 0; row < layout.rows; row++) {
        /* Folded glass shows the tails of the two RAM lines as its third and fourth rows. */
        layout.row_start[row] = folded ? row % 2 * length + row / 2 * panel->cols : row * length;
    }
    if (panel->controller == LCD_ST7920) {
        layout.cells = layout.chip_cells = ST7920_LINES * length;
    } else {
        layout.cells = layout.can_shift ? layout.rows * length : WHOLE_RAM;
        layout.chip_cells = layout.cells < WHOLE_RAM ? layout.cells : WHOLE_RAM;
    }
    return layout;
}

int lcd_layout_span(const struct lcd_layout *layout) {
    return layout->can_shift ? layout->line_length : layout->cols;
}

int lcd_layout_cell(const struct lcd_layout *layout, int row, int col) {
    int half = layout->cols / 2;
    if (layout->split_row && col >= half) {
        return HALF_RAM + col - half;
    }
    return layout->row_start[row] + (col < layout->line_length ? col : col - layout->line_length);
}
