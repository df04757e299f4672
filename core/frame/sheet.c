#include "frame/sheet.h"

void lcd_sheet_clear(struct lcd_sheet *sheet, bool keep) {
    struct lcd_cell cell = LCD_BLANK_CELL;
    cell.kind = keep ? LCD_CELL_KEPT : cell.kind;
    for (int index = 0; index < sheet->capacity; index++) {
        sheet->cells[index] = cell;
    }
    sheet->row = sheet->col = 0;
}

void lcd_sheet_highlight(struct lcd_sheet *sheet, int row, int col, int count) {
    for (int at = col; at < col + count; at++) {
        struct lcd_cell *cell = &sheet->cells[lcd_layout_cell(&sheet->layout, row, at)];
        cell->highlighted = true;
        if (cell->width != 1) {
            cell[cell->width == 2 ? 1 : -1].highlighted = true;
        }
    }
}
