/* The fake bus as a port: its clock, its faults and its lifetime. */
#include <errno.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator/fake.h"
#include "emulator/show/render.h"
#include "emulator_rig.h"

static struct lcd_port *attach(struct lcd_fake *fake, enum lcd_bus bus, struct lcd_error *error) {
    struct lcd_panel panel = panel_of("st7032", 4, 2);
    struct lcd_wiring wiring = wiring_of(bus);
    struct lcd_port *port = lcd_fake_attach(fake, &panel, &wiring, error);
    if (port) {
        port->ops->wait_until(port, 50 * LCD_MS);
    }
    return port;
}

static bool write_i2c(struct lcd_port *port, const char *bytes, struct lcd_error *error) {
    return port->ops->i2c_write(port, (const uint8_t *)bytes, strlen(bytes), error);
}

static void check_first_line(struct lcd_fake *fake, const char *expected) {
    struct rig view = {.emulator = lcd_fake_lock(fake)};
    CHECK_LINE(&view, 0, expected);
    CHECK_EQUAL(0, lcd_emulator_violation_count(view.emulator));
    lcd_fake_unlock(fake);
}

static void test_the_clock_and_a_cut(void) {
    struct lcd_error error;
    struct lcd_fake *fake = lcd_fake_new(&(struct lcd_fake_options){.i2c_hz = 100000});
    struct lcd_port *port = attach(fake, LCD_BUS_I2C, &error);
    CHECK_EQUAL(100000, port->i2c_hz);
    CHECK(write_i2c(port, "\x80\x0C", &error));
    CHECK_EQUAL(50 * LCD_MS + 290 * LCD_US, port->ops->now(port));

    lcd_fake_fail_after(fake, 3);
    CHECK(!write_i2c(port, "\x40Hey", &error));
    CHECK_EQUAL(EREMOTEIO, error.code);
    CHECK(!write_i2c(port, "\x40!", &error));
    check_first_line(fake, "He  ");
    lcd_fake_fail_after(fake, LCD_FAKE_NEVER);
    CHECK(write_i2c(port, "\x40?", &error));
    CHECK_EQUAL(7, lcd_fake_events(fake));
    CHECK_EQUAL(4, port->calls);

    CHECK(!attach(fake, LCD_BUS_I2C, &error));
    CHECK_EQUAL(EBUSY, error.code);
    port->ops->close(port, false);
    CHECK(!attach(fake, LCD_BUS_SPI, &error));
    CHECK_EQUAL(EINVAL, error.code);
    port = attach(fake, LCD_BUS_I2C, &error);
    check_first_line(fake, "He? ");
    lcd_fake_release(fake);
    CHECK(write_i2c(port, "\x40.", &error));
    port->ops->close(port, false);
}

static void test_spi_is_cut_across_transfers(void) {
    struct lcd_error error;
    struct lcd_fake *fake = lcd_fake_new(&(struct lcd_fake_options){0});
    struct lcd_port *port = attach(fake, LCD_BUS_SPI, &error);
    struct lcd_spi_transfer on = {(const uint8_t *)"\x0C", 1, 100000};
    struct lcd_spi_transfer text[] = {{(const uint8_t *)"ab", 2, 100000},
                                      {(const uint8_t *)"cd", 2, 200000}};
    lcd_fake_fail_after(fake, 5);
    CHECK(port->ops->spi_write(port, &on, 1, &error));
    CHECK(port->ops->set_pins(port, RS | RESET, &error));
    CHECK(!port->ops->spi_write(port, text, 2, &error));
    CHECK(!port->ops->set_pins(port, RESET, &error));
    CHECK_EQUAL(50 * LCD_MS + (3 * 80 + 40) * LCD_US, lcd_fake_elapsed(fake));
    check_first_line(fake, "abc ");
    port->ops->close(port, false);
    lcd_fake_release(fake);
}

static void *write_pairs(void *port) {
    struct lcd_error error;
    for (int i = 0; i < 5000; i++) {
        CHECK(write_i2c(port, i % 2 ? "\x80\x80\x40xx" : "\x80\x80\x40yy", &error));
    }
    return NULL;
}

static void test_another_thread_sees_whole_calls(void) {
    struct lcd_error error;
    struct lcd_fake *fake = lcd_fake_new(&(struct lcd_fake_options){.i2c_hz = 100000});
    struct lcd_port *port = attach(fake, LCD_BUS_I2C, &error);
    pthread_t writer;
    CHECK_EQUAL(0, pthread_create(&writer, NULL, write_pairs, port));
    for (int i = 0; i < 5000; i++) {
        const uint8_t *codes = lcd_emu_text(lcd_fake_lock(fake))->codes[0];
        CHECK_EQUAL(codes[0], codes[1]);
        lcd_fake_unlock(fake);
    }
    pthread_join(writer, NULL);
    port->ops->close(port, false);
    lcd_fake_release(fake);
}

static void test_a_forked_child_ignores_a_held_lock(void) {
    struct lcd_error error;
    struct lcd_fake *fake = lcd_fake_new(&(struct lcd_fake_options){0});
    struct lcd_port *port = attach(fake, LCD_BUS_I2C, &error);
    lcd_fake_lock(fake);
    pid_t child = fork();
    if (child == 0) {
        alarm(10);
        port->ops->close(port, true);
        lcd_fake_release(fake);
        _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    CHECK_EQUAL(0, status);
    lcd_fake_unlock(fake);
    port->ops->close(port, false);
    lcd_fake_release(fake);
}

/* With every dot on, which takes the most bytes; no line may be cut off. */
static void test_the_largest_glass_renders_whole(void) {
    static struct lcd_emu_dots dots = {.width = 400, .height = 32, .cells = true};
    static struct lcd_emu_rendering out;
    memset(dots.dots, LCD_EMU_INK, sizeof dots.dots);
    lcd_emu_render(&dots, (struct lcd_emu_style){.grain = LCD_EMU_HALF_BLOCKS, .bands = 1}, &out);
    CHECK_EQUAL(481, out.cols);
    CHECK(memcmp(out.bytes + out.length - strlen("┘\n"), "┘\n", strlen("┘\n")) == 0);
}

int main(void) {
    test_the_clock_and_a_cut();
    test_spi_is_cut_across_transfers();
    test_another_thread_sees_whole_calls();
    test_a_forked_child_ignores_a_held_lock();
    test_the_largest_glass_renders_whole();
    return 0;
}
