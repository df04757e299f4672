#include "port/gpio_chip.h"

#if LCD_GPIOD

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "port/device.h"

#define HOLDER "lua-lcd"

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

static bool fail_unknown_name(const struct lcd_gpio_chip *chip, const char *option,
                              const char *name, struct lcd_error *error) {
    struct lcd_gpio_chip other;
    struct survey survey;
    char advice[400] = "`gpioinfo` lists the names; an offset works too";
    if (search(&other, has_line, name, &survey)) {
        snprintf(advice, sizeof advice, "%s has: set gpiochip, and keep all pins on one chip",
                 other.path);
        lcd_gpio_chip_close(&other);
    }
    return lcd_fail(error, ENOENT, "%s (%s) has no line named \"%s\" for %s. %s", chip->path,
                    chip->info.label, name, option, advice);
}

static bool find_line(const struct lcd_gpio_chip *chip, const char *option,
                      const struct lcd_line *line, unsigned *offset, struct lcd_error *error) {
    if (!line->name[0]) {
        *offset = line->offset;
        return line->offset < chip->info.lines ||
               lcd_fail(error, EINVAL,
                        "%s (%s) has no line %u for %s: it has %u lines. Check gpiochip, and "
                        "give offsets (BCM numbers on a Raspberry Pi), not header pin numbers",
                        chip->path, chip->info.label, line->offset, option, chip->info.lines);
    }
    unsigned count = count_named(chip, line->name, offset);
    if (count == 0) {
        return fail_unknown_name(chip, option, line->name, error);
    }
    return count == 1 ||
           lcd_fail(error, EINVAL, "%s has %u lines named \"%s\". Give %s as an offset", chip->path,
                    count, line->name, option);
}

bool lcd_gpio_chip_find_lines(const struct lcd_gpio_chip *chip, struct lcd_gpio_want *wants,
                              int count, struct lcd_error *error) {
    for (struct lcd_gpio_want *want = wants; want < wants + count; want++) {
        if (!find_line(chip, want->option, want->line, &want->offset, error)) {
            return false;
        }
        for (const struct lcd_gpio_want *earlier = wants; earlier < want; earlier++) {
            if (earlier->offset == want->offset) {
                return lcd_fail(error, EINVAL, "%s: %s and %s are both line %u", chip->path,
                                earlier->option, want->option, want->offset);
            }
        }
    }
    return true;
}

void lcd_gpio_name_holder(char holder[LCD_GPIO_NAME_SIZE]) {
    snprintf(holder, LCD_GPIO_NAME_SIZE, HOLDER " pid %d", (int)getpid());
}

static const char *how_to_free(const char *holder) {
    if (strncmp(holder, HOLDER, strlen(HOLDER)) == 0) {
        return "A display is already open on it, or keys are: close that first";
    }
    if (strncmp(holder, "spi", strlen("spi")) == 0) {
        return "The SPI driver owns its select lines: choose another line, or free this one. On a "
               "Raspberry Pi, spi0 holds GPIO 7 and 8 only: dtoverlay=spi0-1cs frees 7, and "
               "dtoverlay=spi0-0cs both";
    }
    return "Stop that program, remove that driver's overlay, or choose another line";
}

bool lcd_gpio_chip_check_free(const struct lcd_gpio_chip *chip, const struct lcd_gpio_want *want,
                              struct lcd_error *error) {
    struct lcd_gpiod_line_info info;
    if (!lcd_gpiod_line_info(chip->handle, want->offset, &info) || !info.used) {
        return true;
    }
    return lcd_fail(error, EBUSY, "%s: line %u (%s%s%s) is busy, held by \"%s\". %s", chip->path,
                    want->offset, info.name, info.name[0] ? ", " : "", want->option,
                    info.holder[0] ? info.holder : "kernel", how_to_free(info.holder));
}

bool lcd_gpio_chip_fail(const struct lcd_gpio_chip *chip, const char *action,
                        struct lcd_error *error) {
    int code = errno;
    return lcd_fail(error, code, "%s: cannot %s (%s). %s", chip->path, action, strerror(code),
                    code == ENODEV ? "The GPIO chip is gone: open the display or the keys again"
                                   : "`dmesg` may tell why");
}

#endif
