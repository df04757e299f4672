#include "frame/box.h"

#include <string.h>

#include "text/unicode.h"

static char *put_border(char *end, int cols, const char *left, const char *right) {
    end = stpcpy(end, left);
    for (int col = 0; col < cols; col++) {
        end = stpcpy(end, "─");
    }
    return stpcpy(end, right);
}

static char *put_cell(char *end, const struct lcd_cell *cell) {
    int columns = lcd_terminal_columns(cell->character);
    if (lcd_is_private(cell->character) || columns > cell->width) {
        end = stpcpy(end, "▒");
        columns = 1;
    } else {
        end += lcd_encode_utf8(cell->character, end);
    }
    return columns < cell->width ? stpcpy(end, " ") : end;
}

size_t lcd_sheet_box(const struct lcd_sheet *sheet, int shift, char text[LCD_BOX_BYTES]) {
    const struct lcd_layout *layout = &sheet->layout;
    char *end = put_border(text, layout->cols, "┌", "┐\n");
    for (int row = 0; row < layout->rows; row++) {
        end = stpcpy(end, "│");
        for (int col = 0; col < layout->cols; col++) {
            const struct lcd_cell *cell = &sheet->cells[lcd_layout_cell(layout, row, col + shift)];
            end = cell->width ? put_cell(end, cell) : end;
        }
        end = stpcpy(end, "│\n");
    }
    return (size_t)(put_border(end, layout->cols, "└", "┘") - text);
}
