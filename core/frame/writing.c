#include "frame/writing.h"

#include "text/order.h"

enum {
    TAB_WIDTH = 4,
    /* A row's units, and as many direction marks. Further marks are ignored. */
    MAX_ROW_UNITS = 2 * LCD_MAX_LINE
};

static bool has_glyph(const void *table, uint32_t character) {
    return lcd_glyphs_find(table, character) != NULL;
}

void lcd_pen_start(struct lcd_pen *pen, struct lcd_shaper *shaper, struct lcd_user_glyphs *glyphs) {
    *glyphs = (struct lcd_user_glyphs){.has = has_glyph, .table = &pen->glyphs};
    lcd_shaper_start(shaper, pen->charset, pen->glyphs.count ? glyphs : NULL);
}

static inline void fill_cells(struct lcd_cell *cells, const struct lcd_unit *unit) {
    static const uint8_t kinds[] = {[LCD_UNIT_ROM] = LCD_CELL_ROM,
                                    [LCD_UNIT_PICTURE] = LCD_CELL_PICTURE,
                                    [LCD_UNIT_DRAWN] = LCD_CELL_DRAWN};
    struct lcd_cell cell = {
        .character = unit->character,
        .source = unit->source,
        .code = (uint8_t)unit->code,
        .kind = kinds[unit->kind],
        .width = unit->cells,
        .part = unit->part,
        .parts = unit->parts,
    };
    cells[0] = cell;
    if (unit->cells == 2) {
        cells[0].code = (uint8_t)(unit->code >> 8);
        cells[1] = cell;
        cells[1].width = 0;
    }
}

static bool breaks_line(const struct lcd_unit *unit) {
    return unit->kind == LCD_UNIT_NEWLINE || unit->kind == LCD_UNIT_RETURN;
}

/* The column after a unit that is put at `col`, or at the next one if a pair cannot start there. */
static size_t column_after(const struct lcd_layout *layout, size_t col,
                           const struct lcd_unit *unit) {
    if (unit->kind == LCD_UNIT_TAB) {
        return col + TAB_WIDTH - col % TAB_WIDTH;
    }
    return col + unit->cells + (unit->cells == 2 && !lcd_layout_starts_pair(layout, col));
}

/* Whether `unit` is the first of a spelled numeral that would not end by the column `edge`. */
static bool numeral_crosses(const struct lcd_shaper *shaper, const struct lcd_layout *layout,
                            size_t col, const struct lcd_unit *unit, size_t edge) {
    if (unit->parts < 2 || unit->part > 0) {
        return false;
    }
    for (size_t part = 0; part < unit->parts; part++) {
        col = column_after(layout, col, &shaper->spelling.units[part]);
    }
    return col > edge;
}

/* A text on its way into rows. Each row is laid out in the order of the text, which says what fits.
 * If the text may run from right to left, the row is then laid out again as it is to be shown. */
struct writing {
    const struct lcd_layout *layout;
    struct lcd_pen *pen;
    struct lcd_cell *row;
    size_t first, col, edge; /* where this stretch of the row starts, has got to, and must end */
    size_t units_to_skip;
    bool has_pair;
    enum lcd_direction direction;
    size_t count;
    struct lcd_user_glyphs glyphs;
    struct lcd_shaper shaper;
    struct lcd_unit units[MAX_ROW_UNITS]; /* of the stretch, if the shaper keeps marks */
};

static void start_stretch(struct writing *writing, size_t col, size_t edge) {
    writing->first = writing->col = col;
    writing->edge = edge;
    writing->count = 0;
}

static void start_writing(struct writing *writing, const struct lcd_layout *layout,
                          struct lcd_pen *pen, struct lcd_cell *row) {
    writing->layout = layout;
    writing->pen = pen;
    writing->row = row;
    writing->units_to_skip = 0;
    writing->has_pair = false;
    writing->direction = LCD_DIRECTION_OF_TEXT;
    lcd_pen_start(pen, &writing->shaper, &writing->glyphs);
}

static void blank_up_to(struct writing *writing, size_t end) {
    for (; writing->col < end; writing->col++) {
        writing->row[writing->col] = LCD_BLANK_CELL;
    }
}

static void record(struct writing *writing, const struct lcd_unit *unit) {
    size_t limit = unit->cells ? MAX_ROW_UNITS : MAX_ROW_UNITS - LCD_MAX_LINE;
    if (writing->shaper.keeps_marks && writing->count < limit) {
        writing->units[writing->count++] = *unit;
    }
}

/* Puts a unit that takes cells, if it fits. */
static bool place(struct writing *writing, const struct lcd_unit *unit) {
    size_t end = column_after(writing->layout, writing->col, unit);
    if (end > writing->edge) {
        return false;
    }
    blank_up_to(writing, end - unit->cells);
    fill_cells(&writing->row[writing->col], unit);
    writing->col = end;
    return true;
}

