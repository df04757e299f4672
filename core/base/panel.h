/* How a module is built: what its maker fixed, and no instruction can change. */
#ifndef LCD_BASE_PANEL_H
#define LCD_BASE_PANEL_H

#include <stdbool.h>

enum lcd_controller { LCD_ST7032, LCD_ST7036, LCD_ST7920, LCD_HD44780 };

enum lcd_rom { LCD_ROM_ST703X, LCD_ROM_A00, LCD_ROM_A02, LCD_ROM_GB2312, LCD_ROM_BIG5 };

struct lcd_panel {
    enum lcd_controller controller;
    int cols, rows;    /* cells; half-width ones on the ST7920 */
    int width, height; /* dots of an ST7920 panel, else 0 */
    enum lcd_rom rom;
    int cgram_slots;       /* 8, 6 or 0; 4 on the ST7920 */
    int first_rom_code;    /* 5x8 chips: 16, 8, 6 or 0. Lower codes select CGRAM */
    bool extended;         /* ST703x with the EXT pin low */
    bool reverse_segments; /* ST703x with SHLS low */
    bool split_row;        /* one row of glass wired as two half rows */
    double vdd;
};

#endif
