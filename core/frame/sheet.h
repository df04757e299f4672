/* A grid of cells with a cursor: the text of a frame, or of a layer over it. */
#ifndef LCD_FRAME_SHEET_H
#define LCD_FRAME_SHEET_H

#include "frame/layout.h"

enum lcd_cell_kind {
    LCD_CELL_KEPT, /* never drawn on a panel that was taken over */
    LCD_CELL_ROM,
    LCD_CELL_PICTURE,
    LCD_CELL_DRAWN /* in the graphics layer */
};

struct lcd_cell {
    uint32_t character;
    uint32_t source;     /* the character that a later glyph would replace it for, or 0 */
    uint8_t code;        /* what shows it, or stands in for its picture */
    uint8_t kind;        /* enum lcd_cell_kind */
    uint8_t width;       /* 1; or 2 in the first cell of a pair, and 0 in the second */
    uint8_t part, parts; /* its place in a numeral that is spelled out in several cells */
    bool highlighted;
};

#define LCD_BLANK_CELL                                                                             \
    ((struct lcd_cell){.character = ' ', .code = ' ', .kind = LCD_CELL_ROM, .width = 1})

struct lcd_sheet {
    struct lcd_layout layout;
    struct lcd_cell *cells; /* as the layout numbers them; not owned */
    int capacity;           /* of `cells`, which double height does not use up */
    int row, col;           /* where writing goes on; each may be one past the edge */
    bool cursor_line, cursor_blink;
};

/* Blanks a cell and, if it is half of a pair, the other half: the chip would pair that one with its
 * neighbour. */
static inline void lcd_cell_erase(struct lcd_cell *cell) {
    if (cell->width != 1) {
        cell[cell->width == 2 ? 1 : -1] = LCD_BLANK_CELL;
    }
    *cell = LCD_BLANK_CELL;
}

/* With `keep`, the cells are not blank but as they were found. The cursor goes to the start. */
void lcd_sheet_clear(struct lcd_sheet *sheet, bool keep);

/* The caller has checked that the cells are in the row. A pair is never highlighted by half. */
void lcd_sheet_highlight(struct lcd_sheet *sheet, int row, int col, int count);

#endif
