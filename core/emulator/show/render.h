/* The glass as characters for a terminal. */
#ifndef LCD_EMULATOR_SHOW_RENDER_H
#define LCD_EMULATOR_SHOW_RENDER_H

#include <stddef.h>

#include "emulator/show/look.h"

/* By the dots that one character holds: 1 by 2, 2 by 2, and 2 by 4. */
enum lcd_emu_grain { LCD_EMU_HALF_BLOCKS, LCD_EMU_QUADRANTS, LCD_EMU_BRAILLE };

struct lcd_emu_style {
    enum lcd_emu_grain grain;
    int bands;   /* a wide panel is cut into this many pieces, one below the other */
    bool colour; /* like lit glass, by escape codes; else in a box of line characters */
};

struct lcd_emu_rendering {
    int cols, rows;
    size_t length;
    char bytes[40 * 1024]; /* lines, each ending in a newline; enough for the largest glass */
};

/* The most legible style that takes at most `cols` by `rows` characters; false if there is none. */
bool lcd_emu_fit_style(const struct lcd_emu_dots *dots, int cols, int rows,
                       struct lcd_emu_style *style);

void lcd_emu_render(const struct lcd_emu_dots *dots, struct lcd_emu_style style,
                    struct lcd_emu_rendering *out);

/* The rows as text in a box, or the dots where graphics show; both where there is both. A light
 * that is dimmed or coloured is described below them. */
void lcd_emu_render_plain(struct lcd_emulator *emulator, struct lcd_emu_rendering *out);

#endif
