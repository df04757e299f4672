/* Any file gives a picture that fits its box, or a message. The last four bytes are the options. */
#include <string.h>

#include "canvas/image.h"
#include "check.h"

enum { OPTION_BYTES = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= OPTION_BYTES) {
        return 0;
    }
    const uint8_t *choice = data + size - OPTION_BYTES;
    struct lcd_image_options options = {.width = choice[0],
                                        .height = choice[1],
                                        .threshold = choice[2] ? choice[2] : 1,
                                        .dither = choice[3] & 1,
                                        .invert = choice[3] & 2};
    FILE *file = fmemopen((void *)data, size - OPTION_BYTES, "r");
    CHECK(file);
    struct lcd_canvas picture;
    struct lcd_error error = {0};
    if (lcd_image_read(file, "input", &options, &picture, &error)) {
        CHECK(picture.width >= 1 && picture.height >= 1);
        CHECK(picture.width <= (options.width ? options.width : LCD_CANVAS_MAX_SIDE));
        CHECK(picture.height <= (options.height ? options.height : LCD_CANVAS_MAX_SIDE));
        free(picture.bits);
    } else {
        CHECK(error.code != 0 && strncmp(error.message, "input: ", strlen("input: ")) == 0);
    }
    fclose(file);
    return 0;
}
