/* Loads an optional library when it is first needed, so that other programs never map it. */
#ifndef LCD_BASE_LIBRARY_H
#define LCD_BASE_LIBRARY_H

#include <stddef.h>

#include "base/error.h"

/* For a list of functions: a struct member for each, and their names in the same order. */
#define LCD_LIBRARY_MEMBER(name) __typeof__(name) *(name);
#define LCD_LIBRARY_NAME(name) #name,

struct lcd_library {
    const char *file;
    const char *package;      /* Debian's */
    const char *const *names; /* ends with NULL */
};

/* Fills `functions`, a struct with one pointer for each name. The library stays loaded. */
bool lcd_library_load(const struct lcd_library *library, void *functions, struct lcd_error *error);

#endif
