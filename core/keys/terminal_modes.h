/* Makes the terminal hand over each keystroke at once and without echo, and puts it back
 * afterwards, also if the program is killed or suspended. Ctrl-C and Ctrl-Z keep their meaning. */
#ifndef LCD_KEYS_TERMINAL_MODES_H
#define LCD_KEYS_TERMINAL_MODES_H

#include <stdbool.h>
#include <termios.h>

struct lcd_terminal_modes {
    int terminal; /* never blocks; -1 unless open */
    int guard;
    bool changed;
    struct termios usual, direct;
};

/* Opens the terminal of standard input, or else of standard output, if there is one. */
void lcd_terminal_modes_open(struct lcd_terminal_modes *);

/* Puts the terminal back, and leaves it open. */
void lcd_terminal_modes_restore(struct lcd_terminal_modes *);

void lcd_terminal_modes_close(struct lcd_terminal_modes *);

#endif
