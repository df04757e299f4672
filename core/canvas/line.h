/* Sets one line of text: in visual order, with joined letters and marks. Only the words that need
 * shaping get it, so other text has neither kerning nor ligatures, and loads no library. */
#ifndef LCD_CANVAS_LINE_H
#define LCD_CANVAS_LINE_H

#include "canvas/pen.h"
#include "text/bidi.h"

struct lcd_line_setter {
    struct lcd_pen pen;
    struct lcd_error *error;
    struct lcd_bidi *bidi; /* opened on first need, and closed by the setter's owner */
    bool lacks_shaper;
};

/* True if the text is all below the first combining mark, U+0300. Setting it cannot fail. */
bool lcd_is_simple_text(const char *text, size_t length);

enum lcd_direction lcd_paragraph_direction(const struct lcd_pen *pen, const char *text,
                                           size_t length);

/* Goes on from where the pen is. False if a library or memory is lacking. */
bool lcd_set_line(struct lcd_line_setter *setter, const char *text, size_t length,
                  enum lcd_direction direction);

#endif
