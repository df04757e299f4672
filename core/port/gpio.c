#include "port/gpio.h"

#if LCD_GPIOD

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "port/gpio_chip.h"

struct lcd_gpio {
    struct lcd_gpio_chip chip;
    struct lcd_gpiod_lines *lines;
    uint32_t pins, readable;
    uint32_t inputs; /* may be inputs now */
    uint32_t levels;
    bool writes_lag;
    uint64_t *calls;
};

static bool fail_request(const struct lcd_gpio_chip *chip, const struct lcd_gpio_want *wants,
                         int count, int code, struct lcd_error *error) {
    /* A strict pin controller refuses a pin that has another function with EINVAL, and shows it
     * as used. Most Raspberry Pi kernels are not strict, and give such a pin away. */
    for (int i = 0; i < count; i++) {
        if (!lcd_gpio_chip_check_free(chip, &wants[i], error)) {
            return false;
        }
    }
    return lcd_fail(error, code,
                    "%s (%s): cannot claim the pins as outputs (%s). Check them with `gpioinfo`",
                    chip->path, chip->info.label, strerror(code));
}

static bool claim_lines(struct lcd_gpio *gpio, const struct lcd_wiring *wiring,
                        struct lcd_error *error) {
    struct lcd_gpio_want wants[LCD_PIN_COUNT];
    int pins[LCD_PIN_COUNT], count = 0;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (gpio->pins & LCD_BIT(pin)) {
            wants[count].line = &wiring->lines[pin];
            snprintf(wants[count].option, sizeof wants->option, "pins.%s", lcd_pin_names[pin]);
            pins[count++] = pin;
        }
    }
    if (!lcd_gpio_chip_find_lines(&gpio->chip, wants, count, error)) {
        return false;
    }
    struct lcd_gpiod_claim claim = {
        .pins = gpio->pins, .readable = gpio->readable, .levels = gpio->levels};
    lcd_gpio_name_holder(claim.holder);
    for (int i = 0; i < count; i++) {
        claim.offsets[pins[i]] = wants[i].offset;
    }
    gpio->lines = lcd_gpiod_request(gpio->chip.handle, &claim);
    return gpio->lines || fail_request(&gpio->chip, wants, count, errno, error);
}

struct lcd_gpio *lcd_gpio_open(const struct lcd_wiring *wiring, uint64_t *calls,
                               struct lcd_error *error) {
    struct lcd_gpio *gpio = calloc(1, sizeof *gpio);
    if (!gpio) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    gpio->pins = wiring->pins;
    gpio->readable = wiring->pins & LCD_BIT(LCD_PIN_RW) ? wiring->pins & LCD_DATA_PINS : 0;
    gpio->levels = wiring->idle_levels;
    gpio->calls = calls;
    if (!lcd_gpio_chip_open(&gpio->chip, wiring->gpiochip, error) ||
        !claim_lines(gpio, wiring, error)) {
        lcd_gpio_close(gpio);
        return NULL;
    }
    /* The RP1 is behind a PCIe link that dozes between strobes. Writes queue while it wakes and
     * then arrive 25 ns apart, whatever pauses stood between them. Not every kernel paces them. */
    gpio->writes_lag = lcd_gpio_chip_is_rp1(&gpio->chip);
    return gpio;
}

void lcd_gpio_close(struct lcd_gpio *gpio) {
    if (!gpio) {
        return;
    }
    if (gpio->lines) {
        lcd_gpiod_release(gpio->lines);
    }
    lcd_gpio_chip_close(&gpio->chip);
    free(gpio);
}

static bool check_readable(const struct lcd_gpio *gpio, struct lcd_error *error) {
    return (gpio && gpio->readable) ||
           lcd_fail(error, EINVAL, "reading needs pins.rw and data pins");
}

bool lcd_gpio_set(struct lcd_gpio *gpio, uint32_t levels, struct lcd_error *error) {
    gpio->levels = levels;
    int calls = lcd_gpiod_write(gpio->lines, gpio->pins & ~gpio->inputs, levels);
    *gpio->calls += calls < 0 ? 1 : (uint64_t)calls;
    bool done = calls >= 0;
    if (done && gpio->writes_lag) {
        ++*gpio->calls;
        done = lcd_gpiod_read_back(gpio->lines);
    }
    return done || lcd_gpio_chip_fail(&gpio->chip, "set the pins", error);
}

bool lcd_gpio_set_data_input(struct lcd_gpio *gpio, bool input, struct lcd_error *error) {
    if (!check_readable(gpio, error)) {
        return false;
    }
    ++*gpio->calls;
    /* A failure can leave some lines turned, and the kernel refuses a write to any input. */
    gpio->inputs = gpio->readable;
    if (!lcd_gpiod_set_input(gpio->lines, input, gpio->levels)) {
        return lcd_gpio_chip_fail(
            &gpio->chip, "turn the data pins round, which takes Linux 5.5 or later", error);
    }
    gpio->inputs = input ? gpio->readable : 0;
    return true;
}

bool lcd_gpio_get_data(struct lcd_gpio *gpio, uint32_t *levels, struct lcd_error *error) {
    if (!check_readable(gpio, error)) {
        return false;
    }
    ++*gpio->calls;
    return lcd_gpiod_read(gpio->lines, levels) ||
           lcd_gpio_chip_fail(&gpio->chip, "read the data pins", error);
}

#endif
