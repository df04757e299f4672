/* What the board's drivers share with the code that plays the outside world.
 *
 * Edges and input events wait in FIFOs, in the kernel's own formats. So poll and epoll work on
 * them unaided, and a FIFO with no reader is a request that has ended. */
#ifndef LCD_SPEC_BOARD_INPUT_WIRE_H
#define LCD_SPEC_BOARD_INPUT_WIRE_H

#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <unistd.h>

#include "state.h"

struct input_path {
    char text[PATH_MAX + 64];
};

static inline struct input_path edges_path(const char *folder, const struct node *chip,
                                           unsigned line) {
    struct input_path path;
    snprintf(path.text, sizeof path.text, "%s/%s.%u.edges", folder, chip->name, line);
    return path;
}

/* Of the file that holds a struct input_device, by the inode of the device's FIFO. */
static inline struct input_path device_path(const char *folder, uint64_t inode) {
    struct input_path path;
    snprintf(path.text, sizeof path.text, "%s/input.%llu", folder, (unsigned long long)inode);
    return path;
}

static inline bool has_reader(const char *fifo) {
    int descriptor = open(fifo, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    return descriptor >= 0 && close(descriptor) == 0;
}

/* A line with nothing on it and no pull keeps its charge. */
static inline bool input_level(const struct gpio_line *line) {
    return line->input.driven ? line->input.level
           : line->input.pull ? line->input.pull > 0
                              : line->level;
}

struct input_device {
    char name[64];
    uint8_t codes[EV_CNT][KEY_CNT / 8]; /* a bit for each that it has; under type 0, the types */
    uint8_t down[KEY_CNT / 8];
    struct input_absinfo axis;
    bool taken; /* another program has grabbed it */
};

/* Reads or writes the whole file. */
static inline bool transfer_device(const char *path, struct input_device *device, bool writing) {
    int file = open(path, O_RDWR | O_CLOEXEC | (writing ? O_CREAT : 0), 0600);
    ssize_t done =
        writing ? pwrite(file, device, sizeof *device, 0) : pread(file, device, sizeof *device, 0);
    return file >= 0 && close(file) == 0 && done == sizeof *device;
}

#endif
