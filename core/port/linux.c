/* The port on a real machine: i2c-dev or spidev, and GPIO lines beside or instead of them. */
#include <errno.h>
#include <stdlib.h>

#include "base/clock.h"
#include "port/device.h"
#include "port/dimmer.h"
#include "port/gpio.h"
#include "port/i2c.h"
#include "port/spi.h"

struct linux_port {
    struct lcd_port port;
    struct lcd_wiring wiring;
    struct lcd_i2c i2c;
    struct lcd_spi spi;
    struct lcd_dimmer dimmer;
    struct lcd_gpio *gpio; /* NULL when no pin is wired */
};

static struct linux_port *from_port(struct lcd_port *port) {
    return (struct linux_port *)port;
}

static bool i2c_write(struct lcd_port *port, const uint8_t *bytes, size_t length,
                      struct lcd_error *error) {
    port->calls++;
    return lcd_i2c_write(&from_port(port)->i2c, bytes, length, error);
}

static bool spi_write(struct lcd_port *port, const struct lcd_spi_transfer *transfers, size_t count,
                      struct lcd_error *error) {
    port->calls++;
    return lcd_spi_write(&from_port(port)->spi, transfers, count, error);
}

static bool set_pins(struct lcd_port *port, uint32_t levels, struct lcd_error *error) {
    struct lcd_gpio *gpio = from_port(port)->gpio;
    return !gpio || lcd_gpio_set(gpio, levels, error);
}

static bool set_data_input(struct lcd_port *port, bool input, struct lcd_error *error) {
    return lcd_gpio_set_data_input(from_port(port)->gpio, input, error);
}

static bool get_data_pins(struct lcd_port *port, uint32_t *levels, struct lcd_error *error) {
    return lcd_gpio_get_data(from_port(port)->gpio, levels, error);
}

static struct lcd_peripheral *open_peripheral(struct lcd_port *port, const char *device,
                                              unsigned address, struct lcd_error *error) {
    (void)port;
    return lcd_linux_peripheral_open(device, address, error);
}

static bool dim(struct lcd_port *port, double duty, const double color[LCD_COLORS],
                struct lcd_error *error) {
    port->calls++;
    return lcd_dimmer_set(&from_port(port)->dimmer, duty, color, error);
}

static uint64_t now(struct lcd_port *port) {
    (void)port;
    return lcd_clock_now();
}

static void wait_until(struct lcd_port *port, uint64_t deadline) {
    (void)port;
    lcd_clock_wait_until(deadline);
}

static void close_port(struct lcd_port *port, bool inherited) {
    struct linux_port *self = from_port(port);
    /* The lines go first, so whoever claims the bus next finds them free. */
    lcd_gpio_close(self->gpio);
    lcd_device_close(self->i2c.fd, inherited);
    lcd_device_close(self->spi.fd, inherited);
    free(self);
}

static const struct lcd_port_ops ops = {
    .i2c_write = i2c_write,
    .spi_write = spi_write,
    .set_pins = set_pins,
    .set_data_input = set_data_input,
    .get_data_pins = get_data_pins,
    .open_peripheral = open_peripheral,
    .dim = dim,
    .now = now,
    .wait_until = wait_until,
    .close = close_port,
};

/* The bus comes first: an opener that is turned away there must not have touched a reset line. */
static bool open_devices(struct linux_port *self, struct lcd_error *error) {
    const struct lcd_wiring *wiring = &self->wiring;
    if ((lcd_bus_is_on_i2c(wiring->bus) && !lcd_i2c_open(&self->i2c, wiring, error)) ||
        (wiring->bus == LCD_BUS_SPI && !lcd_spi_open(&self->spi, wiring, error))) {
        return false;
    }
    if (wiring->pins) {
        self->gpio = lcd_gpio_open(wiring, &self->port.calls, error);
    }
    return (!wiring->pins || self->gpio) &&
           (wiring->dimmer.kind == LCD_NO_DIMMER ||
            lcd_dimmer_open(&self->dimmer, &wiring->dimmer, error));
}

struct lcd_port *lcd_linux_port_open(const struct lcd_wiring *wiring, struct lcd_error *error) {
    struct linux_port *self = malloc(sizeof *self);
    if (!self) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    *self = (struct linux_port){.port.ops = &ops, .wiring = *wiring, .i2c.fd = -1, .spi.fd = -1};
    if (!open_devices(self, error)) {
        close_port(&self->port, false);
        return NULL;
    }
    self->port.i2c_hz = self->i2c.hz;
    self->port.i2c_max_bytes = self->i2c.max_bytes;
    self->port.spi_max_bytes = self->spi.max_bytes;
    self->port.dims_colors = self->dimmer.colors > 0;
    return &self->port;
}
