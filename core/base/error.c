#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

static bool is_c1_control(const unsigned char *bytes) {
    return bytes[0] == 0xC2 && bytes[1] >= 0x80 && bytes[1] <= 0x9F;
}

void lcd_escape(char *escaped, size_t size, const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = 0;
    for (size_t at = 0; bytes[at] && length + sizeof "\\255" <= size; at++) {
        if (bytes[at] < ' ' || bytes[at] == 0x7F || is_c1_control(bytes + at) ||
            (at > 0 && is_c1_control(bytes + at - 1))) {
            length += (size_t)snprintf(escaped + length, size - length, "\\%d", bytes[at]);
        } else {
            escaped[length++] = text[at];
        }
    }
    escaped[length] = '\0';
}

bool lcd_fail(struct lcd_error *error, int code, const char *format, ...) {
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    lcd_escape(error->message, sizeof error->message, message);
    error->code = code;
    return false;
}
