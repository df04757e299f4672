#include "keys/evdev_device.h"

#if LCD_HAVE_EVDEV

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ACCESS_ADVICE "Join the group input, then log in again: sudo usermod -aG input $USER"

bool lcd_libevdev_load(struct lcd_libevdev *library, struct lcd_error *error) {
    static const char *const names[] = {LCD_LIBEVDEV_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library libevdev = {"libevdev.so.2", "libevdev2", names};
    return lcd_library_load(&libevdev, library, error);
}

/* Returns 0 or an errno value. */
static int open_node(struct lcd_evdev_device *device, const struct lcd_libevdev *library,
                     const char *path) {
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return errno;
    }
    struct libevdev *handle;
    int result = library->libevdev_new_from_fd(descriptor, &handle);
    if (result < 0) {
        close(descriptor);
        return -result;
    }
    device->descriptor = descriptor;
    device->handle = handle;
    return 0;
}

void lcd_evdev_device_close(struct lcd_evdev_device *device, const struct lcd_libevdev *library) {
    struct libevdev *handle = device->handle;
    if (handle) {
        device->handle = NULL;
        library->libevdev_free(handle);
        close(device->descriptor);
    }
}

static bool is_refusal(int code) {
    return code == EACCES || code == EPERM;
}

static bool open_path(struct lcd_evdev_device *device, const struct lcd_libevdev *library,
                      const char *path, struct lcd_error *error) {
    int code = open_node(device, library, path);
    if (code == ENOTTY || code == EINVAL) {
        return lcd_fail(error, ENOTTY, "%s is no input device: those are %s/eventN", path,
                        LCD_INPUT_FOLDER);
    }
    return code == 0 ||
           lcd_fail(error, code, "%s: %s. %s", path, strerror(code),
                    is_refusal(code) ? ACCESS_ADVICE
                                     : "Check keys.evdev against /proc/bus/input/devices");
}

static int is_event_node(const struct dirent *entry) {
    return strncmp(entry->d_name, "event", strlen("event")) == 0;
}

/* What a search saw of the devices that it passed over. */
struct survey {
    char names[300];
    int refusal; /* an errno value, or 0 */
};

static bool try_node(struct lcd_evdev_device *device, const struct lcd_libevdev *library,
                     const char *node, const char *name, struct survey *survey) {
    char path[sizeof LCD_INPUT_FOLDER + sizeof((struct dirent){0}).d_name];
    snprintf(path, sizeof path, LCD_INPUT_FOLDER "/%s", node);
    int code = open_node(device, library, path);
    if (code != 0) {
        survey->refusal = is_refusal(code) ? code : survey->refusal;
        return false;
    }
    const char *found = library->libevdev_get_name(device->handle);
    if (strcmp(found, name) == 0) {
        return true;
    }
    size_t used = strlen(survey->names);
    snprintf(survey->names + used, sizeof survey->names - used, "%s\"%s\"", used ? ", " : "",
             found);
    lcd_evdev_device_close(device, library);
    return false;
}

static bool open_named(struct lcd_evdev_device *device, const struct lcd_libevdev *library,
                       const char *name, struct lcd_error *error) {
    struct survey survey = {0};
    struct dirent **nodes = NULL;
    int count = scandir(LCD_INPUT_FOLDER, &nodes, is_event_node, versionsort);
    bool found = false;
    for (int i = 0; i < count; i++) {
        found = found || try_node(device, library, nodes[i]->d_name, name, &survey);
        free(nodes[i]);
    }
    free((void *)nodes);
    if (!found && survey.refusal) {
        return lcd_fail(error, survey.refusal, "cannot look for \"%s\" in %s: %s. %s", name,
                        LCD_INPUT_FOLDER, strerror(survey.refusal), ACCESS_ADVICE);
    }
    return found ||
           lcd_fail(error, ENOENT,
                    "no input device has the name \"%s\". Check keys.evdev; this machine has: %s",
                    name, survey.names[0] ? survey.names : "none");
}

bool lcd_evdev_device_open(struct lcd_evdev_device *device, const struct lcd_libevdev *library,
                           const char *name, bool grab, struct lcd_error *error) {
    if (!(lcd_evdev_is_path(name) ? open_path : open_named)(device, library, name, error)) {
        return false;
    }
    int code = grab ? -library->libevdev_grab(device->handle, LIBEVDEV_GRAB) : 0;
    if (code != 0) {
        lcd_evdev_device_close(device, library);
        return lcd_fail(error, code, "%s: cannot grab it (%s). Stop the program that has", name,
                        strerror(code));
    }
    return true;
}

#endif
