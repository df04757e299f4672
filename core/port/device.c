#include "port/device.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct kind {
    const char *noun, *pattern, *group, *enable;
} kinds[] = {
    [LCD_DEVICE_I2C] = {"an I2C bus", "/dev/i2c-*", "i2c",
                        "Enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0, or "
                        "dtparam=i2c_arm=on in config.txt) and run sudo modprobe i2c-dev"},
    [LCD_DEVICE_SPI] = {"an SPI device", "/dev/spidev*", "spi",
                        "Enable SPI (on a Raspberry Pi: sudo raspi-config nonint do_spi 0, or "
                        "dtparam=spi=on in config.txt; elsewhere, a spidev overlay)"},
    [LCD_DEVICE_GPIO] = {"a GPIO chip", "/dev/gpiochip*", "gpio",
                         "Check the gpiochip option; in a container, pass the device in"},
};

static bool fail_permission(struct lcd_error *error, const struct kind *kind, const char *path,
                            int code) {
    struct stat node;
    struct group entry, *owner = NULL;
    char names[4096];
    const char *group = kind->group;
    bool group_may_write = true;
    if (stat(path, &node) == 0) {
        group_may_write = node.st_gid != 0 && (node.st_mode & S_IWGRP);
        if (group_may_write && getgrgid_r(node.st_gid, &entry, names, sizeof names, &owner) == 0 &&
            owner) {
            group = owner->gr_name;
        }
    }
    return lcd_fail(error, code,
                    "%s: %s. Join the group %s (sudo usermod -aG %s $USER) and log in again%s",
                    path, strerror(code), group, group,
                    group_may_write ? ""
                                    : "; a udev rule must also give the device to that group, "
                                      "with mode 0660");
}

bool lcd_device_fail(struct lcd_error *error, enum lcd_device_kind which, const char *path,
                     int code) {
    const struct kind *kind = &kinds[which];
    switch (code) {
    case EACCES:
    case EPERM:
        return fail_permission(error, kind, path, code);
    case ENOENT:
    case ENODEV:
    case ENXIO:
        return lcd_fail(error, code, "%s: %s. %s. `ls %s` lists what this machine has", path,
                        strerror(code), kind->enable, kind->pattern);
    case ENOTTY:
    case EISDIR:
        return lcd_fail(error, code, "%s is not %s. `ls %s` lists those that are", path, kind->noun,
                        kind->pattern);
    default:
        return lcd_fail(error, code, "%s: cannot use it as %s: %s", path, kind->noun,
                        strerror(code));
    }
}

int lcd_device_open(enum lcd_device_kind kind, const char *path, struct lcd_error *error) {
    int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) {
        lcd_device_fail(error, kind, path, errno);
    }
    return fd;
}

int lcd_device_control(int fd, unsigned long request, void *argument) {
#ifdef __GLIBC__
    return ioctl(fd, request, argument);
#else
    return ioctl(fd, (int)request, argument);
#endif
}

/* These locks belong to the open file, not the process, so they also part two displays in one
 * program. Where the kernel has none, an unguarded display is better than no display. */
bool lcd_device_claim(int fd, unsigned slot) {
    struct flock lock = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = (off_t)slot, .l_len = 1};
    return fcntl(fd, F_OFD_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

void lcd_device_close(int fd, bool inherited) {
    if (fd < 0) {
        return;
    }
    if (!inherited) {
        /* Closing alone would leave the claim with any child that still has the descriptor. */
        struct flock everything = {.l_type = F_UNLCK, .l_whence = SEEK_SET};
        fcntl(fd, F_OFD_SETLK, &everything);
    }
    close(fd);
}

const char *lcd_device_resolve(const char *path, char resolved[PATH_MAX]) {
    return realpath(path, resolved) ? resolved : path;
}

const char *lcd_device_name(const char *path, char resolved[PATH_MAX]) {
    const char *whole = lcd_device_resolve(path, resolved);
    const char *slash = strrchr(whole, '/');
    return slash ? slash + 1 : whole;
}

size_t lcd_device_attribute(const char *path, void *buffer, size_t size) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return 0;
    }
    ssize_t length = read(fd, buffer, size);
    close(fd);
    return length > 0 ? (size_t)length : 0;
}
