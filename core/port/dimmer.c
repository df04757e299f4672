#include "port/dimmer.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"

#define PWM_CLASS "/sys/class/pwm"
/* 4 kHz: far too fast to flicker, and with thousands of steps on any controller. */
#define PWM_PERIOD 250000UL
/* udev gives the group its access only some time after a channel is exported. */
#define UDEV_PATIENCE (2 * LCD_SECOND)
#define UDEV_INTERVAL (10 * LCD_MS)

enum { PATH_BYTES = 512, TEXT_BYTES = 128, POWER_ON = 0, POWER_OFF = 4 };

static int open_attribute(const char *folder, const char *name, int flags) {
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return open(path, flags | O_CLOEXEC);
}

/* These two leave errno set when they fail. */
static bool read_text(const char *folder, const char *name, char text[TEXT_BYTES]) {
    int fd = open_attribute(folder, name, O_RDONLY);
    if (fd < 0) {
        return false;
    }
    ssize_t length = read(fd, text, TEXT_BYTES - 1);
    int code = errno;
    close(fd);
    errno = code;
    text[length > 0 ? length : 0] = '\0';
    return length >= 0;
}

static bool write_text(const char *folder, const char *name, const char *text) {
    int fd = open_attribute(folder, name, O_WRONLY | O_TRUNC);
    if (fd < 0) {
        return false;
    }
    bool written = write(fd, text, strlen(text)) >= 0;
    int code = errno;
    close(fd);
    errno = code;
    return written;
}

static unsigned long read_number(const char *folder, const char *name) {
    char text[TEXT_BYTES];
    return read_text(folder, name, text) ? strtoul(text, NULL, 10) : 0;
}

static bool write_number(const char *folder, const char *name, unsigned long number) {
    char text[TEXT_BYTES];
    snprintf(text, sizeof text, "%lu\n", number);
    return write_text(folder, name, text);
}

static bool fail_at(const struct lcd_dimmer *dimmer, struct lcd_error *error) {
    int code = errno;
    return lcd_fail(error, code, "%s: cannot set the light: %s%s", dimmer->folder, strerror(code),
                    code == EACCES ? ". Join the group that owns the files there, or add a udev "
                                     "rule that gives them to one"
                                   : "");
}

static bool is_writable(const char *folder, const char *name) {
    int fd = open_attribute(folder, name, O_WRONLY);
    return fd >= 0 && close(fd) == 0;
}

static bool is_folder(const char *path) {
    int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return fd >= 0 && close(fd) == 0;
}

static bool belongs_to(const char *chip, const char *device) {
    char path[PATH_BYTES], target[PATH_BYTES];
    snprintf(path, sizeof path, "%s/device", chip);
    ssize_t length = readlink(path, target, sizeof target - 1);
    target[length > 0 ? length : 0] = '\0';
    const char *slash = strrchr(target, '/');
    return strcmp(slash ? slash + 1 : target, device) == 0;
}

/* A chip's number changes with the kernel. The name of its device does not. */
static bool find_pwm_chip(const char *name, char *chip, size_t size) {
    bool numbered = strspn(name, "0123456789") == strlen(name);
    snprintf(chip, size, "%s%s",
             name[0] == '/' ? ""
             : numbered     ? PWM_CLASS "/pwmchip"
                            : PWM_CLASS "/",
             name);
    bool found = is_folder(chip);
    DIR *chips = found ? NULL : opendir(PWM_CLASS);
    for (struct dirent *entry; chips && !found && (entry = readdir(chips));) {
        snprintf(chip, size, PWM_CLASS "/%s", entry->d_name);
        found = belongs_to(chip, name);
    }
    if (chips) {
        closedir(chips);
    }
    return found;
}

static bool await_access(const char *folder) {
    uint64_t deadline = lcd_clock_now() + UDEV_PATIENCE;
    while (!is_writable(folder, "period") || !is_writable(folder, "duty_cycle") ||
           !is_writable(folder, "enable")) {
        if ((errno != EACCES && errno != ENOENT) || lcd_clock_now() > deadline) {
            return false;
        }
        lcd_clock_wait_until(lcd_clock_now() + UDEV_INTERVAL);
    }
    return true;
}

static bool open_pwm(struct lcd_dimmer *dimmer, struct lcd_error *error) {
    const struct lcd_dimmer_wiring *wiring = dimmer->wiring;
    char chip[sizeof wiring->name + sizeof PWM_CLASS "/pwmchip"];
    if (!find_pwm_chip(wiring->name, chip, sizeof chip)) {
        return lcd_fail(error, ENOENT,
                        "there is no PWM chip %s in " PWM_CLASS ": on a Raspberry Pi, put "
                        "dtoverlay=pwm in config.txt and reboot. A Pi 5's is \"1f00098000.pwm\"",
                        wiring->name);
    }
    unsigned long channels = read_number(chip, "npwm");
    if (wiring->channel >= channels) {
        return lcd_fail(error, ENODEV, "%s has %lu channels, counted from 0, and no channel %u",
                        chip, channels, wiring->channel);
    }
    snprintf(dimmer->folder, sizeof dimmer->folder, "%s/pwm%u", chip, wiring->channel);
    if (!is_folder(dimmer->folder) && !write_number(chip, "export", wiring->channel)) {
        return errno == EBUSY ? lcd_fail(error, EBUSY,
                                         "%s: a kernel driver holds channel %u; if it is an LED or "
                                         "a backlight, give its name as light.led",
                                         chip, wiring->channel)
                              : fail_at(dimmer, error);
    }
    if (!await_access(dimmer->folder)) {
        return fail_at(dimmer, error);
    }
    /* Some controllers start inverted, and not all of them can be told otherwise. */
    char polarity[TEXT_BYTES];
    dimmer->inverted ^= read_text(dimmer->folder, "polarity", polarity) && polarity[0] == 'i';
    /* A channel that runs keeps its period: no order of changing it is free of a flash. */
    unsigned long period = read_number(dimmer->folder, "period");
    dimmer->enabled = period && read_number(dimmer->folder, "enable");
    dimmer->full = dimmer->enabled ? period : PWM_PERIOD;
    /* The kernel refuses a period below the duty cycle, and any duty cycle with no period. */
    return dimmer->enabled ||
           ((!period || write_number(dimmer->folder, "duty_cycle", 0)) &&
            write_number(dimmer->folder, "period", PWM_PERIOD)) ||
           fail_at(dimmer, error);
}

