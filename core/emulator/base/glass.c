#include "emulator/base/glass.h"

#include "text/font.h"
#include "text/unicode.h"

void lcd_emu_spell_lines(struct lcd_emu_text *text) {
    for (int row = 0; row < text->rows; row++) {
        char *end = text->lines[row];
        for (int col = 0; col < text->cols; col++) {
            uint32_t character = text->characters[row][col];
            end += character ? lcd_encode_utf8(character, end) : 0;
        }
        *end = '\0';
    }
}

struct lcd_emu_point lcd_emu_cell_dot(const struct lcd_emu_text *text,
                                      const struct lcd_emu_dots *dots, int row, int col, int x,
                                      int y) {
    bool below_tall_row = text->tall_row >= 0 && row > text->tall_row;
    x += col * text->cell_width;
    y = (row + below_tall_row) * text->cell_height + (row == text->tall_row ? 2 * y : y);
    y = y < dots->height ? y : dots->height - 1; /* one row of glass shows half of a tall row */
    if (text->upside_down) {
        return (struct lcd_emu_point){dots->width - 1 - x, dots->height - 1 - y};
    }
    return (struct lcd_emu_point){x, y};
}

int lcd_emu_grid_width(const struct lcd_emu_dots *dots) {
    return dots->width + (dots->cells ? dots->width / LCD_FONT_WIDTH - 1 : 0);
}

int lcd_emu_grid_height(const struct lcd_emu_dots *dots) {
    return dots->height + (dots->cells ? dots->height / LCD_FONT_HEIGHT - 1 : 0);
}

enum lcd_emu_spot lcd_emu_grid_spot(const struct lcd_emu_dots *dots, int x, int y) {
    if (x < 0 || y < 0) {
        return LCD_EMU_GAP;
    }
    if (dots->cells) {
        if (x % (LCD_FONT_WIDTH + 1) == LCD_FONT_WIDTH ||
            y % (LCD_FONT_HEIGHT + 1) == LCD_FONT_HEIGHT) {
            return LCD_EMU_GAP;
        }
        x -= x / (LCD_FONT_WIDTH + 1);
        y -= y / (LCD_FONT_HEIGHT + 1);
    }
    if (x >= dots->width || y >= dots->height) {
        return LCD_EMU_GAP;
    }
    return dots->dots[y][x] & (LCD_EMU_INK | LCD_EMU_CURSOR) ? LCD_EMU_ON : LCD_EMU_OFF;
}
