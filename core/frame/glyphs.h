/* The user's pictures, by character. */
#ifndef LCD_FRAME_GLYPHS_H
#define LCD_FRAME_GLYPHS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_PICTURE_ROWS 16

struct lcd_glyph {
    uint32_t character;              /* never 0 */
    uint16_t rows[LCD_PICTURE_ROWS]; /* 16 rows of 16 dots, or 8 of 5 and then zeros */
    bool wide;
};

/* All zeros is an empty table. */
struct lcd_glyphs {
    struct lcd_glyph *entries;
    size_t capacity, count;
};

/* Makes room for `more` glyphs, so that defining them cannot fail. False if memory ran out. */
bool lcd_glyphs_reserve(struct lcd_glyphs *glyphs, size_t more);

void lcd_glyphs_define(struct lcd_glyphs *glyphs, const struct lcd_glyph *glyph);

const struct lcd_glyph *lcd_glyphs_find(const struct lcd_glyphs *glyphs, uint32_t character);

void lcd_glyphs_free(struct lcd_glyphs *glyphs);

#endif
