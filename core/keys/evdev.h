/* Keys and knobs that the kernel drives: keyboards, remotes, and the gpio-keys and rotary-encoder
 * drivers. A device that is unplugged is reported once, and opened again when it returns. */
#ifndef LCD_KEYS_EVDEV_H
#define LCD_KEYS_EVDEV_H

#include "keys/source.h"

#define LCD_MAX_EVDEVS 8

/* `name` is a path or a device's own name. NULL on failure. */
struct lcd_key_source *lcd_evdev_open(const char *name, bool grab, struct lcd_key_queue *,
                                      struct lcd_error *);

/* The kernel's name for a key's code, such as "KEY_UP"; or NULL. */
const char *lcd_evdev_key_name(const struct lcd_key_source *evdev, int code);

#endif
