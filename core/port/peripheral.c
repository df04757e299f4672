#include "port/peripheral.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port/device.h"
#include "port/i2c.h"

struct linux_peripheral {
    struct lcd_peripheral peripheral;
    struct lcd_wiring wiring;
    struct lcd_i2c i2c;
};

static bool check(const struct linux_peripheral *self, int code, struct lcd_error *error) {
    return code == 0 ||
           lcd_fail(error, code,
                    "%s: cannot reach the light or key chip at address 0x%02X (%s). Check the "
                    "model, the wiring and the module's power",
                    self->wiring.device, self->wiring.address, strerror(code));
}

/* Registers can be written twice to no ill effect. So where a block fails, perhaps for its length,
 * its values go one by one; a chip that is missing fails at the first. */
static bool write_registers(struct lcd_peripheral *peripheral, const uint8_t *bytes, size_t length,
                            struct lcd_error *error) {
    const struct linux_peripheral *self = (struct linux_peripheral *)peripheral;
    int code = lcd_i2c_send(&self->i2c, bytes, length);
    if (code && length > 2) {
        code = 0;
        for (size_t index = 1; index < length && !code; index++) {
            const uint8_t pair[] = {(uint8_t)(bytes[0] + index - 1), bytes[index]};
            code = lcd_i2c_send(&self->i2c, pair, sizeof pair);
        }
    }
    return check(self, code, error);
}

static bool read_register(struct lcd_peripheral *peripheral, uint8_t number, uint8_t *value,
                          struct lcd_error *error) {
    const struct linux_peripheral *self = (struct linux_peripheral *)peripheral;
    return check(self, lcd_i2c_read_register(&self->i2c, number, value), error);
}

static void close_peripheral(struct lcd_peripheral *peripheral, bool inherited) {
    struct linux_peripheral *self = (struct linux_peripheral *)peripheral;
    lcd_device_close(self->i2c.fd, inherited);
    free(self);
}

static const struct lcd_peripheral_ops ops = {
    .write = write_registers, .read = read_register, .close = close_peripheral};

struct lcd_peripheral *lcd_linux_peripheral_open(const char *device, unsigned address,
                                                 struct lcd_error *error) {
    struct linux_peripheral *self = malloc(sizeof *self);
    if (!self) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    *self = (struct linux_peripheral){.peripheral.ops = &ops,
                                      .wiring = {.bus = LCD_BUS_I2C, .address = address}};
    snprintf(self->wiring.device, sizeof self->wiring.device, "%s", device);
    if (!lcd_i2c_attach(&self->i2c, &self->wiring, error)) {
        close_peripheral(&self->peripheral, false);
        return NULL;
    }
    return &self->peripheral;
}
