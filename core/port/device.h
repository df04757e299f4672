/* What the three kinds of device node share: opening, locking, and advice when that fails. */
#ifndef LCD_PORT_DEVICE_H
#define LCD_PORT_DEVICE_H

#include <limits.h>
#include <stddef.h>

#include "base/error.h"

enum lcd_device_kind { LCD_DEVICE_I2C, LCD_DEVICE_SPI, LCD_DEVICE_GPIO };

/* A close-on-exec descriptor, or -1. */
int lcd_device_open(enum lcd_device_kind, const char *path, struct lcd_error *);

/* ioctl, whose request is an int in musl and an unsigned long in glibc. */
int lcd_device_control(int fd, unsigned long request, void *argument);

/* Describes why `path` could not be opened, or is not a device of this kind. Returns false. */
bool lcd_device_fail(struct lcd_error *, enum lcd_device_kind, const char *path, int code);

/* False if another opener of the node, in any process, holds `slot`. The kernel drops the claim
 * when its holder dies. */
bool lcd_device_claim(int fd, unsigned slot);

/* Does nothing for -1. A forked child shares its parent's claim, and must leave it in place. */
void lcd_device_close(int fd, bool inherited);

/* `path` with its symbolic links followed, or as it is if that fails. */
const char *lcd_device_resolve(const char *path, char resolved[PATH_MAX]);

/* The last part of that: the kernel's own name for a node, such as "i2c-1". */
const char *lcd_device_name(const char *path, char resolved[PATH_MAX]);

/* Reads a sysfs file and returns its length; 0 if there is none. */
size_t lcd_device_attribute(const char *path, void *buffer, size_t size);

#endif
