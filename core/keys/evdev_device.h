/* Finds and opens one of the kernel's input devices, through libevdev. */
#ifndef LCD_KEYS_EVDEV_DEVICE_H
#define LCD_KEYS_EVDEV_DEVICE_H

#include "base/library.h"

#if LCD_HAVE_EVDEV

#include <libevdev/libevdev.h>

#define LCD_INPUT_FOLDER "/dev/input"

#define LCD_LIBEVDEV_FUNCTIONS(X)                                                                  \
    X(libevdev_event_code_get_name)                                                                \
    X(libevdev_free)                                                                               \
    X(libevdev_get_abs_info)                                                                       \
    X(libevdev_get_name)                                                                           \
    X(libevdev_grab)                                                                               \
    X(libevdev_has_event_code)                                                                     \
    X(libevdev_has_event_type)                                                                     \
    X(libevdev_new_from_fd)                                                                        \
    X(libevdev_next_event)

struct lcd_libevdev {
    LCD_LIBEVDEV_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

bool lcd_libevdev_load(struct lcd_libevdev *, struct lcd_error *);

struct lcd_evdev_device {
    struct libevdev *handle; /* NULL unless open */
    int descriptor;
};

static inline bool lcd_evdev_is_path(const char *name) {
    return name[0] == '/' || name[0] == '.';
}

/* `name` is a path, or the name that the device gives itself. */
bool lcd_evdev_device_open(struct lcd_evdev_device *, const struct lcd_libevdev *, const char *name,
                           bool grab, struct lcd_error *);

/* Only closes a descriptor, so a forked child may call it and leave its parent's grab in place. */
void lcd_evdev_device_close(struct lcd_evdev_device *, const struct lcd_libevdev *);

#endif
#endif
