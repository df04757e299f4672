/* What a person looking at the module sees. */
#ifndef LCD_EMULATOR_GLASS_H
#define LCD_EMULATOR_GLASS_H

#include "emulator/emulator.h"

#define LCD_EMU_MAX_ROWS 4
#define LCD_EMU_MAX_COLS 80
#define LCD_EMU_MAX_WIDTH 400
#define LCD_EMU_MAX_HEIGHT 64

struct lcd_emu_text {
    int rows, cols; /* a tall row counts once */
    uint8_t codes[LCD_EMU_MAX_ROWS][LCD_EMU_MAX_COLS];
    char lines[LCD_EMU_MAX_ROWS][4 * LCD_EMU_MAX_COLS + 1];
};

enum { LCD_EMU_INK = 1, LCD_EMU_CURSOR = 2 };

struct lcd_emu_dots {
    int width, height; /* without the gaps between cells */
    bool cells;        /* the dots stand in groups of 5 by 8 */
    bool lit;          /* false only while a wired backlight is off */
    bool graphics;     /* some dot is on in graphics RAM, and shows */
    uint8_t dots[LCD_EMU_MAX_HEIGHT][LCD_EMU_MAX_WIDTH];
};

struct lcd_emu_glass {
    struct lcd_emu_text text;
    struct lcd_emu_dots dots;
};

/* Both stay valid until the emulator is next used. */
const struct lcd_emu_text *lcd_emu_text(struct lcd_emulator *emulator);
const struct lcd_emu_dots *lcd_emu_dots(struct lcd_emulator *emulator);

/* The glass as a grid in which each gap between cells is one dot wide. */
enum lcd_emu_spot { LCD_EMU_GAP, LCD_EMU_OFF, LCD_EMU_ON };
int lcd_emu_grid_width(const struct lcd_emu_dots *dots);
int lcd_emu_grid_height(const struct lcd_emu_dots *dots);
enum lcd_emu_spot lcd_emu_grid_spot(const struct lcd_emu_dots *dots, int x, int y);

#endif
