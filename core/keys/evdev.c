#include "keys/evdev.h"

#include <errno.h>

#include "keys/evdev_device.h"

#if LCD_HAVE_EVDEV

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/clock.h"
#include "keys/repeater.h"

/* For a device that is there and cannot be had, or where inotify cannot tell of its return. */
#define RETRY_PERIOD LCD_SECOND

#define KEY_CODES (LCD_KEY_COUNT - LCD_KEY_EVDEV)

struct source {
    struct lcd_key_source source;
    struct lcd_libevdev library;
    struct lcd_key_queue *queue;
    char name[256];
    bool grab;
    struct lcd_evdev_device device;
    int arrivals; /* an inotify descriptor while the device is away; else -1 */
    struct lcd_repeater repeater;
    bool down[KEY_CODES];
    int position; /* of an absolute knob */
};

static bool has(const struct source *self, unsigned type, unsigned code) {
    return self->library.libevdev_has_event_code(self->device.handle, type, code);
}

static void on_key(struct source *self, int code, int value, uint64_t now) {
    enum { KERNEL_REPEAT = 2 };
    int key = LCD_KEY_EVDEV + code;
    if (value == KERNEL_REPEAT) {
        self->repeater = LCD_IDLE_REPEATER;
        lcd_key_queue_put(self->queue, key, LCD_KEY_REPEAT);
        return;
    }
    self->down[code] = value;
    lcd_key_queue_put(self->queue, key, value ? LCD_KEY_PRESS : LCD_KEY_RELEASE);
    if (!self->library.libevdev_has_event_type(self->device.handle, EV_REP)) {
        lcd_repeater_note(&self->repeater, key, value, now);
    }
}

/* Two axes together are a mouse's movement. */
static bool is_relative_knob(const struct source *self, unsigned code) {
    if (code == REL_X || code == REL_Y) {
        return !(has(self, EV_REL, REL_X) && has(self, EV_REL, REL_Y));
    }
    return code == REL_DIAL || code == REL_WHEEL || code == REL_HWHEEL || code == REL_MISC;
}

static const struct input_absinfo *absolute_knob(const struct source *self) {
    return has(self, EV_ABS, ABS_Y)
               ? NULL
               : self->library.libevdev_get_abs_info(self->device.handle, ABS_X);
}

/* A knob that rolls over jumps from one end of its range to the other. */
static void on_position(struct source *self, const struct input_absinfo *knob, int position) {
    int64_t change = (int64_t)position - self->position;
    if (2 * llabs(change) > (int64_t)knob->maximum - knob->minimum && llabs(change) > 1) {
        change = change > 0 ? -1 : 1;
    }
    self->position = position;
    lcd_key_queue_turn(self->queue, (int)change);
}

static void on_event(struct source *self, const struct input_event *event, uint64_t now) {
    if (event->type == EV_KEY && event->code < KEY_CODES) {
        on_key(self, event->code, event->value, now);
    } else if (event->type == EV_REL && is_relative_knob(self, event->code)) {
        lcd_key_queue_turn(self->queue, event->value);
    } else if (event->type == EV_ABS && event->code == ABS_X && absolute_knob(self)) {
        on_position(self, absolute_knob(self), event->value);
    }
}

/* After an overrun of the kernel's queue, libevdev makes up the events that lead to the present
 * state, releases among them. Returns 0 or an errno value. */
static int read_events(struct source *self, uint64_t now) {
    unsigned mode = LIBEVDEV_READ_FLAG_NORMAL;
    for (;;) {
        struct input_event event;
        int status = self->library.libevdev_next_event(self->device.handle, mode, &event);
        if (status >= 0) {
            on_event(self, &event, now);
        } else if (status != -EAGAIN) {
            return -status;
        } else if (mode == LIBEVDEV_READ_FLAG_NORMAL) {
            return 0;
        }
        mode = status == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC
                                                   : LIBEVDEV_READ_FLAG_NORMAL;
    }
}

static void stop_watching(struct source *self) {
    int arrivals = self->arrivals;
    self->arrivals = -1;
    if (arrivals >= 0) {
        close(arrivals);
    }
}

