#include "frame/frame.h"

#include <errno.h>
#include <stdlib.h>

#include "text/charset.h"

enum { ICONS_PER_BYTE = 5 };

static struct lcd_layout first_layout(const struct lcd_frame *frame) {
    const struct lcd_panel *panel = frame->panel;
    const struct lcd_cell_font *font = &frame->font;
    return font->alone ? lcd_layout_grid(panel->width / font->width, panel->height / font->height,
                                         LCD_PAIRS_ANYWHERE)
                       : lcd_layout_of(panel, LCD_SINGLE_HEIGHT);
}

bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel,
                    const struct lcd_frame_options *options, struct lcd_error *error) {
    bool keep = options->keep;
    *frame = (struct lcd_frame){
        .panel = panel,
        .traits = lcd_traits_of(panel),
        .font = options->font,
        .upside_down = options->upside_down,
        .modes = {.visible = true, .pixels_kept = keep, .scroll = keep ? LCD_UNKNOWN : 0},
        .icons_kept = keep,
    };
    frame->font.glyphs = &frame->pen.glyphs;
    if (frame->font.typeface) {
        lcd_typeface_share(frame->font.typeface);
    }
    struct lcd_sheet *sheet = &frame->sheet;
    sheet->layout = first_layout(frame);
    sheet->capacity = sheet->layout.cells;
    size_t cell_bytes = (size_t)sheet->capacity * sizeof *sheet->cells;
    sheet->cells = malloc(cell_bytes);
    frame->painted = frame->font.alone ? calloc(1, sizeof *frame->painted + cell_bytes) : NULL;
    if (!sheet->cells || (frame->font.alone && !frame->painted)) {
        return lcd_fail(error, ENOMEM, "not enough memory for a display");
    }
    lcd_sheet_clear(sheet, keep);
    struct lcd_text_options text = {
        .romanize = options->romanize,
        .drawn_cells = frame->font.kind == LCD_FONT_OF_CHIP ? NULL : lcd_cell_font_cells,
        .font = &frame->font,
        .drawn_only = frame->font.alone};
    frame->pen.charset = lcd_charset_new(panel, &text, error);
    return frame->pen.charset != NULL;
}

void lcd_frame_close(struct lcd_frame *frame) {
    lcd_charset_close(frame->pen.charset);
    lcd_glyphs_free(&frame->pen.glyphs);
    lcd_typeface_close(frame->font.typeface);
    free(frame->sheet.cells);
    free(frame->painted);
}

void lcd_frame_define_glyph(struct lcd_frame *frame, const struct lcd_glyph *glyph) {
    lcd_glyphs_define(&frame->pen.glyphs, glyph);
    if (frame->painted) {
        frame->painted->current = false;
    }
}

void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on) {
    int position = frame->panel->reverse_segments ? LCD_ICONS - 1 - segment : segment;
    uint8_t *byte = &frame->icons[position / ICONS_PER_BYTE];
    int bit = 1 << (ICONS_PER_BYTE - 1 - position % ICONS_PER_BYTE);
    *byte = (uint8_t)(on ? *byte | bit : *byte & ~bit);
    frame->icons_kept = false;
    frame->modes.icon_display |= on;
}

void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height) {
    frame->modes.double_height = height;
    frame->sheet.layout = lcd_layout_of(frame->panel, height);
}

void lcd_frame_own_pixels(struct lcd_frame *frame) {
    frame->modes.pixels_kept = false;
    if (frame->modes.scroll == LCD_UNKNOWN) {
        frame->modes.scroll = 0;
    }
}

struct lcd_layout lcd_frame_layer_layout(const struct lcd_frame *frame, int col, int cols,
                                         int rows) {
    enum lcd_pairs pairs = frame->sheet.layout.pairs;
    return lcd_layout_grid(cols, rows, pairs == LCD_PAIRS_EVEN && col % 2 ? LCD_PAIRS_ODD : pairs);
}

void lcd_frame_show_layer(struct lcd_frame *frame, struct lcd_layer *layer) {
    const struct lcd_layout *layout = &frame->sheet.layout, *own = &layer->sheet.layout;
    lcd_layer_show(&frame->layers, layer);
    /* What was found on the glass cannot be put back, so hiding the layer leaves blanks. */
    for (int row = layer->row; row < layer->row + own->rows && row < layout->rows; row++) {
        for (int col = layer->col; col < layer->col + own->cols; col++) {
            struct lcd_cell *cell =
                &frame->sheet.cells[lcd_layout_cell(layout, row, col + frame->modes.shift)];
            *cell = cell->kind == LCD_CELL_KEPT ? LCD_BLANK_CELL : *cell;
        }
    }
}
