/* What the shaper makes of a text: one unit for each thing that takes a place. */
#ifndef LCD_TEXT_UNIT_H
#define LCD_TEXT_UNIT_H

#include <stdbool.h>
#include <stdint.h>

enum lcd_unit_kind {
    LCD_UNIT_ROM,     /* `code` shows it */
    LCD_UNIT_PICTURE, /* the user's glyph or the built-in font shows it; `code` stands in */
    LCD_UNIT_DRAWN,   /* the frame draws it as pixels; `code` stands in */
    LCD_UNIT_NEWLINE, /* also CR LF */
    LCD_UNIT_RETURN,
    LCD_UNIT_TAB,
    LCD_UNIT_MARK /* of direction; it takes no cell, and only a shaper that keeps marks gives it */
};

struct lcd_unit {
    uint32_t character; /* as shown: after a substitution, the substitute */
    uint32_t source;    /* the normalised character, if it became this one unit; else 0 */
    uint16_t code;      /* never a CGRAM code. Two cells: the first byte in the high half */
    uint8_t cells;      /* 1 or 2 */
    uint8_t kind;       /* enum lcd_unit_kind */
    bool substituted;   /* set on the first unit of a transliteration, and on `?` */
    /* A numeral that is spelled out, as "1/3" is, reads as another number if it is cut. `parts` is
     * the number of its units and `part` counts them from 0. Both are 0 in any other unit. */
    uint8_t part, parts;
};

#endif
