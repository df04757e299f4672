/* The board's drivers of input. */
#ifndef LCD_SPEC_BOARD_INPUTS_H
#define LCD_SPEC_BOARD_INPUTS_H

#include "kernel.h"

/* Reads the edges of a GPIO request. */
int gpio_read(int descriptor, const struct handle *handle, void *bytes, size_t length);

/* These two take any descriptor that has no handle. The first acts as read does. */
ssize_t input_read(int descriptor, void *bytes, size_t length);
int input_ioctl(int descriptor, unsigned request, void *argument);

#endif
