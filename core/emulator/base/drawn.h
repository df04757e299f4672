/* Reads back the text that the host draws in a graphics layer. The host says what it meant to draw;
 * a cell reads as that only while the glass has those very dots. */
#ifndef LCD_EMULATOR_BASE_DRAWN_H
#define LCD_EMULATOR_BASE_DRAWN_H

#include "base/drawn_text.h"
#include "emulator/base/glass.h"

struct lcd_emu_drawn {
    int cols, rows, cell_width, cell_height; /* 0 until the host has said */
    bool upside_down;
    uint32_t characters[LCD_EMU_MAX_ROWS][LCD_EMU_MAX_COLS];
    uint8_t dots[LCD_EMU_MAX_HEIGHT][LCD_EMU_MAX_WIDTH / 8];
};

/* For a layer of `width` by `height` dots. */
void lcd_emu_note_drawn(struct lcd_emu_drawn *drawn, const struct lcd_drawn_text *meant, int width,
                        int height);

/* False if reading would change nothing, which saves working out the dots. */
bool lcd_emu_drawn_matters(const struct lcd_emu_drawn *drawn, const struct lcd_emu_text *text);

/* Adds the drawn characters to the controller's own. On another grid than the controller's, they
 * take their place. */
void lcd_emu_read_drawn(const struct lcd_emu_drawn *drawn, const struct lcd_emu_dots *dots,
                        struct lcd_emu_text *text);

#endif
