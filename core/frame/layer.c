#include "frame/layer.h"

#include <string.h>

#include "text/unicode.h"

void lcd_layer_hide(struct lcd_layer **lowest, struct lcd_layer *layer) {
    while (*lowest && *lowest != layer) {
        lowest = &(*lowest)->above;
    }
    if (*lowest) {
        *lowest = layer->above;
    }
    layer->above = NULL;
}

void lcd_layer_show(struct lcd_layer **lowest, struct lcd_layer *layer) {
    lcd_layer_hide(lowest, layer);
    while (*lowest) {
        lowest = &(*lowest)->above;
    }
    *lowest = layer;
}

/* Where the next character will go; the last cell once there is no more room. */
static void place_cursor(struct lcd_sheet *placed, const struct lcd_sheet *sheet) {
    int cols = sheet->layout.cols;
    int position = sheet->row * cols + sheet->col, last = sheet->layout.rows * cols - 1;
    position = position < last ? position : last;
    placed->row = position / cols;
    placed->col = position % cols;
    placed->cursor_line = sheet->cursor_line;
    placed->cursor_blink = sheet->cursor_blink;
}

/* A character of two cells goes altogether if an edge runs between them, left of the glass's `col`.
 * That includes a kana and its voicing mark, since the kana alone is another syllable. */
static void cut_before(struct lcd_sheet *view, int row, int col, int shift) {
    struct lcd_cell *right = &view->cells[lcd_layout_cell(&view->layout, row, col + shift)];
    if (right->width == 0) {
        lcd_cell_erase(right);
    } else if (col > 0 && col < view->layout.cols) {
        struct lcd_cell *left = &view->cells[lcd_layout_cell(&view->layout, row, col + shift - 1)];
        if (lcd_is_voiced_kana(left->character, right->character)) {
            lcd_cell_erase(left);
            lcd_cell_erase(right);
        }
    }
}

static void cover(struct lcd_sheet *view, const struct lcd_layer *layer, int shift) {
    const struct lcd_layout *layout = &view->layout, *own = &layer->sheet.layout;
    int left = layer->col + shift;
    int cursor = lcd_layout_cell(layout, view->row, view->col);
    /* At double height the glass has a row less. */
    for (int row = 0; row < own->rows && layer->row + row < layout->rows; row++) {
        cut_before(view, layer->row + row, layer->col, shift);
        cut_before(view, layer->row + row, layer->col + own->cols, shift);
        for (int col = 0; col < own->cols; col++) {
            int index = lcd_layout_cell(layout, layer->row + row, left + col);
            view->cells[index] = layer->sheet.cells[lcd_layout_cell(own, row, col)];
            if (index == cursor) {
                view->cursor_line = view->cursor_blink = false;
            }
        }
    }
    struct lcd_sheet placed;
    place_cursor(&placed, &layer->sheet);
    if ((placed.cursor_line || placed.cursor_blink) && layer->row + placed.row < layout->rows) {
        place_cursor(view, &layer->sheet);
        view->row += layer->row;
        view->col += left;
    }
}

struct lcd_cell *lcd_layered_cells(struct lcd_layered *view) {
    struct lcd_sheet *sheet = &view->sheet;
    if (sheet->cells != view->covered) {
        memcpy(view->covered, sheet->cells, (size_t)sheet->capacity * sizeof *sheet->cells);
        sheet->cells = view->covered;
    }
    return sheet->cells;
}

void lcd_lay_over(struct lcd_layered *view, const struct lcd_sheet *base, int shift,
                  const struct lcd_layer *lowest) {
    view->sheet = *base;
    place_cursor(&view->sheet, base);
    if (lowest) {
        lcd_layered_cells(view);
    }
    for (const struct lcd_layer *layer = lowest; layer; layer = layer->above) {
        cover(&view->sheet, layer, shift);
    }
}
