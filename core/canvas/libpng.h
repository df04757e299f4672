/* The part of libpng that the reader and the writer use. */
#ifndef LCD_CANVAS_LIBPNG_H
#define LCD_CANVAS_LIBPNG_H

#include "base/library.h"

#if LCD_HAVE_PNG

#include <png.h>

#define LCD_LIBPNG_FUNCTIONS(X)                                                                    \
    X(png_create_info_struct)                                                                      \
    X(png_create_read_struct)                                                                      \
    X(png_destroy_read_struct)                                                                     \
    X(png_get_IHDR)                                                                                \
    X(png_image_write_to_stdio)                                                                    \
    X(png_get_error_ptr)                                                                           \
    X(png_init_io)                                                                                 \
    X(png_read_end)                                                                                \
    X(png_read_info)                                                                               \
    X(png_read_row)                                                                                \
    X(png_read_update_info)                                                                        \
    X(png_set_add_alpha)                                                                           \
    X(png_set_expand)                                                                              \
    X(png_set_gray_to_rgb)                                                                         \
    X(png_set_keep_unknown_chunks)                                                                 \
    X(png_set_longjmp_fn)                                                                          \
    X(png_set_scale_16)                                                                            \
    X(png_set_user_limits)

struct lcd_libpng {
    LCD_LIBPNG_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

bool lcd_libpng_load(struct lcd_libpng *libpng, struct lcd_error *error);

#else

bool lcd_libpng_fail_absent(struct lcd_error *error, const char *path);

#endif
#endif
