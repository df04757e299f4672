/* What each product carries beside its display. */
#ifndef LCD_EMULATOR_SIDE_BOARDS_H
#define LCD_EMULATOR_SIDE_BOARDS_H

#include "emulator/side/side_chip.h"

#define LCD_EMU_BOARD_KEYS 6

struct lcd_emu_board {
    const char *name, *version; /* as in panel.board; "" for a board that has one version */
    const struct lcd_emu_side_kind *light;
    unsigned light_address;
    bool touch;                           /* it has a CAP1166 */
    const struct lcd_expander *expander;  /* where the board fixes the wiring */
    const char *keys[LCD_EMU_BOARD_KEYS]; /* by pad of the CAP1166, or by bit of the expander */
};

/* An empty version is the board's first, and any other board has nothing beside its display.
 * NULL if the board has no such version. */
const struct lcd_emu_board *lcd_emu_find_board(const char *name, const char *version);

/* By the name in wiring.light_chip; NULL if there is none such. */
const struct lcd_emu_side_kind *lcd_emu_find_light_chip(const char *name);

/* The key's place in `keys`, or -1. */
int lcd_emu_find_key(const struct lcd_emu_board *board, const char *name);

#endif