/* Adds any unit to the stretch. A line break is a blank. False if there is no room for it. */
static bool add(struct writing *writing, const struct lcd_unit *unit) {
    static const struct lcd_unit blank = {
        .kind = LCD_UNIT_ROM, .character = ' ', .code = ' ', .cells = 1};
    if (unit->kind == LCD_UNIT_TAB || breaks_line(unit)) {
        size_t start = writing->col, end = column_after(writing->layout, start, unit);
        while (writing->col < end && place(writing, &blank)) {
            record(writing, &blank);
        }
        return writing->col > start;
    }
    if (unit->kind != LCD_UNIT_MARK && !place(writing, unit)) {
        return false;
    }
    record(writing, unit);
    writing->pen->substituted += unit->substituted;
    writing->has_pair |= unit->cells == 2;
    return true;
}

/* The quick way for most units: one cell of ROM that fits, in text that needs no ordering. */
static inline bool add_plain(struct writing *writing, const struct lcd_unit *unit) {
    if (unit->kind != LCD_UNIT_ROM || unit->cells != 1 || unit->parts || unit->substituted ||
        writing->shaper.keeps_marks || writing->col == writing->edge) {
        return false;
    }
    fill_cells(&writing->row[writing->col++], unit);
    return true;
}

/* The start of a spelled numeral would read as another number, so `?` takes the numeral's place. */
static void add_cut_numeral(struct writing *writing, const struct lcd_unit *first) {
    struct lcd_unit unknown = lcd_sign_unit(&writing->shaper.spelling, '?');
    unknown.substituted = true;
    add(writing, &unknown);
    writing->units_to_skip = first->parts - 1U;
}

static void order_stretch(struct writing *writing) {
    int order[MAX_ROW_UNITS];
    if (!writing->count || !lcd_order_units(&writing->shaper.spelling, writing->units,
                                            writing->count, &writing->direction, order)) {
        return;
    }
    size_t end = writing->col;
    writing->col = writing->first;
    for (size_t index = 0; index < writing->count; index++) {
        const struct lcd_unit *unit = &writing->units[order[index]];
        if (unit->kind != LCD_UNIT_MARK) {
            place(writing, unit);
        }
    }
    blank_up_to(writing, end);
}

/* Text that goes on from a sheet's cursor, and wraps. */
struct flow {
    struct lcd_sheet *sheet;
    struct lcd_cell row[LCD_MAX_LINE];
    struct writing writing;
};

/* Copies the stretch to the sheet, and leaves the cursor after it. */
static void finish_row(struct flow *flow) {
    struct lcd_sheet *sheet = flow->sheet;
    struct writing *writing = &flow->writing;
    for (size_t col = writing->first; col < writing->col; col++) {
        lcd_cell_erase(&sheet->cells[lcd_layout_cell(&sheet->layout, sheet->row, (int)col)]);
    }
    for (size_t col = writing->first; col < writing->col; col++) {
        sheet->cells[lcd_layout_cell(&sheet->layout, sheet->row, (int)col)] = flow->row[col];
    }
    sheet->col = (int)writing->col;
}

/* False past the last row. */
static bool go_to_row(struct flow *flow, int row, bool blanks_the_rest) {
    order_stretch(&flow->writing);
    if (blanks_the_rest) {
        blank_up_to(&flow->writing, flow->writing.edge);
    }
    finish_row(flow);
    flow->sheet->row = row;
    flow->sheet->col = 0;
    start_stretch(&flow->writing, 0, flow->writing.edge);
    return row < flow->sheet->layout.rows;
}

static bool flow_unit(void *context, const struct lcd_unit *unit) {
    struct flow *flow = context;
    struct writing *writing = &flow->writing;
    const struct lcd_layout *layout = writing->layout;
    if (add_plain(writing, unit)) {
        return true;
    }
    if (writing->units_to_skip) {
        writing->units_to_skip--;
        return true;
    }
    if (breaks_line(unit)) {
        bool goes_on = go_to_row(flow, flow->sheet->row + (unit->kind == LCD_UNIT_NEWLINE), false);
        writing->direction = LCD_DIRECTION_OF_TEXT;
        return goes_on;
    }
    while (true) {
        bool crosses = numeral_crosses(&writing->shaper, layout, writing->col, unit, writing->edge);
        bool is_last_row = flow->sheet->row + 1 == layout->rows;
        if (crosses && writing->col < writing->edge && (is_last_row || writing->col == 0)) {
            add_cut_numeral(writing, unit);
            return !is_last_row;
        }
        if (!crosses && add(writing, unit)) {
            return true;
        }
        if (!go_to_row(flow, flow->sheet->row + 1, true)) {
            return false;
        }
    }
}

