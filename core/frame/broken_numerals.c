#include "frame/broken_numerals.h"

#include "text/numerals.h"
#include "text/unicode.h"

enum { LEFT = -1, RIGHT = 1, CUT = -1 };

struct glass_row {
    struct lcd_cell cells[LCD_MAX_LINE];
    int cols;
};

static const struct lcd_cell *cell_at(const struct glass_row *row, int col) {
    return col >= 0 && col < row->cols ? &row->cells[col] : NULL;
}

/* The column of the numeral's first part or of its last, going from `col`. */
static int find_end(const struct glass_row *row, int col, int step) {
    const struct lcd_cell *cell = &row->cells[col];
    for (int part = cell->part, last = step == LEFT ? 0 : cell->parts - 1; part != last;) {
        col += step;
        const struct lcd_cell *next = cell_at(row, col), *after = cell_at(row, col + 1);
        if (!next) {
            return CUT;
        }
        bool pads_pair = !next->parts && next->character == ' ' && after && after->width == 2;
        if (next->width == 0 || pads_pair) {
            continue;
        }
        part += step;
        if (next->parts != cell->parts || next->part != part) {
            return CUT;
        }
    }
    return col;
}

/* Writing keeps numbers apart, but it cannot know of those that come later or lie in a layer. */
static bool runs_into_number(const struct glass_row *row, int end, int step) {
    const struct lcd_cell *cell = &row->cells[end], *next = cell_at(row, end + step);
    if (!next || next->width != 1 || !lcd_is_number(cell->character)) {
        return false;
    }
    if (next->character == '.' || next->character == ',' || next->character == ':') {
        next = cell_at(row, end + 2 * step);
    } else if (next->parts && lcd_is_off_the_line((step == RIGHT ? next : cell)->source)) {
        return false; /* the digits of one exponent or index */
    }
    return next && lcd_is_number(next->character);
}

static bool is_broken(const struct glass_row *row, int col) {
    int first = find_end(row, col, LEFT), last = find_end(row, col, RIGHT);
    return first == CUT || last == CUT || runs_into_number(row, first, LEFT) ||
           runs_into_number(row, last, RIGHT);
}

static void mask_row(struct lcd_layered *view, int number, int shift) {
    const struct lcd_layout *layout = &view->sheet.layout;
    struct glass_row row;
    row.cols = layout->cols;
    for (int col = 0; col < row.cols; col++) {
        row.cells[col] = view->sheet.cells[lcd_layout_cell(layout, number, col + shift)];
    }
    for (int col = 0; col < row.cols; col++) {
        const struct lcd_cell *cell = &row.cells[col];
        if (cell->parts && cell->width == 1 && is_broken(&row, col)) {
            lcd_layered_cells(view)[lcd_layout_cell(layout, number, col + shift)] =
                (struct lcd_cell){.character = '?',
                                  .code = '?',
                                  .kind =
                                      cell->kind == LCD_CELL_PICTURE ? LCD_CELL_ROM : cell->kind,
                                  .width = 1,
                                  .highlighted = cell->highlighted};
        }
    }
}

void lcd_mask_broken_numerals(struct lcd_layered *view, int shift) {
    const struct lcd_layout *layout = &view->sheet.layout;
    bool has_numeral = false;
    for (int index = 0; index < layout->cells; index++) {
        has_numeral |= view->sheet.cells[index].parts != 0;
    }
    for (int row = 0; has_numeral && row < layout->rows; row++) {
        mask_row(view, row, shift);
    }
}
