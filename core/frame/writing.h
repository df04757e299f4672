/* Lays text out on a sheet. */
#ifndef LCD_FRAME_WRITING_H
#define LCD_FRAME_WRITING_H

#include "frame/glyphs.h"
#include "frame/sheet.h"
#include "text/shaper.h"

enum lcd_align { LCD_ALIGN_LEFT, LCD_ALIGN_CENTER, LCD_ALIGN_RIGHT };

/* What the sheets of one display are written with. */
struct lcd_pen {
    struct lcd_charset *charset;
    struct lcd_glyphs glyphs;
    uint64_t substituted;
};

/* Starts a shaper on the pen's charset and glyphs. `glyphs` must last as long as the shaper. */
void lcd_pen_start(struct lcd_pen *pen, struct lcd_shaper *shaper, struct lcd_user_glyphs *glyphs);

/* Rows count from 0, and the caller has checked them. */
void lcd_sheet_write(struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text, size_t length);
void lcd_sheet_line(struct lcd_sheet *sheet, struct lcd_pen *pen, int row, const char *text,
                    size_t length, enum lcd_align align);
size_t lcd_sheet_measure(const struct lcd_sheet *sheet, struct lcd_pen *pen, const char *text,
                         size_t length);

/* Whether the text needs no `?` and no romanising. */
bool lcd_pen_can_show(struct lcd_pen *pen, const char *text, size_t length);

#endif
