/* Draws the glass on standard output.
 *
 * In a terminal it is pinned to the bottom rows, and the program's own output scrolls above it.
 * When the last preview ends or the program exits, the terminal is put back and the picture
 * stays, after that output. Anywhere else each new frame is printed as plain text. */
#ifndef LCD_EMULATOR_SHOW_PREVIEW_H
#define LCD_EMULATOR_SHOW_PREVIEW_H

#include "emulator/emulator.h"

struct lcd_preview;

/* What the previews of one program share. It lasts until the process exits. */
struct lcd_terminal *lcd_terminal_new(void);

struct lcd_preview *lcd_preview_new(struct lcd_terminal *terminal);
void lcd_preview_draw(struct lcd_preview *preview, struct lcd_emulator *emulator);

/* Gives up the place in the terminal, until the next draw. */
void lcd_preview_end(struct lcd_preview *preview);

/* Takes NULL. Only after lcd_preview_end, or in a forked child. */
void lcd_preview_free(struct lcd_preview *preview);

#endif
