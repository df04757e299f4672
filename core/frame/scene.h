/* A frame as it stood at a flush: of fixed size, and with no pointer to anything that changes. */
#ifndef LCD_FRAME_SCENE_H
#define LCD_FRAME_SCENE_H

#include "frame/frame.h"

#define LCD_PIXEL_BYTES (256 * 32 / 8)
#define LCD_NO_PICTURE 0xFF

struct lcd_picture {
    uint16_t rows[LCD_PICTURE_ROWS];
    uint32_t character; /* the first that has it */
    uint8_t row;        /* of the glass, where it first shows */
    bool users;
};

struct lcd_scene_cell {
    uint8_t code;
    uint8_t picture; /* LCD_NO_PICTURE also while the cell is out of view */
    bool in_view, kept;
};

struct lcd_scene {
    struct lcd_layout layout;
    struct lcd_modes modes;
    struct lcd_scene_cell cells[LCD_MAX_CELLS];
    struct lcd_picture pictures[LCD_MAX_CELLS]; /* those in view, each once, in reading order */
    int picture_count;
    unsigned kept_rows; /* a bit for each row with a kept cell in view */
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept, pixels_kept;
    uint8_t pixels[LCD_PIXEL_BYTES]; /* as in the canvas */
};

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame);

/* Whether the canvas has been drawn on since `scene` was composed. */
bool lcd_scene_pixels_differ(const struct lcd_scene *scene, const struct lcd_frame *frame);

#endif
