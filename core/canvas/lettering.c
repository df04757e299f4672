#include "canvas/lettering.h"

#include <stdlib.h>

#include "canvas/shapes.h"
#include "text/font.h"
#include "text/shaper.h"

enum {
    BUILT_IN_ASCENT = LCD_FONT_HEIGHT - 1,
    BUILT_IN_ADVANCE = LCD_FONT_WIDTH + 1,
    TAB_SPACES = 4
};

struct pen {
    struct lcd_typeface *typeface;
    struct lcd_canvas *canvas; /* NULL when measuring */
    enum lcd_color color;
    int64_t origin_x, origin_y;
    int64_t x, y, widest; /* from the origin */
    int ascent, line_height;
    int dot_width, dot_height; /* of the built-in font, enlarged to suit the typeface */
};

static struct pen make_pen(struct lcd_typeface *typeface) {
    struct lcd_typeface_metrics metrics = {.ascent = BUILT_IN_ASCENT, .height = LCD_FONT_HEIGHT};
    if (typeface) {
        metrics = lcd_typeface_metrics(typeface);
    }
    int scale = metrics.ascent > BUILT_IN_ASCENT ? metrics.ascent / BUILT_IN_ASCENT : 1;
    return (struct pen){.typeface = typeface,
                        .ascent = metrics.ascent,
                        .line_height = metrics.height > 0 ? metrics.height : 1,
                        .dot_width = (scale + 1) / 2,
                        .dot_height = scale};
}

static void draw_built_in(const struct pen *pen, const uint8_t *rows, int64_t x, int64_t line_top) {
    int64_t y = lcd_offset(line_top, pen->ascent - BUILT_IN_ASCENT * pen->dot_height);
    if (pen->dot_height == 1) {
        uint8_t bits[LCD_FONT_HEIGHT];
        for (int row = 0; row < LCD_FONT_HEIGHT; row++) {
            bits[row] = (uint8_t)(rows[row] << (8 - LCD_FONT_WIDTH));
        }
        struct lcd_canvas picture = {LCD_FONT_WIDTH, LCD_FONT_HEIGHT, 1, bits};
        lcd_canvas_blit(pen->canvas, &picture, x, y, pen->color);
        return;
    }
    for (int64_t row = 0; row < LCD_FONT_HEIGHT; row++) {
        for (int64_t column = 0; column < LCD_FONT_WIDTH; column++) {
            if (rows[row] >> (LCD_FONT_WIDTH - 1 - column) & 1) {
                lcd_canvas_rect(pen->canvas, lcd_offset(x, column * pen->dot_width),
                                lcd_offset(y, row * pen->dot_height), pen->dot_width,
                                pen->dot_height, true, pen->color);
            }
        }
    }
}

static const struct lcd_letter *find_letter(const struct pen *pen, uint32_t character) {
    return pen->typeface ? lcd_typeface_letter(pen->typeface, character) : NULL;
}

static int advance_of(const struct pen *pen, const struct lcd_letter *letter) {
    return letter ? letter->advance : BUILT_IN_ADVANCE * pen->dot_width;
}

static void put_character(struct pen *pen, uint32_t character) {
    const struct lcd_letter *letter = find_letter(pen, character);
    int64_t x = lcd_offset(pen->origin_x, pen->x), y = lcd_offset(pen->origin_y, pen->y);
    if (pen->canvas && letter) {
        lcd_canvas_blit(pen->canvas, &letter->picture, lcd_offset(x, letter->left),
                        lcd_offset(y, letter->top), pen->color);
    } else if (pen->canvas) {
        const uint8_t *rows = lcd_font_picture(character);
        if (rows) {
            draw_built_in(pen, rows, x, y);
        }
    }
    pen->x += advance_of(pen, letter);
}

static void put_tab(struct pen *pen) {
    int stop = TAB_SPACES * advance_of(pen, find_letter(pen, ' '));
    if (stop > 0) {
        pen->x += stop - pen->x % stop;
    }
}

static bool take_unit(void *context, const struct lcd_unit *unit) {
    struct pen *pen = context;
    switch (unit->kind) {
    case LCD_UNIT_NEWLINE:
        pen->x = 0;
        pen->y += pen->line_height;
        /* One line further than the canvas, since accents may rise above their line. */
        return !pen->canvas ||
               lcd_offset(pen->origin_y, pen->y) < pen->canvas->height + pen->line_height;
    case LCD_UNIT_RETURN:
        pen->x = 0;
        break;
    case LCD_UNIT_TAB:
        put_tab(pen);
        break;
    default:
        put_character(pen, unit->character);
    }
    pen->widest = pen->x > pen->widest ? pen->x : pen->widest;
    return true;
}

static bool has_letter(const void *pen, uint32_t character) {
    return find_letter(pen, character) != NULL;
}

static void write_text(struct pen *pen, const struct lcd_text *text) {
    struct lcd_user_glyphs letters = {has_letter, pen};
    lcd_shape(NULL, pen->typeface ? &letters : NULL, text->bytes, text->length, take_unit, pen);
}

bool lcd_canvas_text(struct lcd_canvas *canvas, int64_t x, int64_t y, const struct lcd_text *text,
                     enum lcd_color color) {
    struct pen pen = make_pen(text->typeface);
    pen.origin_x = x;
    pen.origin_y = y;
    if (color != LCD_COLOR_XOR) {
        pen.canvas = canvas;
        pen.color = color;
        write_text(&pen, text);
        return true;
    }
    /* Letters can overlap and would cancel each other there, so they are collected first. */
    struct lcd_canvas mask = lcd_canvas_layout(canvas->width, canvas->height);
    mask.bits = calloc(1, lcd_canvas_bytes(&mask));
    if (!mask.bits) {
        return false;
    }
    pen.canvas = &mask;
    pen.color = LCD_COLOR_ON;
    write_text(&pen, text);
    for (size_t i = 0, size = lcd_canvas_bytes(&mask); i < size; i++) {
        canvas->bits[i] ^= mask.bits[i];
    }
    free(mask.bits);
    return true;
}

struct lcd_extent lcd_text_extent(const struct lcd_text *text) {
    struct pen pen = make_pen(text->typeface);
    write_text(&pen, text);
    return (struct lcd_extent){pen.widest, pen.y + pen.line_height};
}