static void read_colors(struct lcd_dimmer *dimmer) {
    static const char *const names[LCD_COLORS] = {"red", "green", "blue"};
    enum { MOST = sizeof dimmer->color_at / sizeof dimmer->color_at[0] };
    char text[TEXT_BYTES], *rest;
    if (!read_text(dimmer->folder, "multi_index", text)) {
        return;
    }
    bool usable = false;
    for (char *word = strtok_r(text, " \n", &rest); word && dimmer->colors < MOST;
         word = strtok_r(NULL, " \n", &rest)) {
        int color = LCD_COLORS - 1;
        while (color >= 0 && strcmp(word, names[color]) != 0) {
            color--;
        }
        dimmer->color_at[dimmer->colors++] = color;
        usable |= color >= 0;
    }
    dimmer->colors = usable ? dimmer->colors : 0; /* white and amber, say, are left as they are */
}

static bool open_led(struct lcd_dimmer *dimmer, struct lcd_error *error) {
    const char *name = dimmer->wiring->name;
    static const char *const classes[] = {"/sys/class/leds/", "/sys/class/backlight/"};
    for (size_t index = 0; index < 2 && !dimmer->full; index++) {
        snprintf(dimmer->folder, sizeof dimmer->folder, "%s%s",
                 name[0] == '/' ? "" : classes[index], name);
        dimmer->full = read_number(dimmer->folder, "max_brightness");
    }
    if (!dimmer->full) {
        return lcd_fail(error, ENOENT, "there is no light \"%s\" in %s or %s", name, classes[0],
                        classes[1]);
    }
    if (!is_writable(dimmer->folder, "brightness")) {
        return fail_at(dimmer, error);
    }
    char scale[TEXT_BYTES];
    dimmer->perceptual = read_text(dimmer->folder, "scale", scale) && !strncmp(scale, "non-", 4);
    dimmer->has_power = is_writable(dimmer->folder, "bl_power");
    read_colors(dimmer);
    if (dimmer->colors && dimmer->inverted) {
        return lcd_fail(error, EINVAL,
                        "%s has colours, so active_low belongs in its device tree and not in light",
                        dimmer->folder);
    }
    if (is_writable(dimmer->folder, "trigger")) {
        write_text(dimmer->folder, "trigger", "none\n"); /* or it would go on blinking */
    }
    return true;
}

bool lcd_dimmer_open(struct lcd_dimmer *dimmer, const struct lcd_dimmer_wiring *wiring,
                     struct lcd_error *error) {
    *dimmer = (struct lcd_dimmer){.wiring = wiring, .inverted = wiring->active_low};
    return wiring->kind == LCD_DIMMER_PWM ? open_pwm(dimmer, error) : open_led(dimmer, error);
}

/* The lowest step is not rounded away: a light that is meant to be on is on. */
static unsigned long steps_of(const struct lcd_dimmer *dimmer, double share) {
    unsigned long steps = (unsigned long)(share * (double)dimmer->full + 0.5);
    return share > 0 && steps == 0 ? 1 : steps;
}

/* CIE lightness: how bright a share of full power looks. */
static double lightness_of(double duty) {
    return duty > 0.008856 ? 1.16 * cbrt(duty) - 0.16 : 9.033 * duty;
}

static bool set_colors(const struct lcd_dimmer *dimmer, const double color[LCD_COLORS]) {
    char text[2 * TEXT_BYTES];
    int length = 0;
    for (int index = 0; index < dimmer->colors; index++) {
        int which = dimmer->color_at[index];
        length += snprintf(text + length, sizeof text - (size_t)length, "%lu%c",
                           which < 0 ? 0 : steps_of(dimmer, color[which]),
                           index + 1 < dimmer->colors ? ' ' : '\n');
    }
    return length == 0 || write_text(dimmer->folder, "multi_intensity", text);
}

bool lcd_dimmer_set(struct lcd_dimmer *dimmer, double duty, const double color[LCD_COLORS],
                    struct lcd_error *error) {
    const char *folder = dimmer->folder;
    unsigned long steps = steps_of(dimmer, dimmer->perceptual ? lightness_of(duty) : duty);
    steps = steps < dimmer->full ? steps : dimmer->full;
    steps = dimmer->inverted ? dimmer->full - steps : steps;
    bool done;
    if (dimmer->wiring->kind == LCD_DIMMER_PWM) {
        /* It stays enabled when dark, since the level of a stopped output is not defined. */
        done = write_number(folder, "duty_cycle", steps) &&
               (dimmer->enabled || write_number(folder, "enable", 1));
        dimmer->enabled = done;
    } else {
        done =
            set_colors(dimmer, color) && write_number(folder, "brightness", steps) &&
            (!dimmer->has_power ||
             write_number(folder, "bl_power", duty > 0 || dimmer->inverted ? POWER_ON : POWER_OFF));
    }
    return done || fail_at(dimmer, error);
}
