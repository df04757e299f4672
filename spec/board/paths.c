/* Moves the buses' part of /dev and /sys into the board's folder. A node there is a plain file, so
 * locks and descriptor flags are the real kernel's; stat makes it look like a character device. */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "kernel.h"

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_simulated(const char *path) {
    static const char *const prefixes[] = {
        "/dev/i2c",       "/dev/spidev",     "/dev/gpiochip",        "/dev//",
        "/sys/bus/i2c",   "/sys/bus/spi",    "/sys/bus/gpio",        "/sys/dev/char",
        "/sys/class/i2c", "/sys/class/spi",  "/sys/class/gpio",      "/sys/module/spidev",
        "/sys/class/pwm", "/sys/class/leds", "/sys/class/backlight", "/dev/input",
        "/dev/serial",    "/dev/ttyAMA"};
    if (!kernel.board || !path) {
        return false;
    }
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        if (starts_with(path, prefixes[i])) {
            return true;
        }
    }
    return strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0;
}

struct moved {
    char path[2 * PATH_MAX];
};

static const char *move(const char *path, struct moved *moved) {
    if (!is_simulated(path)) {
        return path;
    }
    snprintf(moved->path, sizeof moved->path, "%s%s", kernel.folder, path);
    return moved->path;
}

static struct node *node_at(dev_t file_system, ino64_t inode) {
    struct board *board = kernel.board;
    for (int i = 0; board && file_system == board->file_system && i < board->node_count; i++) {
        if (board->nodes[i].inode == inode) {
            return &board->nodes[i];
        }
    }
    return NULL;
}

static struct node *node_named(int folder, const char *path) {
    struct stat64 status;
    return REAL(fstatat64)(folder, path, &status, 0) == 0 ? node_at(status.st_dev, status.st_ino)
                                                          : NULL;
}

/* The flag stands in for mode bits, which would not stop a test that runs as root. */
static bool is_denied(const struct node *node) {
    if (node && node->denied) {
        errno = EACCES;
        return true;
    }
    return false;
}

static int open_file(int folder, const char *path, int flags, va_list arguments) {
    bool creates = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = creates ? va_arg(arguments, mode_t) : 0;
    struct moved moved;
    path = move(path, &moved);
    struct node *node = node_named(folder, path);
    if (is_denied(node)) {
        return -1;
    }
    int descriptor = REAL(openat64)(folder, path, flags, mode);
    if (descriptor < 0 || !node) {
        return descriptor;
    }
    struct handle handle = {.node = node,
                            .readable = (flags & O_ACCMODE) != O_WRONLY,
                            .writable = (flags & O_ACCMODE) != O_RDONLY};
    if (handle_attach(descriptor, &handle) < 0) {
        errno = EMFILE;
        return -1;
    }
    return descriptor;
}

HOOK FILE *fopen64(const char *path, const char *mode) {
    struct moved moved;
    path = move(path, &moved);
    return is_denied(node_named(AT_FDCWD, path)) ? NULL : REAL(fopen64)(path, mode);
}

HOOK FILE *fopen(const char *path, const char *mode) {
    return fopen64(path, mode);
}

HOOK int faccessat(int folder, const char *path, int mode, int flags) {
    struct moved moved;
    path = move(path, &moved);
    if (mode != F_OK && is_denied(node_named(folder, path))) {
        return -1;
    }
    return REAL(faccessat)(folder, path, mode, flags);
}

HOOK int access(const char *path, int mode) {
    return faccessat(AT_FDCWD, path, mode, 0);
}

HOOK char *realpath(const char *path, char *buffer) {
    struct moved moved;
    char *resolved = REAL(realpath)(move(path, &moved), buffer);
    if (resolved && is_simulated(path) && starts_with(resolved, kernel.folder)) {
        const char *inside = resolved + strlen(kernel.folder);
        memmove(resolved, inside, strlen(inside) + 1);
    }
    return resolved;
}

HOOK ssize_t readlink(const char *path, char *buffer, size_t size) {
    struct moved moved;
    return REAL(readlink)(move(path, &moved), buffer, size);
}

HOOK int inotify_add_watch(int descriptor, const char *path, uint32_t mask) {
    struct moved moved;
    return REAL(inotify_add_watch)(descriptor, move(path, &moved), mask);
}

