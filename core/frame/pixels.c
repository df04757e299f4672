#include "frame/pixels.h"

#include <string.h>

#include "base/drawn_text.h"

enum { WORD_DOTS = 16 };

struct box {
    int left, top, right, bottom; /* all included */
};

/* Cells at the right edge take in the dots that are too few for another cell. */
static struct box box_of(const struct lcd_frame *frame, int row, int col, int rows, int cols) {
    const struct lcd_cell_font *font = &frame->font;
    bool at_edge = col + cols == frame->sheet.layout.cols;
    return (struct box){.left = col * font->width,
                        .top = row * font->height,
                        .right = (at_edge ? frame->panel->width : (col + cols) * font->width) - 1,
                        .bottom = (row + rows) * font->height - 1};
}

static void paint(struct lcd_canvas *canvas, struct box box, enum lcd_color color) {
    lcd_canvas_box(canvas, box.left, box.top, box.right, box.bottom, color);
}

static void paint_canvases(struct lcd_canvas *canvas, const struct lcd_frame *frame) {
    if (frame->canvas) {
        memcpy(canvas->bits, frame->canvas->bits, lcd_canvas_bytes(canvas));
    }
    for (const struct lcd_layer *layer = frame->layers; layer; layer = layer->above) {
        const struct lcd_layout *layout = &layer->sheet.layout;
        struct box box = box_of(frame, layer->row, layer->col, layout->rows, layout->cols);
        paint(canvas, box, LCD_COLOR_OFF);
        if (layer->canvas) {
            lcd_canvas_blit(canvas, layer->canvas, box.left, box.top, LCD_COLOR_ON);
        }
    }
}

static void paint_character(struct lcd_canvas *canvas, const struct lcd_cell_font *font,
                            const struct lcd_cell *cell, int row, int col) {
    struct lcd_cell_dots dots;
    lcd_cell_font_draw(font, cell, &dots);
    int left = col * font->width, right = left + cell->width * font->width;
    uint8_t *top = canvas->bits + (size_t)(row * font->height) * canvas->stride;
    for (int x = left - left % 8; x < right; x += 8) {
        int taken = x > left ? x - left : 0, skipped = x < left ? left - x : 0;
        uint8_t *byte = top + x / 8;
        for (int y = 0; y < font->height; y++, byte += canvas->stride) {
            *byte ^= (uint8_t)(dots.rows[y] << taken >> (56 + skipped));
        }
    }
}

static void paint_row(struct lcd_canvas *canvas, const struct lcd_frame *frame,
                      const struct lcd_sheet *view, int row) {
    const struct lcd_layout *layout = &view->layout;
    for (int col = 0; col < layout->cols; col++) {
        const struct lcd_cell *cell =
            &view->cells[lcd_layout_cell(layout, row, col + frame->modes.shift)];
        if (cell->kind == LCD_CELL_DRAWN && cell->width && col + cell->width <= layout->cols) {
            paint_character(canvas, &frame->font, cell, row, col);
        }
        if (cell->highlighted) {
            paint(canvas, box_of(frame, row, col, 1, 1), LCD_COLOR_XOR);
        }
    }
}

static bool look_alike(const struct lcd_cell *a, const struct lcd_cell *b, int count) {
    for (; count > 0; count--, a++, b++) {
        if (a->character != b->character || a->source != b->source || a->kind != b->kind ||
            a->width != b->width || a->highlighted != b->highlighted) {
            return false;
        }
    }
    return true;
}

static void paint_changed_rows(struct lcd_canvas *canvas, const struct lcd_frame *frame,
                               const struct lcd_sheet *view) {
    struct lcd_painted *painted = frame->painted;
    struct lcd_canvas text = *canvas;
    text.bits = painted->bits;
    int cols = view->layout.cols;
    size_t row_bytes = (size_t)frame->font.height * text.stride;
    for (int row = 0; row < view->layout.rows; row++) {
        int first = view->layout.row_start[row];
        if (!painted->current || !look_alike(&painted->cells[first], &view->cells[first], cols)) {
            memset(text.bits + (size_t)row * row_bytes, 0, row_bytes);
            paint_row(&text, frame, view, row);
            memcpy(&painted->cells[first], &view->cells[first], (size_t)cols * sizeof *view->cells);
        }
    }
    painted->current = true;
    uint8_t *restrict bits = canvas->bits;
    for (size_t index = 0; index < LCD_PIXEL_BYTES; index++) {
        bits[index] ^= painted->bits[index];
    }
}

