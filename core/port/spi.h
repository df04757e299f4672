/* A spidev device. */
#ifndef LCD_PORT_SPI_H
#define LCD_PORT_SPI_H

#include "port/port.h"

struct lcd_spi {
    const struct lcd_wiring *wiring;
    int fd;
    size_t max_bytes;
    bool half_duplex; /* the controller has refused to receive while it sends */
};

/* `wiring` must outlive `spi`. The caller closes `fd`, also after a failure. */
bool lcd_spi_open(struct lcd_spi *spi, const struct lcd_wiring *wiring, struct lcd_error *);

bool lcd_spi_write(struct lcd_spi *, const struct lcd_spi_transfer *, size_t count,
                   struct lcd_error *);

#endif
