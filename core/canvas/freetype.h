/* The functions of FreeType that are in use. The library is loaded with the first font. */
#ifndef LCD_CANVAS_FREETYPE_H
#define LCD_CANVAS_FREETYPE_H

#include "base/library.h"

#if LCD_HAVE_FREETYPE

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_GZIP_H

#define LCD_FREETYPE_FUNCTIONS(X)                                                                  \
    X(FT_Done_FreeType)                                                                            \
    X(FT_Get_BDF_Charset_ID)                                                                       \
    X(FT_Get_Char_Index)                                                                           \
    X(FT_Gzip_Uncompress)                                                                          \
    X(FT_Init_FreeType)                                                                            \
    X(FT_Load_Glyph)                                                                               \
    X(FT_New_Memory_Face)                                                                          \
    X(FT_Render_Glyph)                                                                             \
    X(FT_Select_Size)                                                                              \
    X(FT_Set_Charmap)                                                                              \
    X(FT_Set_Pixel_Sizes)

struct lcd_freetype {
    LCD_FREETYPE_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

#endif
#endif
