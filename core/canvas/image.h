/* Reads image files into one-bit pictures. */
#ifndef LCD_CANVAS_IMAGE_H
#define LCD_CANVAS_IMAGE_H

#include <stdio.h>

#include "base/error.h"
#include "canvas/canvas.h"

#define LCD_IMAGE_MAX_SIDE 8192
#define LCD_IMAGE_DEFAULT_THRESHOLD 128

struct lcd_image_options {
    int width, height; /* the box to fit, up to a canvas's limit; 0 leaves that side free */
    int threshold;     /* a pixel darker than this, of 0 to 255, is on */
    bool dither, invert;
    bool only_shrink; /* a picture that fits the box keeps its size */
};

/* On success the caller frees `picture->bits`. "-" is standard input. */
bool lcd_image_load(const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error);

/* The same from an open file, which need not be seekable. */
bool lcd_image_read(FILE *file, const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error);

#endif
