/* The preloaded library, which stands in for i2c-dev, spidev and the GPIO character device.
 * Like the kernel's own, the drivers' functions return a negative errno on failure. */
#ifndef LCD_SPEC_BOARD_KERNEL_H
#define LCD_SPEC_BOARD_KERNEL_H

#include <dlfcn.h>
#include <limits.h>
#include <stdatomic.h>

#include "state.h"

#define MAX_DESCRIPTORS 4096

/* What an open descriptor stands for. */
struct handle {
    enum { HANDLE_NODE, HANDLE_LINES_V1, HANDLE_LINES_V2 } kind;
    struct node *node;
    bool readable, writable;
    unsigned address; /* as I2C_SLAVE chose it */
    unsigned count;
    uint32_t offsets[BOARD_MAX_LINES]; /* of requested lines, in the order of the request */
};

/* This process's side of the board. It has to be global: libc's functions carry no context. */
struct kernel {
    struct board *board; /* NULL until the library's constructor has run */
    char folder[PATH_MAX];
    pid_t process;
    struct handle *_Atomic handles[MAX_DESCRIPTORS];
    struct replay replays[BOARD_MAX_PANELS];
};
extern struct kernel kernel;

/* Marks a function that replaces libc's. */
#define HOOK __attribute__((visibility("default")))

void *next_symbol(void *_Atomic *cache, const char *name);

/* The function that a hook replaces. */
#define REAL(name)                                                                                 \
    __extension__({                                                                                \
        static void *_Atomic cache;                                                                \
        (__typeof__(&(name)))next_symbol(&cache, #name);                                           \
    })

/* Makes `descriptor` stand for a copy of `handle`, and returns it. On failure it is closed. */
int handle_attach(int descriptor, const struct handle *handle);

/* board_record, in this process's name. */
void kernel_record(struct event event, const uint8_t *bytes);

/* Counts a transfer that broke a limit, and returns -code. Call it without the lock. */
int kernel_refuse(int code);

/* Ends a transfer: lets go of the lock, and blocks until the wire is done. */
void kernel_finish_transfer(struct node *node, uint64_t start, uint64_t end);

int i2c_ioctl(struct handle *handle, unsigned request, void *argument);
int i2c_read_write(const struct handle *handle, bool reading, void *bytes, size_t length);

int spi_ioctl(const struct handle *handle, unsigned request, void *argument);
int spi_read_write(const struct handle *handle, bool reading, void *bytes, size_t length);

int gpio_ioctl(const struct handle *handle, unsigned request, void *argument);

#endif
