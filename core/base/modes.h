/* Everything about a frame that lives in the chip's registers and not in its RAM. */
#ifndef LCD_BASE_MODES_H
#define LCD_BASE_MODES_H

#include <stdbool.h>

#define LCD_UNKNOWN (-1)

enum lcd_double_height { LCD_SINGLE_HEIGHT, LCD_TALL_TOP, LCD_TALL_BOTTOM };

struct lcd_modes {
    bool visible, standby;
    bool cursor_line, cursor_blink;
    bool icon_display;
    bool pixels_kept; /* left as they were found, shown or not */
    int cursor;       /* a cell of text RAM */
    int contrast;
    enum lcd_double_height double_height;
    int shift;         /* the first cell in view along a RAM line */
    int line_length;   /* of a RAM line, in cells; `shift` stays below it */
    int scroll;        /* LCD_UNKNOWN: left as it was found */
    unsigned reversed; /* a bit for each RAM line */
};

#endif
