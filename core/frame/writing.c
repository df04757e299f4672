#include "frame/writing.h"

enum { TAB_WIDTH = 4 };

static bool has_glyph(const void *table, uint32_t character) {
    return lcd_glyphs_find(table, character) != NULL;
}

static void shape(struct lcd_pen *pen, const char *text, size_t length,
                  bool (*take)(void *, const struct lcd_unit *), void *context) {
    struct lcd_user_glyphs glyphs = {.has = has_glyph, .table = &pen->glyphs};
    lcd_shape(pen->charset, pen->glyphs.count ? &glyphs : NULL, text, length, take, context);
}

static void fill_cells(struct lcd_cell *cells, const struct lcd_unit *unit) {
    static const uint8_t kinds[] = {[LCD_UNIT_ROM] = LCD_CELL_ROM,
                                    [LCD_UNIT_PICTURE] = LCD_CELL_PICTURE,
                                    [LCD_UNIT_DRAWN] = LCD_CELL_DRAWN};
    struct lcd_cell cell = {
        .character = unit->character,
        .source = unit->source,
        .code = (uint8_t)unit->code,
        .kind = kinds[unit->kind],
        .width = unit->cells,
    };
    cells[0] = cell;
    if (unit->cells == 2) {
        cells[0].code = (uint8_t)(unit->code >> 8);
        cells[1] = cell;
        cells[1].width = 0;
    }
}

struct writing {
    struct lcd_sheet *sheet;
    struct lcd_pen *pen;
};

static struct lcd_cell *erase_at_cursor(struct lcd_sheet *sheet) {
    struct lcd_cell *cell = &sheet->cells[lcd_layout_cell(&sheet->layout, sheet->row, sheet->col)];
    lcd_cell_erase(cell);
    sheet->col++;
    return cell;
}

/* Moves the cursor on to where `cells` fit, and blanks what it passes. False past the last row. */
static bool find_room(struct lcd_sheet *sheet, int cells) {
    const struct lcd_layout *layout = &sheet->layout;
    while (sheet->row < layout->rows) {
        if (sheet->col == layout->cols) {
            sheet->col = 0;
            sheet->row++;
        } else if (cells == 2 && (sheet->col + 1 == layout->cols ||
                                  !lcd_layout_starts_pair(layout, (size_t)sheet->col))) {
            erase_at_cursor(sheet);
        } else {
            return true;
        }
    }
    return false;
}

static bool write_unit(void *context, const struct lcd_unit *unit) {
    struct writing *writing = context;
    struct lcd_sheet *sheet = writing->sheet;
    if (unit->kind == LCD_UNIT_NEWLINE || unit->kind == LCD_UNIT_RETURN) {
        sheet->col = 0;
        sheet->row += unit->kind == LCD_UNIT_NEWLINE;
        return sheet->row < sheet->layout.rows;
    }
    if (!find_room(sheet, unit->cells)) {
        return false;
    }
    struct lcd_cell *cell = erase_at_cursor(sheet);
    if (unit->kind == LCD_UNIT_TAB) {
        while (sheet->col % TAB_WIDTH && sheet->col < sheet->layout.cols) {
            erase_at_cursor(sheet);
        }
        return true;
    }
    if (unit->cells == 2) {
        erase_at_cursor(sheet);
    }
    fill_cells(cell, unit);
    writing->pen->substituted += unit->substituted;
    return true;
}

void lcd_sheet_write(struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text,
                     size_t length) {
    if (sheet->row < sheet->layout.rows) {
        shape(pen, text, length, write_unit, &(struct writing){sheet, pen});
    }
}

/* A text laid out on one row, from column 0. */
struct row {
    const struct lcd_layout *layout;
    struct lcd_cell *cells; /* blank to begin with; NULL to measure only */
    size_t width, capacity;
    unsigned substituted;
    bool has_pair;
};

static bool lay_out_unit(void *context, const struct lcd_unit *unit) {
    struct row *row = context;
    if (unit->kind == LCD_UNIT_TAB) {
        row->width += TAB_WIDTH - row->width % TAB_WIDTH;
    } else if (unit->kind == LCD_UNIT_NEWLINE || unit->kind == LCD_UNIT_RETURN) {
        row->width++;
    } else {
        size_t start =
            row->width + (unit->cells == 2 && !lcd_layout_starts_pair(row->layout, row->width));
        row->width = start + unit->cells;
        if (row->cells && row->width <= row->capacity) {
            fill_cells(&row->cells[start], unit);
            row->substituted += unit->substituted;
            row->has_pair |= unit->cells == 2;
        }
    }
    return row->width < row->capacity;
}

static int aligned_start(const struct row *row, int cols, enum lcd_align align) {
    if (align == LCD_ALIGN_LEFT || row->width >= (size_t)cols) {
        return 0;
    }
    int spare = cols - (int)row->width;
    int start = align == LCD_ALIGN_CENTER ? spare / 2 : spare;
    return row->has_pair && row->layout->pairs != LCD_PAIRS_ANYWHERE ? start - start % 2 : start;
}

void lcd_sheet_line(struct lcd_sheet *sheet, struct lcd_pen *pen, int row, const char *text,
                    size_t length, enum lcd_align align) {
    int span = lcd_layout_span(&sheet->layout);
    struct lcd_cell cells[LCD_MAX_LINE];
    for (int col = 0; col < span; col++) {
        cells[col] = LCD_BLANK_CELL;
    }
    struct row laid = {.layout = &sheet->layout, .cells = cells, .capacity = (size_t)span};
    shape(pen, text, length, lay_out_unit, &laid);
    pen->substituted += laid.substituted;

    int start = aligned_start(&laid, sheet->layout.cols, align);
    for (int col = 0; col < span; col++) {
        sheet->cells[lcd_layout_cell(&sheet->layout, row, col)] =
            col < start ? LCD_BLANK_CELL : cells[col - start];
    }
}

size_t lcd_sheet_measure(const struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text,
                         size_t length) {
    struct row laid = {.layout = &sheet->layout, .capacity = SIZE_MAX};
    shape(pen, text, length, lay_out_unit, &laid);
    return laid.width;
}

bool lcd_pen_can_show(struct lcd_pen *pen, const char *text, size_t length) {
    struct lcd_user_glyphs glyphs = {.has = has_glyph, .table = &pen->glyphs};
    return lcd_can_shape(pen->charset, &glyphs, text, length);
}
