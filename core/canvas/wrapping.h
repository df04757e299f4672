/* Breaks a paragraph into lines of a given width. */
#ifndef LCD_CANVAS_WRAPPING_H
#define LCD_CANVAS_WRAPPING_H

#include "canvas/line.h"

struct lcd_wrapping {
    const char *text;
    size_t length;
    int64_t width;
    size_t start;    /* of the next line; `length` after the last */
    size_t long_end; /* the end of a word that is wider than a line, while it is being cut up */
};

/* Takes the line at `start`, which ends at `*end` without its trailing blanks. It has one letter at
 * least, however narrow the width. Uses the setter's pen to measure; false if that fails. */
bool lcd_wrap_line(struct lcd_wrapping *wrapping, struct lcd_line_setter *setter, size_t *end);

#endif
