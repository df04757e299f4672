#include "frame/frame.h"

enum { TAB_WIDTH = 4, ICONS_PER_BYTE = 5 };

static const struct lcd_cell blank = {
    .character = ' ', .code = ' ', .kind = LCD_CELL_ROM, .width = 1};

bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel, bool keep,
                    struct lcd_error *error) {
    *frame = (struct lcd_frame){
        .panel = *panel,
        .layout = lcd_layout_of(panel, LCD_SINGLE_HEIGHT),
        .charset = lcd_charset_open(panel, error),
        .modes = {.visible = true, .backlight = true, .scroll = keep ? LCD_UNKNOWN : 0},
        .icons_kept = keep,
        .pixels_kept = keep,
    };
    lcd_frame_clear(frame);
    for (int index = 0; keep && index < LCD_MAX_CELLS; index++) {
        frame->cells[index].kind = LCD_CELL_KEPT;
    }
    return frame->charset != NULL;
}

void lcd_frame_close(struct lcd_frame *frame) {
    lcd_charset_close(frame->charset);
    lcd_glyphs_free(&frame->glyphs);
}

void lcd_frame_clear(struct lcd_frame *frame) {
    for (int index = 0; index < LCD_MAX_CELLS; index++) {
        frame->cells[index] = blank;
    }
    frame->row = frame->col = 0;
}

static bool has_glyph(const void *table, uint32_t character) {
    return lcd_glyphs_find(table, character) != NULL;
}

static void shape(struct lcd_frame *frame, const char *text, size_t length,
                  bool (*take)(void *, const struct lcd_unit *), void *context) {
    struct lcd_user_glyphs glyphs = {.has = has_glyph, .table = &frame->glyphs};
    lcd_shape(frame->charset, frame->glyphs.count ? &glyphs : NULL, text, length, take, context);
}

static void fill_cells(struct lcd_cell *cells, const struct lcd_unit *unit) {
    struct lcd_cell cell = {
        .character = unit->character,
        .source = unit->source,
        .code = (uint8_t)unit->code,
        .kind = unit->kind == LCD_UNIT_ROM ? LCD_CELL_ROM : LCD_CELL_PICTURE,
        .width = unit->cells,
    };
    cells[0] = cell;
    if (unit->cells == 2) {
        cells[0].code = (uint8_t)(unit->code >> 8);
        cells[1] = cell;
        cells[1].width = 0;
    }
}

/* Half of a pair would make the chip read its neighbour as the other half. */
static struct lcd_cell *erase_at_cursor(struct lcd_frame *frame) {
    struct lcd_cell *cell = &frame->cells[lcd_layout_cell(&frame->layout, frame->row, frame->col)];
    if (cell->width != 1) {
        cell[cell->width == 2 ? 1 : -1] = blank;
    }
    *cell = blank;
    frame->col++;
    return cell;
}

/* False once the cursor is past the last row. */
static bool wrap_cursor(struct lcd_frame *frame) {
    if (frame->col == frame->layout.cols) {
        frame->col = 0;
        frame->row++;
    }
    return frame->row < frame->layout.rows;
}

static bool write_unit(void *context, const struct lcd_unit *unit) {
    struct lcd_frame *frame = context;
    if (unit->kind == LCD_UNIT_NEWLINE || unit->kind == LCD_UNIT_RETURN) {
        frame->col = 0;
        frame->row += unit->kind == LCD_UNIT_NEWLINE;
        return frame->row < frame->layout.rows;
    }
    if (unit->cells == 2 && frame->col % 2) {
        erase_at_cursor(frame);
    }
    if (!wrap_cursor(frame)) {
        return false;
    }
    struct lcd_cell *cell = erase_at_cursor(frame);
    if (unit->kind == LCD_UNIT_TAB) {
        while (frame->col % TAB_WIDTH && frame->col < frame->layout.cols) {
            erase_at_cursor(frame);
        }
        return true;
    }
    fill_cells(cell, unit);
    frame->col += unit->cells - 1;
    frame->substituted += unit->substituted;
    return true;
}

void lcd_frame_write(struct lcd_frame *frame, const char *text, size_t length) {
    if (frame->row < frame->layout.rows) {
        shape(frame, text, length, write_unit, frame);
    }
}

/* A text laid out on one row, from column 0. */
struct row {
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
        size_t start = unit->cells == 2 ? row->width + row->width % 2 : row->width;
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
    return row->has_pair ? start - start % 2 : start;
}

void lcd_frame_line(struct lcd_frame *frame, int row, const char *text, size_t length,
                    enum lcd_align align) {
    int span = lcd_layout_span(&frame->layout);
    struct lcd_cell cells[LCD_MAX_LINE];
    for (int col = 0; col < span; col++) {
        cells[col] = blank;
    }
    struct row laid = {.cells = cells, .capacity = (size_t)span};
    shape(frame, text, length, lay_out_unit, &laid);
    frame->substituted += laid.substituted;

    int start = aligned_start(&laid, frame->layout.cols, align);
    for (int col = 0; col < span; col++) {
        frame->cells[lcd_layout_cell(&frame->layout, row, col)] =
            col < start ? blank : cells[col - start];
    }
}

size_t lcd_frame_measure(struct lcd_frame *frame, const char *text, size_t length) {
    struct row laid = {.capacity = SIZE_MAX};
    shape(frame, text, length, lay_out_unit, &laid);
    return laid.width;
}

void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on) {
    int position = frame->panel.reverse_segments ? LCD_ICONS - 1 - segment : segment;
    uint8_t *byte = &frame->icons[position / ICONS_PER_BYTE];
    int bit = 1 << (ICONS_PER_BYTE - 1 - position % ICONS_PER_BYTE);
    *byte = (uint8_t)(on ? *byte | bit : *byte & ~bit);
    frame->icons_kept = false;
    frame->modes.icon_display |= on;
}

void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height) {
    frame->modes.double_height = height;
    frame->layout = lcd_layout_of(&frame->panel, height);
}

void lcd_frame_use_canvas(struct lcd_frame *frame, const struct lcd_canvas *canvas) {
    frame->canvas = canvas;
    frame->pixels_kept = false;
    if (frame->modes.scroll == LCD_UNKNOWN) {
        frame->modes.scroll = 0;
    }
}
