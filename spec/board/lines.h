/* GPIO lines, whichever version of the character device asks for them. All of it needs the lock.
 * Bit n of a mask or of values is the nth line of a request. */
#ifndef LCD_SPEC_BOARD_LINES_H
#define LCD_SPEC_BOARD_LINES_H

#include "kernel.h"

struct line_setting {
    bool input, output; /* with neither, the line stays as it is */
    bool active_low;
    bool value;
    int8_t pull; /* as in struct line_input */
    bool sets_pull;
    uint16_t queued_edges; /* 0 unless both edges are asked for */
};

/* Frees the lines whose request is open in no process any more. */
void lines_reclaim(struct node *chip);

/* Returns a descriptor for the lines of `request`, which gives one setting for each. */
int lines_request(const struct handle *request, const char *consumer,
                  const struct line_setting *settings);

void lines_configure(const struct handle *request, const struct line_setting *settings);
int lines_set(const struct handle *request, uint64_t mask, uint64_t values);
uint64_t lines_get(const struct handle *request, uint64_t mask);

#endif
