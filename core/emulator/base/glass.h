/* What a person looking at the module sees. */
#ifndef LCD_EMULATOR_BASE_GLASS_H
#define LCD_EMULATOR_BASE_GLASS_H

#include "emulator/base/light.h"

#define LCD_EMU_CHIP_ROWS 4 /* the most rows of text that controllers drive */
#define LCD_EMU_MAX_ROWS 32 /* of text that the host draws in dots */
#define LCD_EMU_MAX_COLS 128
#define LCD_EMU_MAX_WIDTH 400
#define LCD_EMU_MAX_HEIGHT 64

#define LCD_EMU_UNREADABLE 0xFFFD

struct lcd_emu_text {
    int rows, cols; /* a tall row counts once */
    /* 0 in the further cells of a wide character. */
    uint32_t characters[LCD_EMU_MAX_ROWS][LCD_EMU_MAX_COLS];
    char lines[LCD_EMU_MAX_ROWS][4 * LCD_EMU_MAX_COLS + 1];

    /* Where the cells lie among the dots. */
    int cell_width, cell_height;
    int tall_row; /* or -1 */
    bool upside_down;

    /* The controller's own cells, which differ from those above when the host draws the text. */
    int code_rows, code_cols;
    uint8_t codes[LCD_EMU_CHIP_ROWS][LCD_EMU_MAX_COLS];
};

/* The bits of a dot. */
enum {
    LCD_EMU_INK = 1,
    LCD_EMU_CURSOR = 2,
    LCD_EMU_GRAPHIC = 4, /* it is on in graphics RAM, which shows */
    LCD_EMU_REVERSED = 8 /* its whole line is inverted */
};

struct lcd_emu_dots {
    int width, height; /* without the gaps between cells */
    bool cells;        /* the dots stand in groups of 5 by 8 */
    bool glowing;      /* the dots give light, as an OLED's do */
    bool graphics;     /* some dot is on in graphics RAM, and shows */
    struct lcd_emu_light light;
    uint8_t dots[LCD_EMU_MAX_HEIGHT][LCD_EMU_MAX_WIDTH];
};

/* Fills in `lines` from `characters`. */
void lcd_emu_spell_lines(struct lcd_emu_text *text);

struct lcd_emu_point {
    int x, y;
};

/* Where on the glass a dot of a cell lies; `x` and `y` count from the reader's top left. */
struct lcd_emu_point lcd_emu_cell_dot(const struct lcd_emu_text *text,
                                      const struct lcd_emu_dots *dots, int row, int col, int x,
                                      int y);

/* The glass as a grid in which each gap between cells is one dot wide. */
enum lcd_emu_spot { LCD_EMU_GAP, LCD_EMU_OFF, LCD_EMU_ON };
int lcd_emu_grid_width(const struct lcd_emu_dots *dots);
int lcd_emu_grid_height(const struct lcd_emu_dots *dots);
enum lcd_emu_spot lcd_emu_grid_spot(const struct lcd_emu_dots *dots, int x, int y);

#endif
