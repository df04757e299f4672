/* Puts accents, vowel signs and tone marks on their letters, where a font has no tables for it. */
#ifndef LCD_CANVAS_MARKS_H
#define LCD_CANVAS_MARKS_H

#include "canvas/pen.h"
#include "text/unicode.h"

#define LCD_MAX_MARKS 15

/* A letter and its marks, each of which the typeface has. */
struct lcd_stack {
    uint32_t characters[1 + LCD_MAX_MARKS];
    size_t count;
};

/* The cluster at `text` in the pen's typeface. Fewer than two characters: it needs no marks, or the
 * typeface lacks them. */
struct lcd_stack lcd_stack_of(const struct lcd_pen *pen, const char *text,
                              const struct lcd_cluster *cluster);

/* Whether a vowel sign needs room beside its letter. Unifont draws such signs inside the letter's
 * cell, and gives them that cell's width. */
bool lcd_sign_takes_room(const struct lcd_pen *pen, uint32_t sign, int letter_advance);

void lcd_pen_stack(struct lcd_pen *pen, const struct lcd_stack *stack);

#endif
