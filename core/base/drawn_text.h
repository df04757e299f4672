/* What the text in a graphics layer is meant to say, so that the fake bus can read it back. */
#ifndef LCD_BASE_DRAWN_TEXT_H
#define LCD_BASE_DRAWN_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_DRAWN_RIGHT_HALF UINT32_MAX

struct lcd_drawn_text {
    int cols, rows, cell_width, cell_height; /* the grid, from the reader's top left corner */
    bool upside_down;
    /* Row after row. 0 where nothing is drawn; LCD_DRAWN_RIGHT_HALF after a wide character. */
    const uint32_t *characters;
    const uint8_t *dots; /* the whole layer as it lies on the glass, the leftmost dot in bit 7 */
    size_t stride;
};

#endif
