/* Font editors, converters and text editors write BDF files that FreeType refuses or misreads. */
#ifndef LCD_CANVAS_BDF_H
#define LCD_CANVAS_BDF_H

#include "canvas/file.h"

bool lcd_is_bdf(const struct lcd_bytes *contents);

/* Rewrites the file as bare lines in one-byte characters, with a true CHARS line and an ENDFONT. */
bool lcd_tidy_bdf(struct lcd_bytes *contents, const char *path, struct lcd_error *error);

#endif
