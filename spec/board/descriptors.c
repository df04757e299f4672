/* Routes calls on the board's descriptors to its drivers, and all others to libc. */
#undef _FORTIFY_SOURCE

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "inputs.h"
#include "lines.h"

struct kernel kernel;

static void note_process(void) {
    kernel.process = getpid();
}

__attribute__((constructor)) static void boot(void) {
    const char *folder = getenv("LCD_BOARD");
    struct board *board = NULL;
    if (folder && realpath(folder, kernel.folder)) {
        board = board_map(kernel.folder, false);
    }
    if (!board) {
        /* Going on would let the program reach real devices. */
        fputs("LCD_BOARD does not name the folder of a simulated board\n", stderr);
        _exit(EXIT_FAILURE);
    }
    note_process();
    pthread_atfork(NULL, NULL, note_process);
    kernel.board = board;
}

void *next_symbol(void *_Atomic *cache, const char *name) {
    void *symbol = atomic_load_explicit(cache, memory_order_relaxed);
    if (!symbol) {
        symbol = dlsym(RTLD_NEXT, name);
        atomic_store_explicit(cache, symbol, memory_order_relaxed);
    }
    return symbol;
}

void kernel_record(struct event event, const uint8_t *bytes) {
    event.process = kernel.process;
    board_record(kernel.board, event, bytes);
}

int kernel_refuse(int code) {
    board_lock(kernel.board);
    kernel.board->meter.refusals++;
    board_unlock(kernel.board);
    return -code;
}

void kernel_finish_transfer(struct node *node, uint64_t start, uint64_t end) {
    node->free_at = end;
    board_count_call(kernel.board, start, end);
    board_unlock(kernel.board);
    if (node->instant || kernel.board->quick) {
        board_skip_to(kernel.board, end);
    } else {
        board_block_until(kernel.board, end);
    }
}

static void take_bus_pins(const struct handle *request) {
    enum { SDA = 2, SCL = 3, MOSI = 10, SCLK = 11 };
    for (unsigned i = 0; i < request->count; i++) {
        uint32_t pin = request->offsets[i];
        for (int number = 0; number < kernel.board->node_count; number++) {
            struct node *node = &kernel.board->nodes[number];
            node->lost_pins |= (node->kind == NODE_I2C && (pin == SDA || pin == SCL)) ||
                               (node->kind == NODE_SPI && (pin == MOSI || pin == SCLK));
        }
    }
}

int handle_attach(int descriptor, const struct handle *handle) {
    if (handle->kind != HANDLE_NODE && handle->node->gpio.pinmux) {
        take_bus_pins(handle);
    }
    struct handle *copy = descriptor < MAX_DESCRIPTORS ? malloc(sizeof *copy) : NULL;
    if (!copy) {
        REAL(close)(descriptor);
        return -EMFILE;
    }
    *copy = *handle;
    free(atomic_exchange(&kernel.handles[descriptor], copy));
    return descriptor;
}

static struct handle *handle_of(int descriptor) {
    return descriptor >= 0 && descriptor < MAX_DESCRIPTORS ? kernel.handles[descriptor] : NULL;
}

static int with_errno(int result) {
    if (result < 0) {
        errno = -result;
        return -1;
    }
    return result;
}

HOOK int close(int descriptor) {
    struct handle *handle = handle_of(descriptor);
    if (!handle) {
        return REAL(close)(descriptor);
    }
    kernel.handles[descriptor] = NULL;
    int result = REAL(close)(descriptor);
    if (handle->kind != HANDLE_NODE) {
        board_lock(kernel.board);
        lines_reclaim(handle->node);
        board_unlock(kernel.board);
    }
    free(handle);
    return result;
}

HOOK int ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    struct handle *handle = handle_of(descriptor);
    if (!handle && _IOC_TYPE(request) == 'E') {
        return with_errno(input_ioctl(descriptor, (unsigned)request, argument));
    }
    if (!handle || request == FIOCLEX || request == FIONCLEX) {
        return REAL(ioctl)(descriptor, request, argument);
    }
    switch (handle->node->kind) {
    case NODE_I2C:
        return with_errno(i2c_ioctl(handle, (unsigned)request, argument));
    case NODE_SPI:
        return with_errno(spi_ioctl(handle, (unsigned)request, argument));
    default:
        return with_errno(gpio_ioctl(handle, (unsigned)request, argument));
    }
}

static int read_write(const struct handle *handle, bool reading, void *bytes, size_t length) {
    if (!(reading ? handle->readable : handle->writable)) {
        return -EBADF;
    }
    switch (handle->node->kind) {
    case NODE_I2C:
        return i2c_read_write(handle, reading, bytes, length);
    case NODE_SPI:
        return spi_read_write(handle, reading, bytes, length);
    default:
        return -EINVAL;
    }
}

HOOK ssize_t read(int descriptor, void *bytes, size_t length) {
    const struct handle *handle = handle_of(descriptor);
    if (handle && handle->node->kind == NODE_GPIO) {
        return with_errno(gpio_read(descriptor, handle, bytes, length));
    }
    return handle ? with_errno(read_write(handle, true, bytes, length))
                  : input_read(descriptor, bytes, length);
}

HOOK ssize_t write(int descriptor, const void *bytes, size_t length) {
    const struct handle *handle = handle_of(descriptor);
    return handle ? with_errno(read_write(handle, false, (void *)bytes, length))
                  : REAL(write)(descriptor, bytes, length);
}
