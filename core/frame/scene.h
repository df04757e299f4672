/* A frame as it stood at a flush: of fixed size, and with no pointer to anything that changes. */
#ifndef LCD_FRAME_SCENE_H
#define LCD_FRAME_SCENE_H

#include "frame/frame.h"
#include "frame/pictures.h"

#define LCD_PIXEL_BYTES (256 * 32 / 8)

struct lcd_scene {
    struct lcd_modes modes;
    struct lcd_scene_text text;
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept;
    uint8_t pixels[LCD_PIXEL_BYTES]; /* as in the canvas */
};

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame);

/* Whether the canvas has been drawn on since `scene` was composed. */
bool lcd_scene_pixels_differ(const struct lcd_scene *scene, const struct lcd_frame *frame);

#endif
