/* What the glass should show. Drawing changes this and nothing else. */
#ifndef LCD_FRAME_FRAME_H
#define LCD_FRAME_FRAME_H

#include "canvas/canvas.h"
#include "frame/glyphs.h"
#include "frame/layout.h"
#include "text/shaper.h"

#define LCD_ICONS 80
#define LCD_ICON_BYTES 16

enum lcd_cell_kind {
    LCD_CELL_KEPT, /* never drawn on a panel that was taken over */
    LCD_CELL_ROM,
    LCD_CELL_PICTURE
};

struct lcd_cell {
    uint32_t character;
    uint32_t source; /* the character that a later glyph would replace it for, or 0 */
    uint8_t code;    /* what shows it, or stands in for its picture */
    uint8_t kind;    /* enum lcd_cell_kind */
    uint8_t width;   /* 1; or 2 in the first cell of a pair, and 0 in the second */
};

enum lcd_align { LCD_ALIGN_LEFT, LCD_ALIGN_CENTER, LCD_ALIGN_RIGHT };

struct lcd_frame {
    struct lcd_panel panel;
    struct lcd_layout layout;
    struct lcd_charset *charset;
    struct lcd_glyphs glyphs;
    struct lcd_cell cells[LCD_MAX_CELLS];
    int row, col; /* where writing goes on; each may be one past the edge */
    struct lcd_modes modes;
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept, pixels_kept;
    const struct lcd_canvas *canvas; /* not owned; NULL is blank */
    uint64_t substituted;
};

bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel, bool keep,
                    struct lcd_error *error);
void lcd_frame_close(struct lcd_frame *frame);

/* Rows, columns and segments count from 0, and the caller has checked them. */
void lcd_frame_clear(struct lcd_frame *frame);
void lcd_frame_write(struct lcd_frame *frame, const char *text, size_t length);
void lcd_frame_line(struct lcd_frame *frame, int row, const char *text, size_t length,
                    enum lcd_align align);
size_t lcd_frame_measure(struct lcd_frame *frame, const char *text, size_t length);
void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on);
void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height);
void lcd_frame_use_canvas(struct lcd_frame *frame, const struct lcd_canvas *canvas);

#endif
