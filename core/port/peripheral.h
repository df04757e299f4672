/* A chip with registers on an I2C bus, beside the display's controller: a light's driver, or what
 * reads the keys. It lives apart from the port. One thread at a time uses it. */
#ifndef LCD_PORT_PERIPHERAL_H
#define LCD_PORT_PERIPHERAL_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct lcd_peripheral;

struct lcd_peripheral_ops {
    /* The bytes are a register's number, and the values from there on. */
    bool (*write)(struct lcd_peripheral *, const uint8_t *bytes, size_t length, struct lcd_error *);
    /* Names the register and reads it, with no other traffic between the two. */
    bool (*read)(struct lcd_peripheral *, uint8_t number, uint8_t *value, struct lcd_error *);
    /* Frees it. In a forked child, `inherited`, it takes no lock and touches no device. */
    void (*close)(struct lcd_peripheral *, bool inherited);
};

struct lcd_peripheral {
    const struct lcd_peripheral_ops *ops;
};

/* Sends nothing, and takes no lock: the display that it belongs to holds one. NULL on failure. */
struct lcd_peripheral *lcd_linux_peripheral_open(const char *device, unsigned address,
                                                 struct lcd_error *error);

#endif
