#include "frame/layout.h"

#include "chip/controller.h"

enum { THREE_ROW_LINE = 16, GRAPHIC_LINES = 4 };

static int line_length_of(const struct lcd_panel *panel, const struct lcd_traits *traits) {
    if (panel->rows == 3) {
        return THREE_ROW_LINE;
    }
    return panel->rows == 1 && !panel->split_row ? 2 * traits->line_cells : traits->line_cells;
}

struct lcd_layout lcd_layout_of(const struct lcd_panel *panel, enum lcd_double_height height) {
    const struct lcd_traits *traits = lcd_traits_of(panel);
    int length = line_length_of(panel, traits), whole_ram = 2 * traits->line_cells;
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
    if (traits->graphics) {
        layout.cells = layout.chip_cells = GRAPHIC_LINES * length;
    } else {
        layout.cells = layout.can_shift ? layout.rows * length : whole_ram;
        layout.chip_cells = layout.cells < whole_ram ? layout.cells : whole_ram;
    }
    if (traits->lines_apart) {
        layout.chip_cells = length;
    }
    return layout;
}

struct lcd_layout lcd_layout_grid(int cols, int rows, enum lcd_pairs pairs) {
    struct lcd_layout layout = {
        .cols = cols, .rows = rows, .line_length = cols, .cells = cols * rows, .pairs = pairs};
    for (int row = 0; row < rows; row++) {
        layout.row_start[row] = row * cols;
    }
    return layout;
}

int lcd_layout_span(const struct lcd_layout *layout) {
    return layout->can_shift ? layout->line_length : layout->cols;
}
