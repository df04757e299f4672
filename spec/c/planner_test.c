/* The planner against exhaustive search: for every set of changed cells in a small frame, every
 * set of cells that covers it is sent through the real link, on a port that only keeps time. */
#include <string.h>

#include "base/clock.h"
#include "check.h"
#include "display/driver.h"
#include "plan/runs.h"

enum { CELLS = 10, SETS = 1 << CELLS };

/* What a board takes to start a message. */
#define SPI_MESSAGE_TIME (15 * LCD_US)

struct stopwatch {
    struct lcd_port port;
    uint64_t now;
};

static uint64_t *time_of(struct lcd_port *port) {
    return &((struct stopwatch *)port)->now;
}

static bool i2c_write(struct lcd_port *port, const uint8_t *bytes, size_t length,
                      struct lcd_error *error) {
    (void)bytes, (void)error;
    *time_of(port) += (2 + 9 * ((uint64_t)length + 1)) * LCD_SECOND / port->i2c_hz;
    return true;
}

static bool spi_write(struct lcd_port *port, const struct lcd_spi_transfer *transfers, size_t count,
                      struct lcd_error *error) {
    (void)error;
    *time_of(port) += SPI_MESSAGE_TIME;
    for (size_t index = 0; index < count; index++) {
        *time_of(port) += 8 * LCD_SECOND * transfers[index].length / transfers[index].hz;
    }
    return true;
}

static bool set_pins(struct lcd_port *port, uint32_t levels, struct lcd_error *error) {
    (void)port, (void)levels, (void)error;
    return true;
}

static uint64_t now(struct lcd_port *port) {
    return *time_of(port);
}

static void wait_until(struct lcd_port *port, uint64_t deadline) {
    *time_of(port) = deadline > now(port) ? deadline : now(port);
}

static const struct lcd_port_ops stopwatch_ops = {.i2c_write = i2c_write,
                                                  .spi_write = spi_write,
                                                  .set_pins = set_pins,
                                                  .now = now,
                                                  .wait_until = wait_until};

struct trial {
    const char *chip;
    enum lcd_bus bus;
    uint32_t i2c_hz;
    bool fast;
    enum lcd_ram ram;
    uint64_t tolerance; /* the last run of a flush is followed by no I2C address byte */
};

/* The time that it takes to write `cells`, a bit each, with the others as `rest`. */
static uint64_t time_to_write(const struct trial *trial, unsigned cells, enum lcd_need rest) {
    struct stopwatch stopwatch = {.port = {.ops = &stopwatch_ops,
                                           .i2c_hz = trial->i2c_hz,
                                           .i2c_max_bytes = 1024,
                                           .spi_max_bytes = 4096},
                                  .now = LCD_SECOND};
    struct lcd_config config = {
        .panel = {.cols = 16, .rows = 2},
        .wiring = {.bus = trial->bus,
                   .spi_hz = 1000000,
                   .pins = LCD_BIT(LCD_PIN_RS) | LCD_BIT(LCD_PIN_E) | LCD_DATA_PINS,
                   .expander.masks = {[LCD_PIN_RS] = 1, [LCD_PIN_E] = 4}},
        .settings = {.fast = trial->fast, .scale = 1, .oscillator = 4}};
    snprintf(config.panel.chip, sizeof config.panel.chip, "%s", trial->chip);
    struct lcd_driver driver;
    lcd_driver_init(&driver, &config, &stopwatch.port);
    driver.chip.registers.function = trial->ram == LCD_RAM_PIXELS ? 0x36 : 0x30;

    uint8_t needs[CELLS], bytes[2 * CELLS], shadow[2 * CELLS];
    bool known[CELLS] = {0};
    memset(bytes, 'x', sizeof bytes);
    for (int cell = 0; cell < CELLS; cell++) {
        needs[cell] = (uint8_t)(cells >> cell & 1 ? LCD_MUST_WRITE : rest);
    }
    lcd_write_runs(&driver.chip, &(struct lcd_stretch){.ram = trial->ram,
                                                       .units = CELLS,
                                                       .needs = needs,
                                                       .bytes = bytes,
                                                       .shadow = shadow,
                                                       .known = known});
    struct lcd_error error;
    CHECK(lcd_link_finish(&driver.link, &error));
    for (int cell = 0; cell < CELLS; cell++) {
        CHECK(known[cell] || !(cells >> cell & 1));
    }
    return stopwatch.now - LCD_SECOND;
}

static void compare_with_search(const struct trial *trial) {
    uint64_t exactly[SETS];
    for (unsigned cells = 0; cells < SETS; cells++) {
        exactly[cells] = time_to_write(trial, cells, LCD_MUST_SKIP);
    }
    for (unsigned changed = 1; changed < SETS; changed++) {
        uint64_t best = UINT64_MAX;
        for (unsigned cover = changed; cover < SETS; cover = (cover + 1) | changed) {
            best = exactly[cover] < best ? exactly[cover] : best;
        }
        uint64_t planned = time_to_write(trial, changed, LCD_MAY_WRITE);
        if (planned > best + trial->tolerance) {
            fprintf(stderr, "bus %d, cells %#x: %llu ns planned, %llu possible\n", trial->bus,
                    changed, (unsigned long long)planned, (unsigned long long)best);
        }
        CHECK(planned <= best + trial->tolerance);
    }
}

int main(void) {
    static const struct trial trials[] = {
        {"st7032", LCD_BUS_I2C, 100000, false, LCD_RAM_TEXT, 110 * LCD_US},
        {"st7032", LCD_BUS_I2C, 400000, false, LCD_RAM_TEXT, 0},
        {"st7036", LCD_BUS_SPI, 0, false, LCD_RAM_TEXT, 0},
        {"hd44780", LCD_BUS_EXPANDER, 100000, false, LCD_RAM_TEXT, 0},
        {"hd44780", LCD_BUS_EXPANDER, 1000000, false, LCD_RAM_TEXT, 0},
        {"hd44780", LCD_BUS_4BIT, 0, false, LCD_RAM_TEXT, 0},
        {"st7920", LCD_BUS_SPI, 0, false, LCD_RAM_TEXT, 0},
        {"st7920", LCD_BUS_SPI, 0, false, LCD_RAM_PIXELS, 0},
        {"st7920", LCD_BUS_SPI, 0, true, LCD_RAM_PIXELS, 0},
        {"st7920", LCD_BUS_8BIT, 0, true, LCD_RAM_PIXELS, 0},
    };
    for (size_t index = 0; index < sizeof trials / sizeof *trials; index++) {
        compare_with_search(&trials[index]);
    }
    return EXIT_SUCCESS;
}
