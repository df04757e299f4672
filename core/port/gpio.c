#include "port/gpio.h"

#if LCD_GPIOD

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port/gpio_chip.h"

#define HOLDER "lua-lcd"

struct lcd_gpio {
    struct lcd_gpio_chip chip;
    struct lcd_gpiod_lines *lines;
    uint32_t pins, readable;
    uint32_t inputs; /* may be inputs now */
    uint32_t levels;
    bool writes_lag;
    uint64_t *calls;
};

static const char *how_to_free(const char *holder) {
    if (strncmp(holder, HOLDER, strlen(HOLDER)) == 0) {
        return "A display is already open on it: close that first";
    }
    if (strncmp(holder, "spi", strlen("spi")) == 0) {
        return "The SPI driver owns its select lines: choose another line, or free this one (on a "
               "Raspberry Pi: dtoverlay=spi0-0cs, or turn SPI off)";
    }
    return "Stop that program, remove that driver's overlay, or choose another line";
}

static bool fail_request(const struct lcd_gpio_chip *chip, const struct lcd_gpiod_claim *claim,
                         int code, struct lcd_error *error) {
    /* A pin that is switched to another function is refused with EINVAL, yet shows as used. */
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        struct lcd_gpiod_line_info info;
        if ((claim->pins & LCD_BIT(pin)) &&
            lcd_gpiod_line_info(chip->handle, claim->offsets[pin], &info) && info.used) {
            return lcd_fail(error, EBUSY, "%s: line %u (%s%spins.%s) is busy, held by \"%s\". %s",
                            chip->path, claim->offsets[pin], info.name, info.name[0] ? ", " : "",
                            lcd_pin_names[pin], info.holder[0] ? info.holder : "kernel",
                            how_to_free(info.holder));
        }
    }
    return lcd_fail(error, code,
                    "%s (%s): cannot claim the pins as outputs (%s). Check them with `gpioinfo`",
                    chip->path, chip->info.label, strerror(code));
}

static bool claim_lines(struct lcd_gpio *gpio, const struct lcd_wiring *wiring,
                        struct lcd_error *error) {
    struct lcd_gpiod_claim claim = {
        .pins = gpio->pins, .readable = gpio->readable, .levels = gpio->levels};
    snprintf(claim.holder, sizeof claim.holder, HOLDER " pid %d", (int)getpid());
    if (!lcd_gpio_chip_find_lines(&gpio->chip, wiring, claim.offsets, error)) {
        return false;
    }
    gpio->lines = lcd_gpiod_request(gpio->chip.handle, &claim);
    return gpio->lines || fail_request(&gpio->chip, &claim, errno, error);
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

static bool fail_io(const struct lcd_gpio *gpio, const char *action, struct lcd_error *error) {
    int code = errno;
    return lcd_fail(error, code, "%s: cannot %s (%s). %s", gpio->chip.path, action, strerror(code),
                    code == ENODEV ? "The GPIO chip is gone: open the display again"
                                   : "`dmesg` may tell why");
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
    return done || fail_io(gpio, "set the pins", error);
}

bool lcd_gpio_set_data_input(struct lcd_gpio *gpio, bool input, struct lcd_error *error) {
    if (!check_readable(gpio, error)) {
        return false;
    }
    ++*gpio->calls;
    /* A failure can leave some lines turned, and the kernel refuses a write to any input. */
    gpio->inputs = gpio->readable;
    if (!lcd_gpiod_set_input(gpio->lines, input, gpio->levels)) {
        return fail_io(gpio, "turn the data pins round, which takes Linux 5.5 or later", error);
    }
    gpio->inputs = input ? gpio->readable : 0;
    return true;
}

bool lcd_gpio_get_data(struct lcd_gpio *gpio, uint32_t *levels, struct lcd_error *error) {
    if (!check_readable(gpio, error)) {
        return false;
    }
    ++*gpio->calls;
    return lcd_gpiod_read(gpio->lines, levels) || fail_io(gpio, "read the data pins", error);
}

#endif
