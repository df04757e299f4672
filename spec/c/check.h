/* Assertions for the C tests. Unlike assert(), they stay in release builds. */
#ifndef LCD_SPEC_CHECK_H
#define LCD_SPEC_CHECK_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(expected, actual)                                                              \
    check_equal((long long)(expected), (long long)(actual), #actual, __FILE__, __LINE__)

static inline void check_true(bool holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
        exit(EXIT_FAILURE);
    }
}

static inline void check_equal(long long expected, long long actual, const char *text,
                               const char *file, int line) {
    if (expected != actual) {
        fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, text, actual, expected);
        exit(EXIT_FAILURE);
    }
}

#endif