HOOK DIR *opendir(const char *path) {
    struct moved moved;
    return REAL(opendir)(move(path, &moved));
}

/* What _FORTIFY_SOURCE turns realpath into. Debian builds libgpiod with it. */
HOOK char *__realpath_chk(const char *path, char *buffer, size_t size) {
    (void)size;
    return realpath(path, buffer);
}

static void *open_folder(const char *path) {
    return opendir(path);
}

static void close_folder(void *folder) {
    closedir(folder);
}

#define OPEN_HOOK(folder, name, ...)                                                               \
    HOOK int name(__VA_ARGS__, int flags, ...) {                                                   \
        va_list arguments;                                                                         \
        va_start(arguments, flags);                                                                \
        int descriptor = open_file(folder, path, flags, arguments);                                \
        va_end(arguments);                                                                         \
        return descriptor;                                                                         \
    }

/* libc has each of these twice: plain, and for large files. */
#define SIZED_HOOKS(size)                                                                          \
    OPEN_HOOK(AT_FDCWD, open##size, const char *path)                                              \
    OPEN_HOOK(folder, openat##size, int folder, const char *path)                                  \
                                                                                                   \
    HOOK int __open##size##_2(const char *path, int flags) {                                       \
        return open(path, flags, 0);                                                               \
    }                                                                                              \
                                                                                                   \
    HOOK int fstatat##size(int folder, const char *path, struct stat##size *status, int flags) {   \
        struct moved moved;                                                                        \
        int result = REAL(fstatat##size)(folder, move(path, &moved), status, flags);               \
        const struct node *node = result == 0 ? node_at(status->st_dev, status->st_ino) : NULL;    \
        if (node) {                                                                                \
            status->st_mode = S_IFCHR | 0660;                                                      \
            status->st_rdev = node->number;                                                        \
            status->st_uid = 0;                                                                    \
            status->st_gid = node->group;                                                          \
        }                                                                                          \
        return result;                                                                             \
    }                                                                                              \
                                                                                                   \
    HOOK int stat##size(const char *path, struct stat##size *status) {                             \
        return fstatat##size(AT_FDCWD, path, status, 0);                                           \
    }                                                                                              \
                                                                                                   \
    HOOK int lstat##size(const char *path, struct stat##size *status) {                            \
        return fstatat##size(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);                         \
    }                                                                                              \
                                                                                                   \
    HOOK int fstat##size(int descriptor, struct stat##size *status) {                              \
        return fstatat##size(descriptor, "", status, AT_EMPTY_PATH);                               \
    }                                                                                              \
                                                                                                   \
    /* ThreadSanitizer passes fstat on under this older name. */                                   \
    HOOK int __fxstat##size(int version, int descriptor, struct stat##size *status) {              \
        (void)version;                                                                             \
        return fstatat##size(descriptor, "", status, AT_EMPTY_PATH);                               \
    }                                                                                              \
                                                                                                   \
    HOOK int scandir##size(                                                                        \
        const char *path, struct dirent##size ***list, int (*keep)(const struct dirent##size *),   \
        int (*order)(const struct dirent##size **, const struct dirent##size **)) {                \
        struct moved moved;                                                                        \
        return REAL(scandir##size)(move(path, &moved), list, keep, order);                         \
    }                                                                                              \
                                                                                                   \
    static struct dirent##size *read_folder##size(void *folder) {                                  \
        return readdir##size(folder);                                                              \
    }                                                                                              \
                                                                                                   \
    HOOK int glob##size(const char *pattern, int flags, int (*failed)(const char *, int),          \
                        glob##size##_t *found) {                                                   \
        if (is_simulated(pattern)) {                                                               \
            flags |= GLOB_ALTDIRFUNC;                                                              \
            found->gl_opendir = open_folder;                                                       \
            found->gl_readdir = read_folder##size;                                                 \
            found->gl_closedir = close_folder;                                                     \
            found->gl_stat = stat##size;                                                           \
            found->gl_lstat = lstat##size;                                                         \
        }                                                                                          \
        return REAL(glob##size)(pattern, flags, failed, found);                                    \
    }

SIZED_HOOKS()
SIZED_HOOKS(64)
