#include "canvas/png_write.h"

#include <errno.h>

#include "canvas/file.h"
#include "canvas/libpng.h"

bool lcd_png_write(const char *path, const uint8_t *rgb, int width, int height,
                   struct lcd_error *error) {
#if LCD_HAVE_PNG
    struct lcd_libpng libpng;
    if (!lcd_libpng_load(&libpng, error)) {
        return false;
    }
    FILE *file = fopen(path, "wbe");
    if (!file) {
        return lcd_file_fail(error, path, errno);
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB};
    bool encoded = libpng.png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL);
    int code = ferror(file) ? errno : 0;
    if (fclose(file) != 0) {
        code = errno;
    }
    if (code) {
        return lcd_file_fail(error, path, code);
    }
    return encoded || lcd_fail(error, EINVAL, "%s: %s", path, image.message);
#else
    (void)rgb, (void)width, (void)height;
    return lcd_libpng_fail_absent(error, path);
#endif
}
