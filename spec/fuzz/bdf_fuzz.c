/* A BDF file is refused with a message, or tidied into one that tidying leaves as it is. */
#include <string.h>

#include "canvas/bdf.h"
#include "check.h"

static struct lcd_bytes copy_of(const uint8_t *data, size_t size) {
    uint8_t *copy = malloc(size);
    CHECK(copy);
    return (struct lcd_bytes){memcpy(copy, data, size), size};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    struct lcd_bytes once = copy_of(data, size);
    struct lcd_error error = {0};
    bool is_bdf = lcd_is_bdf(&once);
    if (is_bdf && lcd_tidy_bdf(&once, "input", &error)) {
        struct lcd_bytes twice = copy_of(once.data, once.size);
        CHECK(lcd_is_bdf(&twice) && lcd_tidy_bdf(&twice, "input", &error));
        CHECK(twice.size == once.size && memcmp(twice.data, once.data, once.size) == 0);
        free(twice.data);
    } else {
        CHECK(!is_bdf || error.code != 0);
    }
    free(once.data);
    return 0;
}
