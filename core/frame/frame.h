/* What the glass should show. Drawing changes this and nothing else. */
#ifndef LCD_FRAME_FRAME_H
#define LCD_FRAME_FRAME_H

#include "canvas/canvas.h"
#include "chip/controller.h"
#include "frame/writing.h"

#define LCD_ICONS 80
#define LCD_ICON_BYTES 16

struct lcd_frame {
    const struct lcd_panel *panel;
    const struct lcd_traits *traits;
    struct lcd_sheet sheet;
    struct lcd_pen pen;
    struct lcd_modes modes;
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept;
    const struct lcd_canvas *canvas; /* not owned; NULL is blank */
};

bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel, bool keep,
                    struct lcd_error *error);
void lcd_frame_close(struct lcd_frame *frame);

void lcd_sheet_clear(struct lcd_sheet *sheet);

/* Segments count from 0, and the caller has checked them. */
void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on);
void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height);
void lcd_frame_use_canvas(struct lcd_frame *frame, const struct lcd_canvas *canvas);

#endif
