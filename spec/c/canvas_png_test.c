/* What the PNG writer saves, the reader loads. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "canvas/image.h"
#include "canvas/png_write.h"
#include "check.h"

int main(void) {
    static const uint8_t rgb[2][9] = {{255, 0, 0, 0, 255, 0, 0, 0, 255},
                                      {255, 255, 255, 0, 0, 0, 255, 255, 0}};
    char path[] = "canvas_png_test_XXXXXX";
    CHECK(close(mkstemp(path)) == 0);
    struct lcd_error error;
    struct lcd_canvas picture;
    struct lcd_image_options options = {.threshold = 50}; /* between blue and red */
    bool done = lcd_png_write(path, (const uint8_t *)rgb, 3, 2, &error) &&
                lcd_image_load(path, &options, &picture, &error);
    unlink(path);
#if LCD_HAVE_PNG
    CHECK(done && picture.width == 3 && picture.height == 2);
    CHECK_EQUAL(0x20, picture.bits[0]);
    CHECK_EQUAL(0x40, picture.bits[1]);
    free(picture.bits);
    CHECK(!lcd_png_write("no/such/folder.png", (const uint8_t *)rgb, 3, 2, &error));
    CHECK_EQUAL(ENOENT, error.code);
#else
    CHECK(!done && strstr(error.message, "install libpng-dev"));
#endif
    return 0;
}