static bool attach(struct source *self, struct lcd_error *error) {
    if (!lcd_evdev_device_open(&self->device, &self->library, self->name, self->grab, error)) {
        return false;
    }
    stop_watching(self);
    self->position = absolute_knob(self) ? absolute_knob(self)->value : 0;
    self->source.descriptor = self->device.descriptor;
    self->source.deadline = LCD_NO_DEADLINE;
    return true;
}

static void detach(struct source *self, int code) {
    for (int key = 0; key < KEY_CODES; key++) {
        if (self->down[key]) {
            on_key(self, key, 0, 0);
        }
    }
    lcd_evdev_device_close(&self->device, &self->library);
    struct lcd_error error;
    lcd_fail(&error, code, "%s: the input device is gone (%s). It will be used when it returns",
             self->name, strerror(code));
    lcd_key_queue_fail(self->queue, &error);
}

/* A folder goes with its last device, so each folder on the way to `path` is watched too.
 * Attributes count because udev grants access some time after a node has appeared. */
static bool watch_way_to(int arrivals, const char *path) {
    char folder[256];
    snprintf(folder, sizeof folder, "%s", path);
    bool watched = true;
    for (char *slash; (slash = strrchr(folder, '/')) && slash > folder;) {
        *slash = '\0';
        watched &= inotify_add_watch(arrivals, folder, IN_CREATE | IN_MOVED_TO | IN_ATTRIB) >= 0 ||
                   errno == ENOENT;
    }
    return watched;
}

/* Watches first and looks afterwards, so that no arrival falls between the two. */
static void await_return(struct source *self, uint64_t now) {
    if (self->arrivals < 0) {
        self->arrivals = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    }
    char notices[4096];
    while (self->arrivals >= 0 && read(self->arrivals, notices, sizeof notices) > 0) {
    }
    bool watched = self->arrivals >= 0 && watch_way_to(self->arrivals, LCD_INPUT_FOLDER "/") &&
                   (!lcd_evdev_is_path(self->name) || watch_way_to(self->arrivals, self->name));
    struct lcd_error error;
    if (!attach(self, &error)) {
        bool will_be_told = watched && (error.code == ENOENT || error.code == EACCES);
        self->source.descriptor = self->arrivals;
        self->source.deadline = will_be_told ? LCD_NO_DEADLINE : now + RETRY_PERIOD;
    }
}

static void serve(struct lcd_key_source *source, uint64_t now) {
    struct source *self = (struct source *)source;
    int code = self->device.handle ? read_events(self, now) : 0;
    if (code != 0) {
        detach(self, code);
    }
    if (self->device.handle) {
        lcd_repeater_serve(&self->repeater, self->queue, now);
        source->deadline = self->repeater.deadline;
    } else {
        await_return(self, now);
    }
}

static void close_source(struct lcd_key_source *source, bool inherited) {
    struct source *self = (struct source *)source;
    (void)inherited;
    stop_watching(self);
    lcd_evdev_device_close(&self->device, &self->library);
    free(self);
}

struct lcd_key_source *lcd_evdev_open(const char *name, bool grab, struct lcd_key_queue *queue,
                                      struct lcd_error *error) {
    struct source *self = malloc(sizeof *self);
    if (!self) {
        lcd_fail(error, ENOMEM, "not enough memory for keys");
        return NULL;
    }
    *self = (struct source){.source = {.serve = serve, .close = close_source},
                            .queue = queue,
                            .grab = grab,
                            .arrivals = -1,
                            .repeater = LCD_IDLE_REPEATER};
    snprintf(self->name, sizeof self->name, "%s", name);
    if (!lcd_libevdev_load(&self->library, error) || !attach(self, error)) {
        free(self);
        return NULL;
    }
    return &self->source;
}

const char *lcd_evdev_key_name(const struct lcd_key_source *evdev, int code) {
    const struct source *self = (const struct source *)evdev;
    return self->library.libevdev_event_code_get_name(EV_KEY, (unsigned)code);
}

#else

struct lcd_key_source *lcd_evdev_open(const char *name, bool grab, struct lcd_key_queue *queue,
                                      struct lcd_error *error) {
    (void)grab, (void)queue;
    lcd_fail(error, ENOTSUP,
             "%s: this build has no evdev support: install libevdev-dev and build again", name);
    return NULL;
}

const char *lcd_evdev_key_name(const struct lcd_key_source *evdev, int code) {
    (void)evdev, (void)code;
    return NULL;
}

#endif
