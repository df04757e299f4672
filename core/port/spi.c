#include "port/spi.h"

#include <errno.h>
#include <inttypes.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "port/device.h"

#define CLOCK_BITS ((unsigned)(SPI_CPOL | SPI_CPHA))

enum { DEFAULT_BUFSIZ = 4096 };

/* A Raspberry Pi declares no minimum. Asked for less than its divider can reach, 3 to 8.4 kHz,
 * it runs faster and says nothing. */
enum { SLOWEST_HZ = 8400 };

static size_t read_bufsiz(void) {
    char text[16] = {0};
    lcd_device_attribute("/sys/module/spidev/parameters/bufsiz", text, sizeof text - 1);
    size_t size = strtoul(text, NULL, 10);
    return size ? size : DEFAULT_BUFSIZ;
}

/* The CH341's driver ignores the speed and drops all but 31 bytes of a transfer. The link cannot
 * measure that, since the USB round trip outlasts the wire time. */
static bool is_ch341(const char *device) {
    char resolved[PATH_MAX], path[96];
    const char *bus = lcd_device_name(device, resolved);
    bus += strcspn(bus, "0123456789");
    snprintf(path, sizeof path, "/sys/class/spi_master/spi%lu/device/driver",
             strtoul(bus, NULL, 10));
    return strstr(lcd_device_name(path, resolved), "ch341") != NULL;
}

/* Some kernels force bits of their own into the mode, so only the clock's are compared. */
static bool try_mode(int fd, unsigned mode) {
    uint8_t wanted = (uint8_t)mode, actual = 0;
    return lcd_device_control(fd, SPI_IOC_WR_MODE, &wanted) == 0 &&
           lcd_device_control(fd, SPI_IOC_RD_MODE, &actual) == 0 &&
           ((wanted ^ actual) & CLOCK_BITS) == 0;
}

/* The mode outlives whoever set it, so all of it is written. */
static bool set_mode(const struct lcd_spi *spi, struct lcd_error *error) {
    const struct lcd_wiring *wiring = spi->wiring;
    uint8_t found = 0;
    if (lcd_device_control(spi->fd, SPI_IOC_RD_MODE, &found) < 0) {
        return lcd_device_fail(error, LCD_DEVICE_SPI, wiring->device, errno);
    }
    unsigned mode = wiring->spi_mode & CLOCK_BITS;
    /* A chip with no RS line has an active-high select, which an overlay may have set up. */
    if (!(wiring->pins & LCD_BIT(LCD_PIN_RS))) {
        mode |= found & (unsigned)SPI_CS_HIGH;
    }
    /* Modes 0 and 3 sample on the same edge, as do 1 and 2. */
    if (try_mode(spi->fd, mode) || try_mode(spi->fd, mode ^ CLOCK_BITS)) {
        return true;
    }
    return lcd_fail(error, EINVAL,
                    "%s: the controller refuses SPI mode %u. These displays take spi_mode 0 or 3",
                    wiring->device, wiring->spi_mode);
}

bool lcd_spi_open(struct lcd_spi *spi, const struct lcd_wiring *wiring, struct lcd_error *error) {
    *spi = (struct lcd_spi){.wiring = wiring, .max_bytes = read_bufsiz()};
    if (is_ch341(wiring->device)) {
        spi->max_bytes = 1; /* the link still sends an op whole */
    }
    spi->fd = lcd_device_open(LCD_DEVICE_SPI, wiring->device, error);
    if (spi->fd < 0) {
        return false;
    }
    if (!lcd_device_claim(spi->fd, 0)) {
        return lcd_fail(error, EBUSY,
                        "%s is busy: the display is already open, in this program or another. "
                        "Close it first; `fuser -v %s` lists who has it open",
                        wiring->device, wiring->device);
    }
    return set_mode(spi, error);
}

static bool fail_transfer(const struct lcd_spi *spi, int code, uint32_t hz,
                          struct lcd_error *error) {
    const char *device = spi->wiring->device;
    switch (code) {
    case EINVAL:
        return lcd_fail(error, code,
                        "%s: a clock of %" PRIu32 " Hz is below the controller's minimum speed. "
                        "Raise spi_hz, lower timing, or bit-bang with pins.sclk and pins.mosi",
                        device, hz);
    case EMSGSIZE:
        return lcd_fail(error, code,
                        "%s: the message does not fit spidev's buffer of %zu bytes. Put "
                        "spidev.bufsiz=4096 on the kernel's command line",
                        device, spi->max_bytes);
    case ESHUTDOWN:
        return lcd_fail(error, code,
                        "%s: the SPI controller is gone or suspended. Open the display again",
                        device);
    default:
        return lcd_fail(error, code, "%s: the SPI transfer failed (%s). `dmesg` may tell why",
                        device, strerror(code));
    }
}

static int send_message(int fd, struct spi_ioc_transfer *message, size_t count, uint8_t *received) {
    for (size_t i = 0; i < count; i++) {
        message[i].rx_buf = (uintptr_t)received;
    }
    /* SPI_IOC_MESSAGE, which wants a constant count. */
    return lcd_device_control(fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof *message),
                              message);
}

/* Some Raspberry Pi 5 kernels end a transfer that only sends while its last byte is still going
 * out. One that also receives has to wait for it. EINVAL comes before anything is sent. */
static int send_whole(struct lcd_spi *spi, struct spi_ioc_transfer *message, size_t count) {
    uint8_t discarded[LCD_SPI_MAX_LENGTH];
    if (!spi->half_duplex) {
        int sent = send_message(spi->fd, message, count, discarded);
        if (sent >= 0 || errno != EINVAL) {
            return sent;
        }
    }
    int sent = send_message(spi->fd, message, count, NULL);
    spi->half_duplex |= sent >= 0;
    return sent;
}

bool lcd_spi_write(struct lcd_spi *spi, const struct lcd_spi_transfer *transfers, size_t count,
                   struct lcd_error *error) {
    if (count > LCD_SPI_MAX_TRANSFERS) {
        return fail_transfer(spi, EMSGSIZE, 0, error);
    }
    struct spi_ioc_transfer message[LCD_SPI_MAX_TRANSFERS];
    uint32_t slowest = UINT32_MAX;
    int64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        /* The device's own speed and word size are shared with every other opener. */
        message[i] = (struct spi_ioc_transfer){.tx_buf = (uintptr_t)transfers[i].bytes,
                                               .len = transfers[i].length,
                                               .speed_hz = transfers[i].hz,
                                               .bits_per_word = 8};
        slowest = transfers[i].hz < slowest ? transfers[i].hz : slowest;
        total += transfers[i].length;
    }
    if (slowest < SLOWEST_HZ) {
        return fail_transfer(spi, EINVAL, slowest, error);
    }
    if (total > LCD_SPI_MAX_LENGTH) {
        return fail_transfer(spi, EMSGSIZE, 0, error);
    }
    int sent = send_whole(spi, message, count);
    return sent == total || fail_transfer(spi, sent < 0 ? errno : EIO, slowest, error);
}