static void name_cells(uint32_t *characters, const struct lcd_frame *frame,
                       const struct lcd_sheet *view) {
    const struct lcd_layout *layout = &view->layout;
    for (int row = 0; row < layout->rows; row++) {
        for (int col = 0; col < layout->cols; col++) {
            const struct lcd_cell *cell =
                &view->cells[lcd_layout_cell(layout, row, col + frame->modes.shift)];
            uint32_t character = cell->width ? cell->character : LCD_DRAWN_RIGHT_HALF;
            *characters++ = cell->kind == LCD_CELL_DRAWN && character != ' ' ? character : 0;
        }
    }
}

/* Nothing wakes up to make it blink, so the blinking cursor is a steady block. */
static void paint_cursor(struct lcd_canvas *canvas, const struct lcd_frame *frame,
                         const struct lcd_sheet *view) {
    struct box box = box_of(frame, view->row, view->col, 1, 1);
    box.right = box.left + frame->font.width - 1;
    box.top = view->cursor_blink ? box.top : box.bottom;
    if (view->cursor_line || view->cursor_blink) {
        paint(canvas, box, LCD_COLOR_XOR);
    }
}

static uint8_t mirrored(unsigned byte) {
    byte = (byte & 0xF0) >> 4 | (byte & 0x0F) << 4;
    byte = (byte & 0xCC) >> 2 | (byte & 0x33) << 2;
    return (uint8_t)((byte & 0xAA) >> 1 | (byte & 0x55) << 1);
}

static void turn_round(struct lcd_canvas *canvas) {
    uint8_t *first = canvas->bits, *last = first + lcd_canvas_bytes(canvas) - 1;
    for (; first < last; first++, last--) {
        uint8_t byte = *first;
        *first = mirrored(*last);
        *last = mirrored(byte);
    }
}

static void claim_words(struct lcd_scene_pixels *pixels, const struct lcd_frame *frame,
                        struct box box) {
    if (frame->upside_down) {
        int right = frame->panel->width - 1, bottom = frame->panel->height - 1;
        box = (struct box){right - box.right, bottom - box.bottom, right - box.left,
                           bottom - box.top};
    }
    unsigned words = (2U << box.right / WORD_DOTS) - (1U << box.left / WORD_DOTS);
    for (int y = box.top; y <= box.bottom; y++) {
        pixels->kept_words[y] &= (uint16_t)~words;
    }
}

/* Where all text is pixels, a panel that was taken over gives up only the words that are drawn on.
 * False if there are none. */
static bool keep_undrawn_words(struct lcd_scene_pixels *pixels, const struct lcd_frame *frame,
                               const struct lcd_sheet *view) {
    const struct lcd_layout *layout = &view->layout;
    int drawn = 0;
    memset(pixels->kept_words, 0xFF, sizeof pixels->kept_words);
    for (int index = 0; index < layout->cells; index++) {
        if (view->cells[index].kind != LCD_CELL_KEPT) {
            claim_words(pixels, frame,
                        box_of(frame, index / layout->cols, index % layout->cols, 1, 1));
            drawn++;
        }
    }
    if (drawn == layout->cells) {
        memset(pixels->kept_words, 0, sizeof pixels->kept_words); /* the margin too */
    }
    return drawn > 0;
}

bool lcd_compose_pixels(struct lcd_scene_pixels *pixels, const struct lcd_frame *frame,
                        const struct lcd_sheet *view) {
    struct lcd_canvas canvas = lcd_canvas_layout(frame->panel->width, frame->panel->height);
    canvas.bits = pixels->bits;
    memset(pixels->bits, 0, sizeof pixels->bits);
    memset(pixels->kept_words, 0, sizeof pixels->kept_words);
    if (pixels->characters) {
        name_cells(pixels->characters, frame, view);
    }
    if (frame->modes.pixels_kept &&
        !(frame->font.alone && keep_undrawn_words(pixels, frame, view))) {
        return false;
    }
    paint_canvases(&canvas, frame);
    if (frame->font.alone) {
        paint_changed_rows(&canvas, frame, view);
        paint_cursor(&canvas, frame, view);
    }
    for (int row = 0; !frame->font.alone && row < view->layout.rows; row++) {
        paint_row(&canvas, frame, view, row);
    }
    if (frame->upside_down) {
        turn_round(&canvas);
    }
    return true;
}
