#include "port/gpio_chip.h"

#if LCD_GPIOD

#include <errno.h>
#include <string.h>

#include "port/device.h"

/* The kernel's limit. Numbers may have gaps: a Raspberry Pi 5 has 0 and 10 to 13. */
enum { MAX_CHIPS = 256 };

/* The two openers return 0 or an errno value. */
static int open_path(struct lcd_gpio_chip *chip, const char *path) {
    char resolved[PATH_MAX];
    snprintf(chip->path, sizeof chip->path, "%s", path);
    /* libgpiod 1 refuses a symbolic link. */
    chip->handle = lcd_gpiod_open_chip(lcd_device_resolve(path, resolved), &chip->info);
    return chip->handle ? 0 : errno;
}

static int open_number(struct lcd_gpio_chip *chip, unsigned number) {
    char path[32];
    snprintf(path, sizeof path, "/dev/gpiochip%u", number);
    return open_path(chip, path);
}

void lcd_gpio_chip_close(struct lcd_gpio_chip *chip) {
    if (chip->handle) {
        lcd_gpiod_close_chip(chip->handle);
        chip->handle = NULL;
    }
}

/* What a search saw of the chips that it passed over. */
struct survey {
    int first, first_refused; /* chip numbers, or -1 */
    char labels[256];
};

typedef bool chip_test(const struct lcd_gpio_chip *, const char *name);

static bool search(struct lcd_gpio_chip *chip, chip_test *matches, const char *name,
                   struct survey *survey) {
    *survey = (struct survey){.first = -1, .first_refused = -1};
    for (int number = 0; number < MAX_CHIPS; number++) {
        int code = open_number(chip, (unsigned)number);
        if (code != ENOENT && survey->first < 0) {
            survey->first = number;
        }
        if ((code == EACCES || code == EPERM) && survey->first_refused < 0) {
            survey->first_refused = number;
        }
        if (code != 0) {
            continue;
        }
        if (matches(chip, name)) {
            return true;
        }
        size_t used = strlen(survey->labels);
        snprintf(survey->labels + used, sizeof survey->labels - used, "%s%s", used ? ", " : "",
                 chip->info.label);
        lcd_gpio_chip_close(chip);
    }
    return false;
}

static bool has_label(const struct lcd_gpio_chip *chip, const char *label) {
    return strcmp(chip->info.label, label) == 0;
}

bool lcd_gpio_chip_is_rp1(const struct lcd_gpio_chip *chip) {
    return has_label(chip, "pinctrl-rp1");
}

static bool is_pi_header(const struct lcd_gpio_chip *chip, const char *unused) {
    (void)unused;
    return lcd_gpio_chip_is_rp1(chip) || has_label(chip, "pinctrl-bcm2711") ||
           has_label(chip, "pinctrl-bcm2835");
}

static bool check_opened(const struct lcd_gpio_chip *chip, int code, struct lcd_error *error) {
    return code == 0 || lcd_device_fail(error, LCD_DEVICE_GPIO, chip->path, code);
}

static bool open_default(struct lcd_gpio_chip *chip, struct lcd_error *error) {
    struct survey survey;
    if (search(chip, is_pi_header, "", &survey)) {
        return true;
    }
    return check_opened(chip, open_number(chip, survey.first < 0 ? 0 : (unsigned)survey.first),
                        error);
}

static bool open_label(struct lcd_gpio_chip *chip, const char *label, struct lcd_error *error) {
    struct survey survey;
    if (search(chip, has_label, label, &survey)) {
        return true;
    }
    if (survey.first_refused >= 0) {
        int code = open_number(chip, (unsigned)survey.first_refused);
        lcd_gpio_chip_close(chip);
        return lcd_device_fail(error, LCD_DEVICE_GPIO, chip->path, code ? code : EACCES);
    }
    return lcd_fail(error, ENOENT,
                    "no GPIO chip has the label \"%s\". Check gpiochip; this machine has: %s",
                    label, survey.labels[0] ? survey.labels : "none");
}

