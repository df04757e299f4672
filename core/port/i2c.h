/* One address on an i2c-dev bus. */
#ifndef LCD_PORT_I2C_H
#define LCD_PORT_I2C_H

#include <stddef.h>

#include "base/error.h"
#include "base/wiring.h"

struct lcd_i2c {
    const struct lcd_wiring *wiring;
    int fd;
    unsigned long functions; /* the adapter's I2C_FUNC_ bits */
    uint32_t hz;             /* 0 if unknown */
    size_t max_bytes;
};

/* `wiring` must outlive `i2c`. The caller closes `fd`, also after a failure. */
bool lcd_i2c_open(struct lcd_i2c *i2c, const struct lcd_wiring *wiring, struct lcd_error *);

/* The same, without claiming the address against other openers. */
bool lcd_i2c_attach(struct lcd_i2c *i2c, const struct lcd_wiring *wiring, struct lcd_error *);

/* Sends one message to a panel. A failure comes with advice on panels. */
bool lcd_i2c_write(const struct lcd_i2c *, const uint8_t *bytes, size_t length, struct lcd_error *);

/* These return 0 or an errno value. */
int lcd_i2c_send(const struct lcd_i2c *, const uint8_t *bytes, size_t length);
int lcd_i2c_read_register(const struct lcd_i2c *, uint8_t number, uint8_t *value);

#endif
