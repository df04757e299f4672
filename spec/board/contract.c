/* Checks with bare system calls that the board keeps the kernel's limits: a board that let
 * everything through would prove nothing. board_spec.lua runs each part on its board. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../c/check.h"

#define CHECK_FAILS(code, call) CHECK_EQUAL((code), (call) < 0 ? errno : 0)

#define BACKPACK 0x27
#define BOUND_ADDRESS 0x68
#define QUIRK_LENGTH 8
#define HOGGED_LINE 4

static const uint8_t zeros[9000];

static int open_node(const char *path) {
    int node = open(path, O_RDWR | O_CLOEXEC);
    struct stat status;
    CHECK(node >= 0 && fstat(node, &status) == 0 && S_ISCHR(status.st_mode));
    return node;
}

static int open_backpack(void) {
    int bus = open_node("/dev/i2c-1");
    CHECK_EQUAL(0, ioctl(bus, I2C_SLAVE, BACKPACK));
    return bus;
}

static int i2c_messages(int bus, unsigned count, uint16_t length) {
    struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS + 1];
    for (unsigned i = 0; i < count; i++) {
        messages[i] = (struct i2c_msg){.addr = BACKPACK, .len = length, .buf = (uint8_t *)zeros};
    }
    return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, count});
}

static void check_i2c(void) {
    int bus = open_backpack();
    CHECK_EQUAL(8192, write(bus, zeros, sizeof zeros));
    CHECK_FAILS(EINVAL, i2c_messages(bus, 1, 8193));
    CHECK_EQUAL(42, i2c_messages(bus, 42, 1));
    CHECK_FAILS(EINVAL, i2c_messages(bus, 43, 1));
    CHECK_FAILS(EINVAL, ioctl(bus, I2C_SLAVE, 0x80));
    CHECK_FAILS(EBUSY, ioctl(bus, I2C_SLAVE, BOUND_ADDRESS));
    CHECK_EQUAL(0, ioctl(bus, I2C_SLAVE_FORCE, BOUND_ADDRESS));
    CHECK_FAILS(EREMOTEIO, write(bus, zeros, 1));
    CHECK_FAILS(ENOENT, open("/dev/i2c-2", O_RDWR));
}

static void check_quirks(void) {
    int bus = open_backpack();
    CHECK_EQUAL(QUIRK_LENGTH, write(bus, zeros, QUIRK_LENGTH));
    CHECK_FAILS(EOPNOTSUPP, write(bus, zeros, QUIRK_LENGTH + 1));
    CHECK_FAILS(EOPNOTSUPP, i2c_messages(bus, 1, 0));
}

static int smbus_block(int bus, uint8_t length) {
    union i2c_smbus_data data = {.block = {length}};
    struct i2c_smbus_ioctl_data request = {I2C_SMBUS_WRITE, 0, I2C_SMBUS_I2C_BLOCK_DATA, &data};
    return ioctl(bus, I2C_SMBUS, &request);
}

static void check_smbus(void) {
    int bus = open_backpack();
    unsigned long functions = ~0UL;
    CHECK(ioctl(bus, I2C_FUNCS, &functions) == 0 && !(functions & I2C_FUNC_I2C));
    CHECK_FAILS(EOPNOTSUPP, write(bus, zeros, 1));
    CHECK_FAILS(EOPNOTSUPP, i2c_messages(bus, 1, 1));
    CHECK_EQUAL(0, smbus_block(bus, 32));
    CHECK_FAILS(EINVAL, smbus_block(bus, 33));
}

static void check_spi(void) {
    int bus = open_node("/dev/spidev0.0");
    struct spi_ioc_transfer transfers[33];
    for (size_t i = 0; i < 33; i++) {
        transfers[i] = (struct spi_ioc_transfer){.tx_buf = (uintptr_t)zeros, .len = 1};
    }
    CHECK_EQUAL(32, ioctl(bus, SPI_IOC_MESSAGE(32), transfers));
    CHECK_FAILS(EMSGSIZE, ioctl(bus, SPI_IOC_MESSAGE(33), transfers));
    CHECK_EQUAL(0, ioctl(bus, SPI_IOC_MESSAGE(512), transfers));
    CHECK_EQUAL(4096, write(bus, zeros, 4096));
    CHECK_FAILS(EMSGSIZE, write(bus, zeros, 4097));
    CHECK_FAILS(EINVAL, ioctl(bus, SPI_IOC_WR_LSB_FIRST, &(uint8_t){1}));
    CHECK_FAILS(EINVAL, ioctl(bus, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){9}));
    CHECK_FAILS(EINVAL, ioctl(bus, SPI_IOC_WR_MODE, &(uint8_t){SPI_NO_CS}));
    uint8_t mode = SPI_MODE_3 | SPI_CS_HIGH;
    CHECK_EQUAL(0, ioctl(bus, SPI_IOC_WR_MODE, &mode));
    close(bus);
    CHECK_EQUAL(0, ioctl(open_node("/dev/spidev0.0"), SPI_IOC_RD_MODE, &mode));
    CHECK_EQUAL(SPI_MODE_3, mode);
}

static int request_v1(int chip, uint32_t offset, uint32_t flags) {
    struct gpiohandle_request request = {.lineoffsets = {offset}, .flags = flags, .lines = 1};
    return ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &request) < 0 ? -1 : request.fd;
}

/* Two outputs, in the order given. */
static int request_v2(int chip, uint32_t first, uint32_t second) {
    struct gpio_v2_line_request request = {.offsets = {first, second},
                                           .num_lines = 2,
                                           .consumer = "contract",
                                           .config.flags = GPIO_V2_LINE_FLAG_OUTPUT};
    return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) < 0 ? -1 : request.fd;
}

