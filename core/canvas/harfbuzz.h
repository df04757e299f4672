/* Shapes a word with HarfBuzz, which is loaded for the first word that needs it. */
#ifndef LCD_CANVAS_HARFBUZZ_H
#define LCD_CANVAS_HARFBUZZ_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define LCD_HARFBUZZ_MAX_BYTES 4096 /* of a word */

/* What HarfBuzz needs to know of a font. Advances come from here so that they are hinted. */
struct lcd_shaping_font {
    const void *tables; /* an OpenType file, or NULL */
    size_t size;
    int pixels; /* to the em */
    void *context;
    uint32_t (*glyph_of)(void *context, uint32_t character); /* 0 if there is none */
    int (*advance_of)(void *context, uint32_t glyph);
};

/* In pixels; y grows downward. */
struct lcd_shaped_glyph {
    uint32_t glyph;
    int x, y, advance;
};

struct lcd_harfbuzz;

/* NULL on failure, which without the library is ENOTSUP and names the package. */
struct lcd_harfbuzz *lcd_harfbuzz_open(const struct lcd_shaping_font *font,
                                       struct lcd_error *error);
void lcd_harfbuzz_close(struct lcd_harfbuzz *harfbuzz); /* takes NULL */

/* Shapes UTF-8 in one script into `count` glyphs, which lcd_harfbuzz_glyph gives from left to
 * right. False if memory runs out. */
bool lcd_harfbuzz_shape(struct lcd_harfbuzz *harfbuzz, const char *word, size_t length,
                        bool right_to_left, size_t *count);
struct lcd_shaped_glyph lcd_harfbuzz_glyph(const struct lcd_harfbuzz *harfbuzz, size_t index);

#endif
