/* Reads image files into one-bit pictures. */
#ifndef LCD_CANVAS_IMAGE_H
#define LCD_CANVAS_IMAGE_H

#include <stdio.h>

#include "base/error.h"
#include "canvas/canvas.h"
#include "canvas/image_options.h"

/* On success the caller frees `picture->bits`. "-" is standard input. */
bool lcd_image_load(const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error);

/* The same from an open file, which need not be seekable. */
bool lcd_image_read(FILE *file, const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error);

#endif