/* Text that is written in several calls must not join into another number either. */
static void follow_cells_before_cursor(const struct lcd_sheet *sheet, struct lcd_shaper *shaper) {
    for (int col = sheet->col > 2 ? sheet->col - 2 : 0; col < sheet->col; col++) {
        const struct lcd_cell *cell =
            &sheet->cells[lcd_layout_cell(&sheet->layout, sheet->row, col)];
        lcd_numerals_follow(&shaper->numerals,
                            &(struct lcd_unit){.character = cell->character, .parts = cell->parts});
    }
}

void lcd_sheet_write(struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text,
                     size_t length) {
    if (sheet->row >= sheet->layout.rows) {
        return;
    }
    struct flow flow;
    struct writing *writing = &flow.writing;
    flow.sheet = sheet;
    start_writing(writing, &sheet->layout, pen, flow.row);
    start_stretch(writing, (size_t)sheet->col, (size_t)sheet->layout.cols);
    writing->shaper.keeps_marks = lcd_may_run_right_to_left(text, length);
    follow_cells_before_cursor(sheet, &writing->shaper);
    lcd_shaper_run(&writing->shaper, text, length, flow_unit, &flow);
    if (sheet->row < sheet->layout.rows) {
        order_stretch(writing);
        finish_row(&flow);
    }
}

static bool line_unit(void *context, const struct lcd_unit *unit) {
    struct writing *writing = context;
    if (add_plain(writing, unit)) {
        return true;
    }
    if (writing->units_to_skip) {
        writing->units_to_skip--;
        return true;
    }
    if (numeral_crosses(&writing->shaper, writing->layout, writing->col, unit, writing->edge)) {
        add_cut_numeral(writing, unit);
    } else if (add(writing, unit)) {
        return true;
    } else {
        writing->units_to_skip = 0;
    }
    /* What is in view is ordered by itself, so that it holds the start of the text. */
    size_t span = (size_t)lcd_layout_span(writing->layout);
    order_stretch(writing);
    blank_up_to(writing, writing->edge);
    start_stretch(writing, writing->edge, span);
    return writing->col < span && (writing->units_to_skip || add(writing, unit));
}

static int aligned_start(const struct writing *writing, enum lcd_align align) {
    int spare = writing->layout->cols - (int)writing->col;
    if (align == LCD_ALIGN_LEFT || spare <= 0) {
        return 0;
    }
    int start = align == LCD_ALIGN_CENTER ? spare / 2 : spare;
    bool keeps_parity = writing->has_pair && writing->layout->pairs != LCD_PAIRS_ANYWHERE;
    return keeps_parity ? start - start % 2 : start;
}

void lcd_sheet_line(struct lcd_sheet *sheet, struct lcd_pen *pen, int row, const char *text,
                    size_t length, enum lcd_align align) {
    const struct lcd_layout *layout = &sheet->layout;
    int span = lcd_layout_span(layout);
    struct lcd_cell cells[LCD_MAX_LINE];
    struct writing writing;
    start_writing(&writing, layout, pen, cells);
    writing.shaper.keeps_marks = lcd_may_run_right_to_left(text, length);
    start_stretch(&writing, 0, (size_t)(writing.shaper.keeps_marks ? layout->cols : span));
    lcd_shaper_run(&writing.shaper, text, length, line_unit, &writing);
    order_stretch(&writing);

    int start = aligned_start(&writing, align), end = start + (int)writing.col;
    for (int col = 0; col < span; col++) {
        sheet->cells[lcd_layout_cell(layout, row, col)] =
            col < start || col >= end ? LCD_BLANK_CELL : cells[col - start];
    }
}

struct measure {
    const struct lcd_layout *layout;
    size_t width;
};

static bool measure_unit(void *context, const struct lcd_unit *unit) {
    struct measure *measure = context;
    measure->width = column_after(measure->layout, measure->width, unit);
    return true;
}

size_t lcd_sheet_measure(const struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text,
                         size_t length) {
    struct measure measure = {.layout = &sheet->layout};
    struct lcd_user_glyphs glyphs;
    struct lcd_shaper shaper;
    lcd_pen_start(pen, &shaper, &glyphs);
    lcd_shaper_run(&shaper, text, length, measure_unit, &measure);
    return measure.width;
}

bool lcd_pen_can_show(struct lcd_pen *pen, const char *text, size_t length) {
    struct lcd_user_glyphs glyphs = {.has = has_glyph, .table = &pen->glyphs};
    return lcd_can_shape(pen->charset, &glyphs, text, length);
}
