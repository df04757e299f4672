/* Opening the files that pictures and fonts come from. Each is read once, so it may be a pipe. */
#ifndef LCD_CANVAS_FILE_H
#define LCD_CANVAS_FILE_H

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

#define LCD_FILE_MAX_MIB 64
#define LCD_FILE_MAX_BYTES ((size_t)LCD_FILE_MAX_MIB << 20)

/* Bytes in memory. Their owner frees `data`. */
struct lcd_bytes {
    uint8_t *data;
    size_t size;
};

/* Fails with "path: " and errno's text. */
bool lcd_file_fail(struct lcd_error *error, const char *path, int code);
bool lcd_file_fail_too_large(struct lcd_error *error, const char *path);
bool lcd_file_fail_empty(struct lcd_error *error, const char *path);

/* "-" is standard input, which closing leaves open. Refuses a folder, and a file over the limit. */
FILE *lcd_file_open(const char *path, struct lcd_error *error);
void lcd_file_close(FILE *file);

/* Fills `bytes` with `head`, which has been read from `file` already, and all that follows it.
 * The caller frees them also after a failure. */
bool lcd_file_read_rest(FILE *file, const char *path, struct lcd_bytes head,
                        struct lcd_bytes *bytes, struct lcd_error *error);

#endif
