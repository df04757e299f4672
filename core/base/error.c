#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool lcd_fail(struct lcd_error *error, int code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->code = code;
    return false;
}
