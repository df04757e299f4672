#include "port/i2c.h"

#include <endian.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "port/device.h"
#include "port/i2c_advice.h"

/* An adapter gives up on a message after one second. MAX_MESSAGE fits in that at 10 kHz. */
enum { MAX_MESSAGE = 1024, MIN_MESSAGE = 16, CLOCKS_PER_BYTE = 9, MESSAGES_PER_SECOND = 4 };

static uint32_t read_bus_clock(const char *device) {
    char resolved[PATH_MAX], path[128];
    snprintf(path, sizeof path, "/sys/bus/i2c/devices/%.32s/of_node/clock-frequency",
             lcd_device_name(device, resolved));
    uint32_t cells[2];
    bool is_one_cell = lcd_device_attribute(path, cells, sizeof cells) == sizeof cells[0];
    return is_one_cell ? be32toh(cells[0]) : 0;
}

static bool is_pcf8574(const struct lcd_wiring *wiring) {
    return wiring->bus == LCD_BUS_EXPANDER && wiring->expander.chip == LCD_PCF8574;
}

/* The SMBus operation that puts exactly `length` bytes on the wire, or -1. */
static int smbus_operation(unsigned long functions, size_t length) {
    if (length == 1 && (functions & I2C_FUNC_SMBUS_WRITE_BYTE)) {
        return I2C_SMBUS_BYTE;
    }
    if (length == 2 && (functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
        return I2C_SMBUS_BYTE_DATA;
    }
    if (length == 3 && (functions & I2C_FUNC_SMBUS_WRITE_WORD_DATA)) {
        return I2C_SMBUS_WORD_DATA;
    }
    /* Unlike an SMBus block, an I2C block carries no count byte. */
    if (length >= 2 && length <= 1 + I2C_SMBUS_BLOCK_MAX &&
        (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
        return I2C_SMBUS_I2C_BLOCK_DATA;
    }
    return -1;
}

static size_t longest_message(const struct lcd_i2c *i2c) {
    if (i2c->functions & I2C_FUNC_I2C) {
        size_t in_time = i2c->hz / (CLOCKS_PER_BYTE * MESSAGES_PER_SECOND);
        if (i2c->hz == 0 || in_time > MAX_MESSAGE) {
            return MAX_MESSAGE;
        }
        return in_time < MIN_MESSAGE ? MIN_MESSAGE : in_time;
    }
    size_t longest = 1;
    while (smbus_operation(i2c->functions, longest + 1) >= 0) {
        longest++;
    }
    /* Only a PCF8574 can be driven by single bytes. */
    bool usable =
        longest > 1 || (is_pcf8574(i2c->wiring) && smbus_operation(i2c->functions, 1) >= 0);
    return usable ? longest : 0;
}

/* The only call that notices a kernel driver at the address. */
static bool select_address(const struct lcd_i2c *i2c, struct lcd_error *error) {
    const struct lcd_wiring *wiring = i2c->wiring;
    if (ioctl(i2c->fd, I2C_SLAVE, (unsigned long)wiring->address) == 0) {
        return true;
    }
    if (errno != EBUSY) {
        return lcd_device_fail(error, LCD_DEVICE_I2C, wiring->device, errno);
    }
    return lcd_fail(error, EBUSY,
                    "%s: address 0x%02X is busy: a kernel driver is bound to it (i2cdetect "
                    "shows UU). Check the address, or remove that driver or its overlay",
                    wiring->device, wiring->address);
}

bool lcd_i2c_attach(struct lcd_i2c *i2c, const struct lcd_wiring *wiring, struct lcd_error *error) {
    *i2c = (struct lcd_i2c){.wiring = wiring, .fd = -1};
    if (!lcd_i2c_check_address(error, wiring)) {
        return false;
    }
    i2c->fd = lcd_device_open(LCD_DEVICE_I2C, wiring->device, error);
    if (i2c->fd < 0 || !select_address(i2c, error)) {
        return false;
    }
    if (ioctl(i2c->fd, I2C_FUNCS, &i2c->functions) < 0) {
        return lcd_device_fail(error, LCD_DEVICE_I2C, wiring->device, errno);
    }
    const unsigned long for_ignore_nak = I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING;
    if (wiring->ignore_nak && (i2c->functions & for_ignore_nak) != for_ignore_nak) {
        return lcd_fail(
            error, EOPNOTSUPP,
            "%s: this adapter does not allow ignore_nak. Use a bit-banged bus (on a "
            "Raspberry Pi: dtoverlay=i2c-gpio), or add a bus buffer and drop the option",
            wiring->device);
    }
    i2c->hz = wiring->i2c_hz ? wiring->i2c_hz : read_bus_clock(wiring->device);
    i2c->max_bytes = longest_message(i2c);
    if (i2c->max_bytes == 0) {
        return lcd_fail(error, EOPNOTSUPP,
                        "%s: this adapter has neither I2C writes nor the SMBus writes that the "
                        "display needs. Use another bus",
                        wiring->device);
    }
    return true;
}

bool lcd_i2c_open(struct lcd_i2c *i2c, const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (!lcd_i2c_attach(i2c, wiring, error)) {
        return false;
    }
    return lcd_device_claim(i2c->fd, wiring->address) ||
           lcd_fail(error, EBUSY,
                    "%s: address 0x%02X is busy: the display is already open, in this program "
                    "or another. Close it first; `fuser -v %s` lists who has the bus open",
                    wiring->device, wiring->address, wiring->device);
}

/* The two ways to write return 0 or an errno value. */
static int write_message(const struct lcd_i2c *i2c, const uint8_t *bytes, size_t length) {
    struct i2c_msg message = {.addr = (uint16_t)i2c->wiring->address,
                              .flags = i2c->wiring->ignore_nak ? I2C_M_IGNORE_NAK : 0,
                              .len = (uint16_t)length,
                              .buf = (uint8_t *)bytes};
    struct i2c_rdwr_ioctl_data transfer = {.msgs = &message, .nmsgs = 1};
    int sent = ioctl(i2c->fd, I2C_RDWR, &transfer);
    if (sent < 0) {
        return errno;
    }
    return sent == 1 ? 0 : EIO;
}

static int write_smbus(const struct lcd_i2c *i2c, const uint8_t *bytes, size_t length) {
    /* Where a lone byte cannot be sent, a PCF8574 takes it twice to the same effect. */
    const uint8_t twice[] = {bytes[0], bytes[0]};
    if (length == 1 && is_pcf8574(i2c->wiring) && smbus_operation(i2c->functions, 1) < 0) {
        bytes = twice;
        length = sizeof twice;
    }
    int operation = smbus_operation(i2c->functions, length);
    union i2c_smbus_data data = {.block = {0}};
    if (operation == I2C_SMBUS_BYTE_DATA) {
        data.byte = bytes[1];
    } else if (operation == I2C_SMBUS_WORD_DATA) {
        data.word = (uint16_t)(bytes[1] | bytes[2] << 8);
    } else if (operation == I2C_SMBUS_I2C_BLOCK_DATA) {
        data.block[0] = (uint8_t)(length - 1);
        memcpy(data.block + 1, bytes + 1, length - 1);
    } else if (operation != I2C_SMBUS_BYTE) {
        return EOPNOTSUPP;
    }
    struct i2c_smbus_ioctl_data transfer = {.read_write = I2C_SMBUS_WRITE,
                                            .command = bytes[0],
                                            .size = (uint32_t)operation,
                                            .data = &data};
    return ioctl(i2c->fd, I2C_SMBUS, &transfer) < 0 ? errno : 0;
}

/* Nothing is sent again after a failure, EINTR included: part of it may have arrived. */
int lcd_i2c_send(const struct lcd_i2c *i2c, const uint8_t *bytes, size_t length) {
    if (length == 0 || length > i2c->max_bytes) {
        return EOPNOTSUPP;
    }
    return i2c->functions & I2C_FUNC_I2C ? write_message(i2c, bytes, length)
                                         : write_smbus(i2c, bytes, length);
}

bool lcd_i2c_write(const struct lcd_i2c *i2c, const uint8_t *bytes, size_t length,
                   struct lcd_error *error) {
    int code = lcd_i2c_send(i2c, bytes, length);
    return code == 0 || lcd_i2c_fail(error, i2c->wiring, code);
}

/* The kernel makes this SMBus operation out of two messages on a plain I2C adapter. */
int lcd_i2c_read_register(const struct lcd_i2c *i2c, uint8_t number, uint8_t *value) {
    union i2c_smbus_data data = {.block = {0}};
    struct i2c_smbus_ioctl_data transfer = {.read_write = I2C_SMBUS_READ,
                                            .command = number,
                                            .size = I2C_SMBUS_BYTE_DATA,
                                            .data = &data};
    if (ioctl(i2c->fd, I2C_SMBUS, &transfer) < 0) {
        return errno;
    }
    *value = data.byte;
    return 0;
}
