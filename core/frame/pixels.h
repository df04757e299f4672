/* The graphics layer of a scene: the canvases, XORed with whatever of the text is drawn. */
#ifndef LCD_FRAME_PIXELS_H
#define LCD_FRAME_PIXELS_H

#include "frame/frame.h"

#define LCD_PIXEL_ROWS 64

struct lcd_scene_pixels {
    uint8_t bits[LCD_PIXEL_BYTES]; /* as in a canvas */
    uint16_t
        kept_words[LCD_PIXEL_ROWS]; /* a bit for each 16 dots that are left as they were found */
    uint32_t *characters; /* if not NULL, receives what is drawn in each cell of the grid */
};

/* `view` is the frame's text with its layers on it. False if all the pixels are to be left as they
 * were found. */
bool lcd_compose_pixels(struct lcd_scene_pixels *pixels, const struct lcd_frame *frame,
                        const struct lcd_sheet *view);

#endif
