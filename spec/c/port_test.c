/* The parts of the Linux port that need no device. Locks are here because their structure differs
 * between 32-bit and 64-bit machines. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "port/device.h"
#include "port/i2c_advice.h"
#include "port/port.h"

static int open_node(const char *path) {
    struct lcd_error error;
    int fd = lcd_device_open(LCD_DEVICE_I2C, path, &error);
    CHECK(fd >= 0);
    CHECK(fcntl(fd, F_GETFD) & FD_CLOEXEC);
    return fd;
}

static void claims_go_by_slot_and_end_with_their_holder(void) {
    char path[] = "/tmp/lcd-port-XXXXXX";
    close(mkstemp(path));
    int first = open_node(path), second = open_node(path);
    unlink(path);
    CHECK(lcd_device_claim(first, 0x3E));
    CHECK(!lcd_device_claim(second, 0x3E));
    CHECK(lcd_device_claim(second, 0x3F));
    CHECK(lcd_device_claim(second, 0x3D));

    pid_t child = fork();
    if (child == 0) {
        lcd_device_close(first, true);
        _exit(0);
    }
    CHECK_EQUAL(child, waitpid(child, NULL, 0));
    CHECK(!lcd_device_claim(second, 0x3E));

    int still_in_a_child = dup(first);
    lcd_device_close(first, false);
    CHECK(lcd_device_claim(second, 0x3E));
    close(still_in_a_child);
    lcd_device_close(second, false);
}

static void check_guess(enum lcd_bus bus, unsigned address, const char *guess) {
    struct lcd_wiring wiring = {.bus = bus, .device = "/dev/i2c-12", .address = address};
    struct lcd_error error;
    CHECK(!lcd_i2c_fail(&error, &wiring, EREMOTEIO));
    CHECK_EQUAL(EREMOTEIO, error.code);
    CHECK(strstr(error.message, guess));
    CHECK(strstr(error.message, "i2cdetect -y 12"));
    CHECK(strstr(error.message, "pull-ups"));
}

static void a_missing_acknowledge_names_the_likely_address(void) {
    check_guess(LCD_BUS_EXPANDER, 0x27, "try 0x3F");
    check_guess(LCD_BUS_EXPANDER, 0x3F, "try 0x27");
    check_guess(LCD_BUS_EXPANDER, 0x20, "try 0x38");
    check_guess(LCD_BUS_EXPANDER, 0x4E, "try 0x27");
    check_guess(LCD_BUS_EXPANDER, 27, "try 0x27");
    check_guess(LCD_BUS_I2C, 0x3C, "try 0x3E");
    check_guess(LCD_BUS_I2C, 0x3E, "try 0x3C");
    check_guess(LCD_BUS_I2C, 0x27, "`expander`");
}

static void check_refused(struct lcd_wiring wiring, int code, const char *words) {
    struct lcd_error error;
    CHECK(!lcd_linux_port_open(&wiring, &error));
    CHECK_EQUAL(code, error.code);
    CHECK(strstr(error.message, words));
}

static void opening_says_what_is_wrong(void) {
    char folder[] = "/tmp/lcd-port-XXXXXX";
    CHECK(mkdtemp(folder));
    struct lcd_wiring wiring = {.bus = LCD_BUS_I2C, .address = 0x7C};
    snprintf(wiring.device, sizeof wiring.device, "%s/absent", folder);
    check_refused(wiring, EINVAL, "Try 0x3E");
    wiring.address = 0x78;
    check_refused(wiring, EINVAL, "Try 0x3C");
    wiring.address = 0x3E;
    check_refused(wiring, ENOENT, "Enable I2C");
    wiring.bus = LCD_BUS_SPI;
    check_refused(wiring, ENOENT, "Enable SPI");

    wiring.bus = LCD_BUS_SERIAL;
    wiring.pins = LCD_BIT(LCD_PIN_SCLK);
    memcpy(wiring.gpiochip, wiring.device, sizeof wiring.gpiochip);
    if (lcd_gpiod_version()) {
        check_refused(wiring, ENOENT, "Check the gpiochip option");
    } else {
        check_refused(wiring, ENOTSUP, "install libgpiod-dev");
    }
    rmdir(folder);
}

int main(void) {
    claims_go_by_slot_and_end_with_their_holder();
    a_missing_acknowledge_names_the_likely_address();
    opening_says_what_is_wrong();
    return 0;
}
