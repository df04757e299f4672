/* How a module is built: what its maker fixed, and no instruction can change. */
#ifndef LCD_BASE_PANEL_H
#define LCD_BASE_PANEL_H

#include <stdbool.h>
#include <stdint.h>

enum lcd_rom {
    LCD_ROM_ST703X,
    LCD_ROM_A00,
    LCD_ROM_A02,
    LCD_ROM_GB2312,
    LCD_ROM_BIG5,
    LCD_ROM_RUSSIAN,
    LCD_ROM_WESTERN
};

#define LCD_ROM_CODES 256

struct lcd_panel {
    char chip[16];     /* the controller, as a model names it: "st7032" */
    char board[24];    /* the product, where it has lights or keys of its own; else empty */
    int cols, rows;    /* cells; half-width ones on the ST7920 */
    int width, height; /* dots of an ST7920 panel, else 0 */
    enum lcd_rom rom;
    /* The user's own table: the character at each code, or 0 where `rom` holds. */
    uint32_t own_rom[LCD_ROM_CODES];
    /* Pairs: a further character of that table, and its code. A 0 ends them. */
    uint32_t own_twins[LCD_ROM_CODES];
    int cgram_slots;           /* 8, 6 or 0; 4 on the ST7920 */
    int first_rom_code;        /* 5x8 chips: 16, 8, 6 or 0. Lower codes select CGRAM */
    bool latin_in_russian_rom; /* accented letters fill codes that it otherwise leaves blank */
    bool extended;             /* ST703x with the EXT pin low */
    bool reverse_segments;     /* ST703x with SHLS low */
    bool split_row;            /* one row of glass wired as two half rows */
    double vdd;
};

#endif
