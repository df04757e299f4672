#include "canvas/pen.h"

#include "canvas/shapes.h"
#include "text/font.h"
#include "text/shaper.h"

enum {
    BUILT_IN_ASCENT = LCD_FONT_HEIGHT - 1,
    BUILT_IN_ADVANCE = LCD_FONT_WIDTH + 1,
    TAB_SPACES = 4
};

struct lcd_pen lcd_pen_for(struct lcd_typeface *typeface) {
    struct lcd_typeface_metrics metrics = {.ascent = BUILT_IN_ASCENT, .height = LCD_FONT_HEIGHT};
    if (typeface) {
        metrics = lcd_typeface_metrics(typeface);
    }
    metrics.height = metrics.height > 0 ? metrics.height : 1;
    return (struct lcd_pen){.typeface = typeface, .metrics = metrics};
}

const struct lcd_letter *lcd_pen_letter(const struct lcd_pen *pen, uint32_t character) {
    return pen->typeface ? lcd_typeface_letter(pen->typeface, character) : NULL;
}

void lcd_pen_stamp(const struct lcd_pen *pen, const struct lcd_letter *letter, int x, int y) {
    if (pen->canvas && letter) {
        lcd_canvas_blit(pen->canvas, &letter->picture,
                        lcd_offset(pen->left, pen->x + x + letter->left),
                        lcd_offset(pen->top, (int64_t)y + letter->top), pen->color);
    }
}

void lcd_pen_advance(struct lcd_pen *pen, int pixels) {
    pen->x += pixels;
    pen->widest = pen->x > pen->widest ? pen->x : pen->widest;
}

/* The built-in font's dots are enlarged to suit the typeface. */
static int dot_height(const struct lcd_pen *pen) {
    return pen->metrics.ascent > BUILT_IN_ASCENT ? pen->metrics.ascent / BUILT_IN_ASCENT : 1;
}

static int dot_width(const struct lcd_pen *pen) {
    return (dot_height(pen) + 1) / 2;
}

static void draw_built_in(const struct lcd_pen *pen, const uint8_t *rows) {
    int width = dot_width(pen), height = dot_height(pen);
    int64_t x = lcd_offset(pen->left, pen->x);
    int64_t y = lcd_offset(pen->top, pen->metrics.ascent - BUILT_IN_ASCENT * height);
    if (height == 1) {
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
                lcd_canvas_rect(pen->canvas, lcd_offset(x, column * width),
                                lcd_offset(y, row * height), width, height, true, pen->color);
            }
        }
    }
}

static int advance_of(const struct lcd_pen *pen, const struct lcd_letter *letter) {
    return letter ? letter->advance : BUILT_IN_ADVANCE * dot_width(pen);
}

static void put_character(struct lcd_pen *pen, uint32_t character) {
    const struct lcd_letter *letter = lcd_pen_letter(pen, character);
    const uint8_t *rows = pen->canvas && !letter ? lcd_font_picture(character) : NULL;
    if (rows) {
        draw_built_in(pen, rows);
    }
    lcd_pen_stamp(pen, letter, 0, 0);
    lcd_pen_advance(pen, advance_of(pen, letter));
}

static void put_tab(struct lcd_pen *pen) {
    int stop = TAB_SPACES * advance_of(pen, lcd_pen_letter(pen, ' '));
    if (stop > 0) {
        lcd_pen_advance(pen, stop - (int)(pen->x % stop));
    }
}

static bool take_unit(void *context, const struct lcd_unit *unit) {
    struct lcd_pen *pen = context;
    if (unit->kind == LCD_UNIT_RETURN) {
        pen->x = 0;
    } else if (unit->kind == LCD_UNIT_TAB) {
        put_tab(pen);
    } else {
        put_character(pen, unit->character);
    }
    return true;
}

static bool has_letter(const void *pen, uint32_t character) {
    return lcd_pen_letter(pen, character) != NULL;
}

void lcd_pen_write(struct lcd_pen *pen, const char *text, size_t length) {
    struct lcd_user_glyphs letters = {.has = has_letter, .table = pen};
    lcd_shape(NULL, pen->typeface ? &letters : NULL, text, length, take_unit, pen);
}
