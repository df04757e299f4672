#include "canvas/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

bool lcd_file_fail(struct lcd_error *error, const char *path, int code) {
    return lcd_fail(error, code, "%s: %s", path, strerror(code));
}

bool lcd_file_fail_too_large(struct lcd_error *error, const char *path) {
    return lcd_fail(error, EFBIG, "%s: larger than the limit of %d MiB", path, LCD_FILE_MAX_MIB);
}

static bool measure(FILE *file, const char *path, size_t *size, struct lcd_error *error) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0) {
        return lcd_file_fail(error, path, errno);
    }
    if (S_ISDIR(status.st_mode)) {
        return lcd_file_fail(error, path, EISDIR);
    }
    if (S_ISREG(status.st_mode) && status.st_size == 0) {
        return lcd_fail(error, EINVAL, "%s: the file is empty", path);
    }
    if (status.st_size > (off_t)LCD_FILE_MAX_BYTES) {
        return lcd_file_fail_too_large(error, path);
    }
    *size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    return true;
}

FILE *lcd_file_open(const char *path, size_t *size, struct lcd_error *error) {
    FILE *file = fopen(path, "rbe");
    if (!file) {
        lcd_file_fail(error, path, errno);
    } else if (!measure(file, path, size, error)) {
        fclose(file);
        return NULL;
    }
    return file;
}
