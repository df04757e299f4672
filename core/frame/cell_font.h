/* Text as pixels, in cells of one size. */
#ifndef LCD_FRAME_CELL_FONT_H
#define LCD_FRAME_CELL_FONT_H

#include "canvas/typeface.h"
#include "frame/glyphs.h"
#include "frame/sheet.h"

#define LCD_CELL_MAX_HEIGHT 64

enum lcd_font_kind {
    LCD_FONT_OF_CHIP, /* nothing is drawn */
    LCD_FONT_TALL,    /* 8x16, to go with the chip's own letters */
    LCD_FONT_SMALL,
    LCD_FONT_FILE
};

struct lcd_cell_font {
    enum lcd_font_kind kind;
    int width, height; /* of a cell, in dots; at most 32 by LCD_CELL_MAX_HEIGHT */
    bool alone;        /* it draws all the text, and the chip's own goes unused */
    /* Shared. With the tall font it is the system's font of hanzi, once one has been needed. */
    struct lcd_typeface *typeface;
    bool sought_hanzi;
    const struct lcd_glyphs *glyphs;
};

/* The dots of one character: its rows from the top, with the leftmost dot in the highest bit. */
struct lcd_cell_dots {
    uint64_t rows[LCD_CELL_MAX_HEIGHT];
};

/* The cells that a `struct lcd_cell_font` draws the character in; 0 if it cannot. */
int lcd_cell_font_cells(void *font, uint32_t character);

/* Fills as many rows as a cell has. `cell` is not the second of a pair. */
void lcd_cell_font_draw(const struct lcd_cell_font *font, const struct lcd_cell *cell,
                        struct lcd_cell_dots *dots);

/* So many dots from the left of a row; from 1 to 64. */
static inline uint64_t lcd_leftmost_dots(int count) {
    return UINT64_MAX << (64 - count);
}

#endif
