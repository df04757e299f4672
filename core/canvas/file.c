#include "canvas/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool lcd_file_fail(struct lcd_error *error, const char *path, int code) {
    return lcd_fail(error, code, "%s: %s", path, strerror(code));
}

bool lcd_file_fail_too_large(struct lcd_error *error, const char *path) {
    return lcd_fail(error, EFBIG, "%s: larger than the limit of %d MiB", path, LCD_FILE_MAX_MIB);
}

bool lcd_file_fail_empty(struct lcd_error *error, const char *path) {
    return lcd_fail(error, EINVAL, "%s: the file is empty", path);
}

static bool check_kind_and_size(FILE *file, const char *path, struct lcd_error *error) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0) {
        return lcd_file_fail(error, path, errno);
    }
    if (S_ISDIR(status.st_mode)) {
        return lcd_file_fail(error, path, EISDIR);
    }
    return status.st_size <= (off_t)LCD_FILE_MAX_BYTES || lcd_file_fail_too_large(error, path);
}

FILE *lcd_file_open(const char *path, struct lcd_error *error) {
    /* Opening /dev/stdin afresh fails for a socket, and hangs on a FIFO whose writer has left. */
    bool is_input = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;
    FILE *file = is_input ? stdin : fopen(path, "rbe");
    if (!file) {
        lcd_file_fail(error, path, errno);
        return NULL;
    }
    clearerr(file);
    if (!check_kind_and_size(file, path, error)) {
        lcd_file_close(file);
        return NULL;
    }
    return file;
}

void lcd_file_close(FILE *file) {
    if (file != stdin) {
        fclose(file);
    }
}

static bool resize(struct lcd_bytes *bytes, size_t capacity) {
    uint8_t *moved = realloc(bytes->data, capacity);
    if (moved) {
        bytes->data = moved;
    }
    return moved != NULL;
}

bool lcd_file_read_rest(FILE *file, const char *path, struct lcd_bytes head,
                        struct lcd_bytes *bytes, struct lcd_error *error) {
    *bytes = (struct lcd_bytes){NULL, head.size};
    size_t capacity = head.size;
    while (bytes->size == capacity && capacity <= LCD_FILE_MAX_BYTES) {
        capacity = 2 * capacity + BUFSIZ;
        capacity = capacity > LCD_FILE_MAX_BYTES ? LCD_FILE_MAX_BYTES + 1 : capacity;
        if (!resize(bytes, capacity)) {
            return lcd_file_fail(error, path, ENOMEM);
        }
        bytes->size += fread(bytes->data + bytes->size, 1, capacity - bytes->size, file);
    }
    if (ferror(file)) {
        return lcd_file_fail(error, path, errno ? errno : EIO);
    }
    if (bytes->size > LCD_FILE_MAX_BYTES) {
        return lcd_file_fail_too_large(error, path);
    }
    if (bytes->size == 0) {
        return lcd_file_fail_empty(error, path);
    }
    if (head.size > 0) {
        memcpy(bytes->data, head.data, head.size);
    }
    return resize(bytes, bytes->size) || lcd_file_fail(error, path, ENOMEM);
}
