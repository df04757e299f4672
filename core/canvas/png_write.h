#ifndef LCD_CANVAS_PNG_WRITE_H
#define LCD_CANVAS_PNG_WRITE_H

#include <stdint.h>

#include "base/error.h"

/* Saves rows from the top, three bytes a pixel (red, green, blue), without padding.
 * Without libpng, fails with ENOTSUP and names the package. */
bool lcd_png_write(const char *path, const uint8_t *rgb, int width, int height,
                   struct lcd_error *error);

#endif
