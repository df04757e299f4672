/* A frame as it stood at a flush: of fixed size, and with no pointer to anything that changes. */
#ifndef LCD_FRAME_SCENE_H
#define LCD_FRAME_SCENE_H

#include "frame/pictures.h"
#include "frame/pixels.h"

struct lcd_scene {
    struct lcd_modes modes;
    struct lcd_light light;
    struct lcd_scene_text text;
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept;
    struct lcd_scene_pixels pixels;
};

/* Makes room in a zeroed scene for what the frame can show; with `named`, also for the characters
 * of drawn text. False if memory runs out. The scene is to be closed even so. */
bool lcd_scene_open(struct lcd_scene *scene, const struct lcd_frame *frame, bool named);
void lcd_scene_close(struct lcd_scene *scene);

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame);

#endif