static bool is_number(const char *text) {
    return text[0] && !text[strspn(text, "0123456789")];
}

bool lcd_gpio_chip_open(struct lcd_gpio_chip *chip, const char *name, struct lcd_error *error) {
    static const char stem[] = "gpiochip";
    chip->handle = NULL;
    if (!name[0]) {
        return open_default(chip, error);
    }
    /* Labels may hold slashes too, though not at the start. */
    if (name[0] == '/' || name[0] == '.') {
        return check_opened(chip, open_path(chip, name), error);
    }
    const char *number = strncmp(name, stem, strlen(stem)) == 0 ? name + strlen(stem) : name;
    if (!is_number(number)) {
        return open_label(chip, name, error);
    }
    char path[sizeof chip->path];
    snprintf(path, sizeof path, "/dev/gpiochip%.20s", number);
    return check_opened(chip, open_path(chip, path), error);
}

/* Returns how many lines have this name, and the offset of the last. */
static unsigned count_named(const struct lcd_gpio_chip *chip, const char *name, unsigned *offset) {
    unsigned count = 0;
    for (unsigned line = 0; line < chip->info.lines; line++) {
        struct lcd_gpiod_line_info info;
        if (lcd_gpiod_line_info(chip->handle, line, &info) && strcmp(info.name, name) == 0) {
            *offset = line;
            count++;
        }
    }
    return count;
}

static bool has_line(const struct lcd_gpio_chip *chip, const char *name) {
    unsigned offset;
    return count_named(chip, name, &offset) > 0;
}

static bool fail_unknown_name(const struct lcd_gpio_chip *chip, int pin, const char *name,
                              struct lcd_error *error) {
    struct lcd_gpio_chip other;
    struct survey survey;
    char advice[400] = "`gpioinfo` lists the names; an offset works too";
    if (search(&other, has_line, name, &survey)) {
        snprintf(advice, sizeof advice, "%s has: set gpiochip, and keep all pins on one chip",
                 other.path);
        lcd_gpio_chip_close(&other);
    }
    return lcd_fail(error, ENOENT, "%s (%s) has no line named \"%s\" for pins.%s. %s", chip->path,
                    chip->info.label, name, lcd_pin_names[pin], advice);
}

static bool find_line(const struct lcd_gpio_chip *chip, int pin, const struct lcd_line *line,
                      unsigned *offset, struct lcd_error *error) {
    if (!line->name[0]) {
        *offset = line->offset;
        return line->offset < chip->info.lines ||
               lcd_fail(error, EINVAL,
                        "%s (%s) has no line %u for pins.%s: it has %u lines. Check gpiochip, and "
                        "give offsets (BCM numbers on a Raspberry Pi), not header pin numbers",
                        chip->path, chip->info.label, line->offset, lcd_pin_names[pin],
                        chip->info.lines);
    }
    unsigned count = count_named(chip, line->name, offset);
    if (count == 0) {
        return fail_unknown_name(chip, pin, line->name, error);
    }
    return count == 1 ||
           lcd_fail(error, EINVAL, "%s has %u lines named \"%s\". Give pins.%s as an offset",
                    chip->path, count, line->name, lcd_pin_names[pin]);
}

bool lcd_gpio_chip_find_lines(const struct lcd_gpio_chip *chip, const struct lcd_wiring *wiring,
                              unsigned offsets[LCD_PIN_COUNT], struct lcd_error *error) {
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (!(wiring->pins & LCD_BIT(pin))) {
            continue;
        }
        if (!find_line(chip, pin, &wiring->lines[pin], &offsets[pin], error)) {
            return false;
        }
        for (int earlier = 0; earlier < pin; earlier++) {
            if ((wiring->pins & LCD_BIT(earlier)) && offsets[earlier] == offsets[pin]) {
                return lcd_fail(error, EINVAL, "%s: pins.%s and pins.%s are both line %u",
                                chip->path, lcd_pin_names[earlier], lcd_pin_names[pin],
                                offsets[pin]);
            }
        }
    }
    return true;
}

#endif
