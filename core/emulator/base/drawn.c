#include "emulator/base/drawn.h"

#include <string.h>

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

void lcd_emu_note_drawn(struct lcd_emu_drawn *drawn, const struct lcd_drawn_text *meant, int width,
                        int height) {
    drawn->cell_width = meant->cell_width;
    drawn->cell_height = meant->cell_height;
    drawn->cols = at_most(meant->cols, LCD_EMU_MAX_COLS);
    drawn->rows = at_most(meant->rows, LCD_EMU_MAX_ROWS);
    drawn->upside_down = meant->upside_down;
    for (int row = 0; row < drawn->rows; row++) {
        memcpy(drawn->characters[row], meant->characters + (size_t)row * (size_t)meant->cols,
               (size_t)drawn->cols * sizeof *meant->characters);
    }
    for (int y = 0; y < at_most(height, LCD_EMU_MAX_HEIGHT); y++) {
        memcpy(drawn->dots[y], meant->dots + (size_t)y * meant->stride,
               (size_t)at_most(width, LCD_EMU_MAX_WIDTH) / 8);
    }
}

struct findings {
    bool as_meant; /* the graphics layer is */
    bool graphic;  /* it has a dot there */
    bool own_text; /* the controller's text has one */
};

static struct findings inspect(const struct lcd_emu_drawn *drawn, const struct lcd_emu_dots *dots,
                               const struct lcd_emu_text *text, int row, int col, int cells) {
    struct findings found = {.as_meant = true};
    for (int y = 0; y < text->cell_height; y++) {
        for (int x = 0; x < cells * text->cell_width; x++) {
            struct lcd_emu_point at = lcd_emu_cell_dot(text, dots, row, col, x, y);
            bool graphic = dots->dots[at.y][at.x] & LCD_EMU_GRAPHIC;
            bool ink = dots->dots[at.y][at.x] & LCD_EMU_INK;
            found.as_meant &= graphic == (drawn->dots[at.y][at.x / 8] >> (7 - at.x % 8) & 1);
            found.graphic |= graphic;
            bool reversed = dots->dots[at.y][at.x] & LCD_EMU_REVERSED;
            found.own_text |= (ink != reversed) != graphic;
        }
    }
    return found;
}

/* Returns how many cells the character takes. */
static int read_character(const struct lcd_emu_drawn *drawn, const struct lcd_emu_dots *dots,
                          struct lcd_emu_text *text, int row, int col) {
    const uint32_t *meant = &drawn->characters[row][col];
    int cells = 1;
    while (col + cells < text->cols && meant[cells] == LCD_DRAWN_RIGHT_HALF) {
        cells++;
    }
    if (*meant == 0 || *meant == LCD_DRAWN_RIGHT_HALF) {
        return cells;
    }
    uint32_t *read = &text->characters[row][col];
    struct findings found = inspect(drawn, dots, text, row, col, cells);
    if (found.as_meant && *read == ' ') {
        memset(read, 0, (size_t)cells * sizeof *read);
        *read = *meant;
    } else if (found.graphic && *meant != ' ') {
        *read = LCD_EMU_UNREADABLE;
    }
    return cells;
}

static bool has_own_grid(const struct lcd_emu_drawn *drawn, const struct lcd_emu_text *text) {
    return drawn->upside_down || drawn->cell_width != text->cell_width ||
           drawn->cell_height != text->cell_height;
}

static void adopt_grid(const struct lcd_emu_drawn *drawn, const struct lcd_emu_dots *dots,
                       struct lcd_emu_text *text) {
    text->cell_width = drawn->cell_width;
    text->cell_height = drawn->cell_height;
    text->upside_down = drawn->upside_down;
    text->cols = at_most(drawn->cols, dots->width / drawn->cell_width);
    text->rows = at_most(drawn->rows, dots->height / drawn->cell_height);
    for (int row = 0; row < text->rows; row++) {
        for (int col = 0; col < text->cols; col++) {
            bool spoilt = inspect(drawn, dots, text, row, col, 1).own_text;
            text->characters[row][col] = spoilt ? LCD_EMU_UNREADABLE : ' ';
        }
    }
}

static bool claims_any(const struct lcd_emu_drawn *drawn) {
    for (int row = 0; row < drawn->rows; row++) {
        for (int col = 0; col < drawn->cols; col++) {
            if (drawn->characters[row][col]) {
                return true;
            }
        }
    }
    return false;
}

bool lcd_emu_drawn_matters(const struct lcd_emu_drawn *drawn, const struct lcd_emu_text *text) {
    return drawn->cols > 0 && (has_own_grid(drawn, text) || claims_any(drawn));
}

void lcd_emu_read_drawn(const struct lcd_emu_drawn *drawn, const struct lcd_emu_dots *dots,
                        struct lcd_emu_text *text) {
    if (has_own_grid(drawn, text)) {
        adopt_grid(drawn, dots, text);
    }
    for (int row = 0; row < text->rows; row++) {
        for (int col = 0; col < text->cols;) {
            col += read_character(drawn, dots, text, row, col);
        }
    }
}
