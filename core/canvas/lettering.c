#include "canvas/lettering.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "canvas/wrapping.h"

struct page {
    const struct lcd_text *text;
    struct lcd_line_setter setter;
    struct lcd_canvas *canvas; /* NULL when measuring */
    int64_t x, y;
    struct lcd_extent extent; /* of the lines so far */
};

/* One line further than the canvas, since accents may rise above their line. */
static bool is_full(const struct page *page) {
    return page->canvas && lcd_offset(page->y, page->extent.height) >=
                               page->canvas->height + page->setter.pen.metrics.height;
}

static int64_t indent_of(const struct lcd_text *text, int64_t line_width) {
    return text->align == LCD_TEXT_LEFT    ? 0
           : text->align == LCD_TEXT_RIGHT ? text->width - line_width
                                           : (text->width - line_width) / 2;
}

static bool add_line(struct page *page, const char *line, size_t length,
                     enum lcd_direction direction) {
    struct lcd_pen *pen = &page->setter.pen;
    pen->x = pen->widest = 0;
    bool measures = !page->canvas || page->text->align != LCD_TEXT_LEFT;
    bool done = !measures || lcd_set_line(&page->setter, line, length, direction);
    if (done && page->canvas) {
        pen->canvas = page->canvas;
        pen->left = lcd_offset(page->x, indent_of(page->text, pen->widest));
        pen->top = lcd_offset(page->y, page->extent.height);
        pen->x = 0;
        done = lcd_set_line(&page->setter, line, length, direction);
        pen->canvas = NULL;
    }
    page->extent.width = pen->widest > page->extent.width ? pen->widest : page->extent.width;
    page->extent.height += pen->metrics.height;
    return done;
}

static bool add_paragraph(struct page *page, const char *text, size_t length) {
    enum lcd_direction direction = lcd_paragraph_direction(&page->setter.pen, text, length);
    if (page->text->width == 0) {
        return add_line(page, text, length, direction);
    }
    struct lcd_wrapping wrapping = {.text = text, .length = length, .width = page->text->width};
    do {
        size_t start = wrapping.start, end = 0;
        if (!lcd_wrap_line(&wrapping, &page->setter, &end) ||
            !add_line(page, text + start, end - start, direction)) {
            return false;
        }
    } while (wrapping.start < length && !is_full(page));
    return true;
}

/* The length of the line feed, line separator or paragraph separator at `text`, or 0. */
static size_t line_end_at(const char *text, size_t length) {
    if (length >= 3 && text[0] == '\xE2' &&
        (memcmp(text, "\u2028", 3) == 0 || memcmp(text, "\u2029", 3) == 0)) {
        return 3;
    }
    return text[0] == '\n';
}

static bool lay_out(struct page *page) {
    const char *text = page->text->bytes;
    size_t length = page->text->length, start = 0;
    bool done = true;
    for (size_t at = 0; done && at < length;) {
        size_t ending = line_end_at(text + at, length - at);
        if (ending) {
            done = is_full(page) || add_paragraph(page, text + start, at - start);
            start = at + ending;
        }
        at += ending ? ending : 1;
    }
    done = done && (is_full(page) || add_paragraph(page, text + start, length - start));
    lcd_bidi_close(page->setter.bidi);
    return done;
}

static struct page page_for(const struct lcd_text *text, struct lcd_error *error) {
    return (struct page){.text = text,
                         .setter = {.pen = lcd_pen_for(text->typeface), .error = error}};
}

bool lcd_canvas_text(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_text *text,
                     enum lcd_color color, struct lcd_error *error) {
    struct page page = page_for(text, error);
    page.x = x;
    page.y = y;
    if (color != LCD_COLOR_XOR && lcd_is_simple_text(text->bytes, text->length)) {
        page.canvas = canvas;
        page.setter.pen.color = color;
        return lay_out(&page);
    }
    /* The letters are collected first: under XOR those that overlap would cancel each other, and
     * a failure half way must leave no trace. */
    struct lcd_canvas mask = lcd_canvas_layout(canvas->width, canvas->height);
    mask.bits = calloc(1, lcd_canvas_bytes(&mask));
    if (!mask.bits) {
        return lcd_fail(error, ENOMEM, "not enough memory");
    }
    page.canvas = &mask;
    page.setter.pen.color = LCD_COLOR_ON;
    bool done = lay_out(&page);
    for (size_t i = 0, size = done ? lcd_canvas_bytes(&mask) : 0; i < size; i++) {
        uint8_t under = canvas->bits[i], ink = mask.bits[i];
        canvas->bits[i] = (uint8_t)(color == LCD_COLOR_XOR  ? under ^ ink
                                    : color == LCD_COLOR_ON ? under | ink
                                                            : under & ~ink);
    }
    free(mask.bits);
    return done;
}

bool lcd_text_extent(const struct lcd_text *text, struct lcd_extent *extent,
                     struct lcd_error *error) {
    struct page page = page_for(text, error);
    bool done = lay_out(&page);
    *extent = page.extent;
    return done;
}