static int set_v2(int lines, uint64_t mask, uint64_t bits) {
    struct gpio_v2_line_values values = {.mask = mask, .bits = bits};
    return ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static void check_gpio(void) {
    glob_t chips;
    CHECK(glob("/dev/gpiochip*", 0, NULL, &chips) == 0 && chips.gl_pathc == 1);
    int chip = open_node(chips.gl_pathv[0]);
    globfree(&chips);
    CHECK_FAILS(EBUSY, request_v1(chip, HOGGED_LINE, GPIOHANDLE_REQUEST_OUTPUT));
    CHECK_FAILS(EINVAL, request_v1(chip, 64, GPIOHANDLE_REQUEST_OUTPUT));
    CHECK_FAILS(EINVAL, request_v1(chip, 5, GPIOHANDLE_REQUEST_OUTPUT | GPIOHANDLE_REQUEST_INPUT));
    CHECK_FAILS(EBUSY, request_v2(chip, 5, 5));

    int lines = request_v2(chip, 6, 5);
    CHECK(fcntl(lines, F_GETFD) == FD_CLOEXEC);
    CHECK_FAILS(EINVAL, set_v2(lines, 0, 0));
    CHECK_EQUAL(0, set_v2(lines, 2, 3));
    struct gpio_v2_line_values values = {.mask = 3};
    CHECK(ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) == 0 && values.bits == 2);
    struct gpioline_info info = {.line_offset = 5};
    CHECK(ioctl(chip, GPIO_GET_LINEINFO_IOCTL, &info) == 0 && !strcmp(info.consumer, "contract"));
    CHECK_FAILS(EBUSY, request_v1(chip, 5, GPIOHANDLE_REQUEST_INPUT));

    close(lines);
    int input = request_v1(chip, 5, GPIOHANDLE_REQUEST_INPUT);
    CHECK_FAILS(EPERM,
                ioctl(input, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &(struct gpiohandle_data){0}));
}

/* The mistake of raising RS and E in one call. The request lists RS first. */
static void strobe_carelessly(void) {
    int lines = request_v2(open_node("/dev/gpiochip0"), 8, 7);
    CHECK_EQUAL(0, set_v2(lines, 3, 3));
    usleep(100);
    CHECK_EQUAL(0, set_v2(lines, 2, 0));
}

/* The mistake of sending an ST7032 eight characters in a row, whatever the clock. */
static void burst_carelessly(void) {
    int bus = open_node("/dev/i2c-1");
    CHECK_EQUAL(0, ioctl(bus, I2C_SLAVE, 0x3E));
    CHECK_EQUAL(9, write(bus, "\x40........", 9));
}

/* For a spec to look into the expander at 0x20. */
static void print_registers(void) {
    int bus = open_node("/dev/i2c-1");
    CHECK_EQUAL(0, ioctl(bus, I2C_SLAVE, 0x20));
    for (uint8_t number = 0; number < 8; number++) {
        uint8_t value = 0;
        CHECK(write(bus, &number, 1) == 1 && read(bus, &value, 1) == 1);
        printf("%02X ", value);
    }
}

int main(int count, char **arguments) {
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {{"i2c", check_i2c},          {"quirks", check_quirks},
                 {"smbus", check_smbus},      {"spi", check_spi},
                 {"gpio", check_gpio},        {"strobe", strobe_carelessly},
                 {"burst", burst_carelessly}, {"registers", print_registers}};
    CHECK(count == 2 && getenv("LCD_BOARD"));
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (strcmp(parts[i].name, arguments[1]) == 0) {
            parts[i].run();
            return EXIT_SUCCESS;
        }
    }
    return EXIT_FAILURE;
}
