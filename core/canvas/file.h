/* Opening the files that pictures and fonts come from. */
#ifndef LCD_CANVAS_FILE_H
#define LCD_CANVAS_FILE_H

#include <stdio.h>

#include "base/error.h"

#define LCD_FILE_MAX_MIB 64
#define LCD_FILE_MAX_BYTES ((size_t)LCD_FILE_MAX_MIB << 20)

/* Fails with "path: " and errno's text. */
bool lcd_file_fail(struct lcd_error *error, const char *path, int code);
bool lcd_file_fail_too_large(struct lcd_error *error, const char *path);

/* Refuses a folder, an empty file and one over the limit. `size` becomes 0 for a pipe or device. */
FILE *lcd_file_open(const char *path, size_t *size, struct lcd_error *error);

#endif
