#include "frame/frame.h"

#include <errno.h>
#include <stdlib.h>

enum { ICONS_PER_BYTE = 5 };

bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel, bool keep,
                    struct lcd_error *error) {
    *frame = (struct lcd_frame){
        .panel = panel,
        .traits = lcd_traits_of(panel),
        .sheet.layout = lcd_layout_of(panel, LCD_SINGLE_HEIGHT),
        .modes = {.visible = true,
                  .backlight = true,
                  .pixels_kept = keep,
                  .scroll = keep ? LCD_UNKNOWN : 0},
        .icons_kept = keep,
    };
    struct lcd_sheet *sheet = &frame->sheet;
    sheet->capacity = sheet->layout.cells;
    sheet->cells = malloc((size_t)sheet->capacity * sizeof *sheet->cells);
    if (!sheet->cells) {
        return lcd_fail(error, ENOMEM, "not enough memory for a display");
    }
    lcd_sheet_clear(sheet);
    for (int index = 0; keep && index < sheet->capacity; index++) {
        sheet->cells[index].kind = LCD_CELL_KEPT;
    }
    frame->pen.charset = lcd_charset_open(panel, error);
    return frame->pen.charset != NULL;
}

void lcd_frame_close(struct lcd_frame *frame) {
    lcd_charset_close(frame->pen.charset);
    lcd_glyphs_free(&frame->pen.glyphs);
    free(frame->sheet.cells);
}

void lcd_sheet_clear(struct lcd_sheet *sheet) {
    for (int index = 0; index < sheet->capacity; index++) {
        sheet->cells[index] = LCD_BLANK_CELL;
    }
    sheet->row = sheet->col = 0;
}

void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on) {
    int position = frame->panel->reverse_segments ? LCD_ICONS - 1 - segment : segment;
    uint8_t *byte = &frame->icons[position / ICONS_PER_BYTE];
    int bit = 1 << (ICONS_PER_BYTE - 1 - position % ICONS_PER_BYTE);
    *byte = (uint8_t)(on ? *byte | bit : *byte & ~bit);
    frame->icons_kept = false;
    frame->modes.icon_display |= on;
}

void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height) {
    frame->modes.double_height = height;
    frame->sheet.layout = lcd_layout_of(frame->panel, height);
}

void lcd_frame_use_canvas(struct lcd_frame *frame, const struct lcd_canvas *canvas) {
    frame->canvas = canvas;
    frame->modes.pixels_kept = false;
    if (frame->modes.scroll == LCD_UNKNOWN) {
        frame->modes.scroll = 0;
    }
}
