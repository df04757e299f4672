/* A font file at one size, through FreeType. Used by one thread at a time. */
#ifndef LCD_CANVAS_TYPEFACE_H
#define LCD_CANVAS_TYPEFACE_H

#include "base/error.h"
#include "canvas/canvas.h"
#include "canvas/harfbuzz.h"

#define LCD_TYPEFACE_MAX_SIZE 512

struct lcd_typeface;

struct lcd_letter {
    struct lcd_canvas picture; /* 0 by 0 for a space */
    int left, top;             /* of the picture, from the pen and from the top of the line */
    int advance;
};

struct lcd_typeface_metrics {
    int ascent, height; /* pixels from the top of a line to its baseline, and to the next line */
    int advance;        /* of a narrow cell: a digit's, and at least 1 */
    bool outlines;
    size_t memory; /* roughly, in bytes */
};

/* `size` is in pixels; 0 takes a bitmap font's own, and 16 for an outline font. NULL on failure,
 * which without FreeType is ENOTSUP and names the package. */
struct lcd_typeface *lcd_typeface_open(const char *path, int size, struct lcd_error *error);

/* Adds an owner, and returns `typeface`. Each owner closes it, and the last one frees it. Both take
 * NULL. */
struct lcd_typeface *lcd_typeface_share(struct lcd_typeface *typeface);
void lcd_typeface_close(struct lcd_typeface *typeface);

struct lcd_typeface_metrics lcd_typeface_metrics(const struct lcd_typeface *typeface);

/* By Unicode code point, whatever the font's own encoding. NULL if the font lacks the character.
 * Valid until the next call. */
const struct lcd_letter *lcd_typeface_letter(struct lcd_typeface *typeface, uint32_t character);

/* The shaper for this typeface, which owns it. NULL on failure. The glyphs that it gives for a
 * bitmap font are Unicode characters. */
struct lcd_harfbuzz *lcd_typeface_shaper(struct lcd_typeface *typeface, struct lcd_error *error);

/* As lcd_typeface_letter, for a glyph from the shaper. */
const struct lcd_letter *lcd_typeface_glyph(struct lcd_typeface *typeface, uint32_t glyph);

#endif
