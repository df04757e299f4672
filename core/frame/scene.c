#include "frame/scene.h"

#include <string.h>

/* Where the next character will go; the last cell once there is no more room. */
static int cursor_cell(const struct lcd_frame *frame) {
    const struct lcd_layout *layout = &frame->sheet.layout;
    int position = frame->sheet.row * layout->cols + frame->sheet.col;
    int last = layout->rows * layout->cols - 1;
    position = position < last ? position : last;
    return lcd_layout_cell(layout, position / layout->cols, position % layout->cols);
}

static size_t pixel_bytes(const struct lcd_frame *frame) {
    return (size_t)(frame->panel->width / 8) * (size_t)frame->panel->height;
}

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame) {
    scene->modes = frame->modes;
    scene->modes.cursor = cursor_cell(frame);
    scene->modes.line_length = frame->sheet.layout.line_length;
    scene->modes.cursor_line = frame->sheet.cursor_line;
    scene->modes.cursor_blink = frame->sheet.cursor_blink;
    lcd_compose_text(&scene->text,
                     &(struct lcd_text_source){&frame->sheet, &frame->pen, &scene->modes,
                                               frame->traits->graphics});
    memcpy(scene->icons, frame->icons, sizeof scene->icons);
    scene->icons_kept = frame->icons_kept;
    if (frame->canvas) {
        memcpy(scene->pixels, frame->canvas->bits, pixel_bytes(frame));
    } else {
        memset(scene->pixels, 0, pixel_bytes(frame));
    }
}

bool lcd_scene_pixels_differ(const struct lcd_scene *scene, const struct lcd_frame *frame) {
    return frame->canvas && memcmp(scene->pixels, frame->canvas->bits, pixel_bytes(frame)) != 0;
}
