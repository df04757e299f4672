/* A port moves bytes and levels, tells the time and waits. It knows nothing of instructions.
 * One thread at a time uses it, though not always the same one. */
#ifndef LCD_PORT_PORT_H
#define LCD_PORT_PORT_H

#include <stddef.h>

#include "base/drawn_text.h"
#include "base/error.h"
#include "base/wiring.h"
#include "port/peripheral.h"

/* Of one call. */
#define LCD_SPI_MAX_TRANSFERS 64
#define LCD_SPI_MAX_LENGTH 4096

/* Bytes clocked out at `hz` or slower. The controller's select spans a whole call. */
struct lcd_spi_transfer {
    const uint8_t *bytes;
    uint32_t length;
    uint32_t hz;
};

struct lcd_port;

/* Each call that moves something returns when the wire is done. After a failure it is unknown
 * how much arrived, except as noted. */
struct lcd_port_ops {
    /* One message, START to STOP. EOPNOTSUPP: too long for the adapter, and nothing was sent. */
    bool (*i2c_write)(struct lcd_port *, const uint8_t *bytes, size_t length, struct lcd_error *);
    /* EMSGSIZE: too much for the driver's buffer, and nothing was sent. */
    bool (*spi_write)(struct lcd_port *, const struct lcd_spi_transfer *, size_t count,
                      struct lcd_error *);
    /* Drives every wired output. Lines that change together do so in no defined order. */
    bool (*set_pins)(struct lcd_port *, uint32_t levels, struct lcd_error *);
    /* Only with R/W wired. Turned back into outputs, the data lines drive their last levels. */
    bool (*set_data_input)(struct lcd_port *, bool input, struct lcd_error *);
    bool (*get_data_pins)(struct lcd_port *, uint32_t *levels, struct lcd_error *);

    /* Another chip of the module, on the I2C bus `device`. NULL on failure. Any thread may call
     * this one, even while the port is in use. */
    struct lcd_peripheral *(*open_peripheral)(struct lcd_port *, const char *device,
                                              unsigned address, struct lcd_error *);
    /* Only with a dimmer wired. Each value is a share of full power, from 0 to 1. */
    bool (*dim)(struct lcd_port *, double duty, const double color[LCD_COLORS], struct lcd_error *);

    uint64_t (*now)(struct lcd_port *); /* nanoseconds */
    void (*wait_until)(struct lcd_port *, uint64_t deadline);

    /* Optional, for the fake bus. The first says which character a CGRAM picture stands for:
     * 8 rows of 5 bits or 16 of 16. The second does so for the graphics layer, and the third says
     * that a frame is complete. */
    void (*name_picture)(struct lcd_port *, const uint16_t *rows, uint32_t character);
    void (*name_drawn_text)(struct lcd_port *, const struct lcd_drawn_text *);
    void (*frame_done)(struct lcd_port *);

    /* Frees the port. In a forked child, `inherited`, it takes no lock and touches no device. */
    void (*close)(struct lcd_port *, bool inherited);
};

struct lcd_port {
    const struct lcd_port_ops *ops;
    uint32_t i2c_hz;      /* the bus clock, given or read; 0 if unknown */
    size_t i2c_max_bytes; /* the longest message; shorter ones always work */
    size_t spi_max_bytes; /* spidev's bufsiz */
    bool dims_colors;     /* the dimmer has red, green and blue */
    uint64_t calls;       /* system calls that moved bytes or levels */
};

/* Opens and claims the kernel devices that `wiring` names. NULL on failure. */
struct lcd_port *lcd_linux_port_open(const struct lcd_wiring *wiring, struct lcd_error *error);

/* The version of libgpiod in use, or NULL in a build without it. */
const char *lcd_gpiod_version(void);

#endif
