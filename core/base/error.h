/* A failure of the outside world, on its way to becoming `nil, message, errno`. */
#ifndef LCD_BASE_ERROR_H
#define LCD_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

struct lcd_error {
    int code; /* an errno value; 0 while nothing has failed */
    char message[640];
};

/* Copies as much as fits, with each byte that a terminal would obey as a backslash and its number.
 */
void lcd_escape(char *escaped, size_t size, const char *text);

/* Fills `error`, escaped, and returns false, so that a caller can `return lcd_fail(...)`. */
bool lcd_fail(struct lcd_error *error, int code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
