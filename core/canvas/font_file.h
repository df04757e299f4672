/* Brings a font file, in the forms that circulate, into one that FreeType reads. */
#ifndef LCD_CANVAS_FONT_FILE_H
#define LCD_CANVAS_FONT_FILE_H

#include "canvas/file.h"
#include "canvas/freetype.h"

#if LCD_HAVE_FREETYPE

/* `contents` must outlive the face, and the caller frees them also after a failure. */
bool lcd_font_file_open(const struct lcd_freetype *freetype, FT_Library library, const char *path,
                        struct lcd_bytes *contents, FT_Face *face, struct lcd_error *error);

#endif
#endif
