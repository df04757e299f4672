#include "canvas/libpng.h"

#include <errno.h>

#if LCD_HAVE_PNG

bool lcd_libpng_load(struct lcd_libpng *libpng, struct lcd_error *error) {
    static const char *const names[] = {LCD_LIBPNG_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libpng16.so.16", "libpng16-16", names};
    return lcd_library_load(&library, libpng, error);
}

#else

bool lcd_libpng_fail_absent(struct lcd_error *error, const char *path) {
    return lcd_fail(error, ENOTSUP,
                    "%s: this build has no PNG support: install libpng-dev and build again", path);
}

#endif
