/* How an image is to become a one-bit picture. */
#ifndef LCD_CANVAS_IMAGE_OPTIONS_H
#define LCD_CANVAS_IMAGE_OPTIONS_H

#include <stdbool.h>

#define LCD_IMAGE_MAX_SIDE 8192
#define LCD_IMAGE_DEFAULT_THRESHOLD 128

struct lcd_image_options {
    int width, height; /* the box to fit, up to a canvas's limit; 0 leaves that side free */
    int threshold;     /* a pixel darker than this, of 0 to 255, is on */
    bool dither, invert;
    bool only_shrink; /* a picture that fits the box keeps its size */
};

#endif
