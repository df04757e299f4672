/* GPIO in a build without libgpiod. */
#include "port/gpio.h"

#if !LCD_GPIOD

#include <errno.h>

#include "port/inputs.h"

static bool fail_absent(struct lcd_error *error) {
    return lcd_fail(error, ENOTSUP,
                    "this build cannot drive GPIO pins: install libgpiod-dev, then build lua-lcd "
                    "again");
}

const char *lcd_gpiod_version(void) {
    return NULL;
}

struct lcd_gpio *lcd_gpio_open(const struct lcd_wiring *wiring, uint64_t *calls,
                               struct lcd_error *error) {
    (void)wiring, (void)calls;
    fail_absent(error);
    return NULL;
}

struct lcd_inputs *lcd_linux_inputs_open(const struct lcd_input_wiring *wiring,
                                         struct lcd_error *error) {
    (void)wiring;
    fail_absent(error);
    return NULL;
}

void lcd_gpio_close(struct lcd_gpio *gpio) {
    (void)gpio;
}

bool lcd_gpio_set(struct lcd_gpio *gpio, uint32_t levels, struct lcd_error *error) {
    (void)gpio, (void)levels;
    return fail_absent(error);
}

bool lcd_gpio_set_data_input(struct lcd_gpio *gpio, bool input, struct lcd_error *error) {
    (void)gpio, (void)input;
    return fail_absent(error);
}

bool lcd_gpio_get_data(struct lcd_gpio *gpio, uint32_t *levels, struct lcd_error *error) {
    (void)gpio, (void)levels;
    return fail_absent(error);
}

#endif
