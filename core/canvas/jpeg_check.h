/* stb_image 2.27 trusts a JPEG's Huffman tables, and crashes on one that is too long or missing. */
#ifndef LCD_CANVAS_JPEG_CHECK_H
#define LCD_CANVAS_JPEG_CHECK_H

#include "canvas/file.h"

/* What is wrong with the file, or NULL if it may be decoded. */
const char *lcd_jpeg_problem(const struct lcd_bytes *file);

#endif
