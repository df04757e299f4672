#include "emulator/fake.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "emulator/preview.h"
#include "port/i2c_advice.h"

#define DEFAULT_I2C_HZ 400000
#define I2C_MAX_BYTES 1024
#define SPI_MAX_BYTES 4096

struct lcd_fake {
    struct lcd_port port; /* first, so that a port is its fake */
    struct lcd_fake_options options;
    atomic_int references;
    atomic_bool attached;
    pid_t process;
    struct lcd_preview *preview;

    pthread_mutex_t lock; /* guards the rest */
    struct lcd_emulator *emulator;
    struct lcd_panel panel;
    struct lcd_wiring wiring; /* of the latest attach */
    uint64_t powered_at;      /* on the host's clock, in real time */
    uint64_t time;            /* since then; in real time, when the wire is next free */
    uint64_t events, cut_at;
    uint32_t levels;
    bool data_is_input;
    bool scramble_pending;
    uint64_t pending_seed;
};

static struct lcd_fake *enter(struct lcd_port *port) {
    struct lcd_fake *fake = (struct lcd_fake *)port;
    pthread_mutex_lock(&fake->lock);
    return fake;
}

static uint64_t current_time(struct lcd_fake *fake) {
    if (fake->options.realtime && fake->emulator) {
        uint64_t real = lcd_clock_now() - fake->powered_at;
        fake->time = real > fake->time ? real : fake->time;
    }
    return fake->time;
}

/* Ends a call of the port, once the wire is done. */
static bool leave(struct lcd_fake *fake, bool succeeded) {
    uint64_t done_at = fake->powered_at + fake->time;
    fake->port.calls++;
    if (!succeeded) {
        lcd_emulator_interrupt(fake->emulator);
    }
    pthread_mutex_unlock(&fake->lock);
    if (fake->options.realtime) {
        lcd_clock_wait_until(done_at);
    }
    return succeeded;
}

/* Returns how many of `count` events come before the cut. */
static size_t admit(struct lcd_fake *fake, size_t count) {
    uint64_t left = fake->cut_at - fake->events;
    size_t admitted = count < left ? count : (size_t)left;
    fake->events += admitted;
    return admitted;
}

static bool is_cut(const struct lcd_fake *fake) {
    return fake->events == fake->cut_at;
}

static bool fail_cut(struct lcd_error *error, const char *device) {
    return lcd_fail(error, EIO, "%s: the fake bus is cut; bus:heal() mends it", device);
}

static bool i2c_write(struct lcd_port *port, const uint8_t *bytes, size_t length,
                      struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (length > port->i2c_max_bytes) {
        return leave(fake, lcd_i2c_fail(error, &fake->wiring, EOPNOTSUPP));
    }
    uint32_t hz = fake->options.i2c_hz ? fake->options.i2c_hz
                  : port->i2c_hz       ? port->i2c_hz
                                       : DEFAULT_I2C_HZ;
    uint64_t start = current_time(fake);
    size_t sent = admit(fake, length);
    bool answered = lcd_emulator_i2c(fake->emulator, start, hz, fake->wiring.address, bytes, sent);
    bool goes_on = answered || fake->wiring.ignore_nak;
    fake->time += lcd_emulator_i2c_duration(hz, goes_on ? sent : 0);
    return leave(fake,
                 (goes_on && sent == length) || lcd_i2c_fail(error, &fake->wiring, EREMOTEIO));
}

static bool spi_write(struct lcd_port *port, const struct lcd_spi_transfer *transfers, size_t count,
                      struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    size_t total = 0, sent = 0;
    for (size_t i = 0; i < count; i++) {
        total += transfers[i].length;
    }
    if (total > port->spi_max_bytes || count > LCD_SPI_MAX_TRANSFERS) {
        return leave(fake, lcd_fail(error, EMSGSIZE, "%s: %zu bytes in %zu transfers are too many",
                                    fake->wiring.device, total, count));
    }
    lcd_emulator_spi_select(fake->emulator, current_time(fake), false);
    for (size_t i = 0; i < count && !is_cut(fake); i++) {
        size_t length = admit(fake, transfers[i].length);
        fake->time = lcd_emulator_spi(fake->emulator, fake->time, transfers[i].hz,
                                      fake->wiring.spi_mode, transfers[i].bytes, length);
        sent += length;
    }
    lcd_emulator_spi_select(fake->emulator, fake->time, true);
    return leave(fake, sent == total || fail_cut(error, fake->wiring.device));
}

static void drive_outputs(struct lcd_fake *fake) {
    uint32_t outputs = fake->wiring.pins & ~(fake->data_is_input ? LCD_DATA_PINS : 0);
    lcd_emulator_set_pins(fake->emulator, current_time(fake), outputs, fake->levels);
}

static bool set_pins(struct lcd_port *port, uint32_t levels, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (admit(fake, 1) == 0) {
        return leave(fake, fail_cut(error, "GPIO"));
    }
    fake->levels = levels;
    drive_outputs(fake);
    return leave(fake, true);
}

static bool set_data_input(struct lcd_port *port, bool input, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (is_cut(fake)) {
        return leave(fake, fail_cut(error, "GPIO"));
    }
    fake->data_is_input = input;
    if (input) {
        lcd_emulator_release_pins(fake->emulator, current_time(fake), LCD_DATA_PINS);
    } else {
        drive_outputs(fake);
    }
    return leave(fake, true);
}

static bool get_data_pins(struct lcd_port *port, uint32_t *levels, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (is_cut(fake)) {
        return leave(fake, fail_cut(error, "GPIO"));
    }
    *levels = lcd_emulator_read_pins(fake->emulator, current_time(fake));
    return leave(fake, true);
}

static uint64_t now(struct lcd_port *port) {
    struct lcd_fake *fake = enter(port);
    uint64_t time = fake->powered_at + current_time(fake);
    pthread_mutex_unlock(&fake->lock);
    return time;
}

static void wait_until(struct lcd_port *port, uint64_t deadline) {
    if (((struct lcd_fake *)port)->options.realtime) {
        lcd_clock_wait_until(deadline);
        return;
    }
    struct lcd_fake *fake = enter(port);
    fake->time = deadline > fake->time ? deadline : fake->time;
    pthread_mutex_unlock(&fake->lock);
}

static void name_picture(struct lcd_port *port, const uint16_t *rows, uint32_t character) {
    struct lcd_fake *fake = enter(port);
    lcd_emulator_name_picture(fake->emulator, rows, character);
    pthread_mutex_unlock(&fake->lock);
}

static void frame_done(struct lcd_port *port) {
    struct lcd_fake *fake = enter(port);
    if (fake->preview) {
        lcd_preview_draw(fake->preview, fake->emulator);
    }
    pthread_mutex_unlock(&fake->lock);
}

static void close_port(struct lcd_port *port, bool inherited) {
    struct lcd_fake *fake = (struct lcd_fake *)port;
    if (!inherited) {
        enter(port);
        if (fake->preview) {
            lcd_preview_end(fake->preview);
        }
        pthread_mutex_unlock(&fake->lock);
    }
    fake->attached = false;
    lcd_fake_release(fake);
}

static const struct lcd_port_ops fake_ops = {
    .i2c_write = i2c_write,
    .spi_write = spi_write,
    .set_pins = set_pins,
    .set_data_input = set_data_input,
    .get_data_pins = get_data_pins,
    .now = now,
    .wait_until = wait_until,
    .name_picture = name_picture,
    .frame_done = frame_done,
    .close = close_port,
};

struct lcd_fake *lcd_fake_new(const struct lcd_fake_options *options) {
    struct lcd_fake *fake = calloc(1, sizeof *fake);
    if (!fake) {
        return NULL;
    }
    fake->options = *options;
    fake->references = 1;
    fake->process = getpid();
    fake->cut_at = LCD_FAKE_NEVER;
    pthread_mutex_init(&fake->lock, NULL);
    fake->preview = options->preview ? lcd_preview_new(options->preview) : NULL;
    if (options->preview && !fake->preview) {
        lcd_fake_release(fake);
        return NULL;
    }
    return fake;
}

void lcd_fake_release(struct lcd_fake *fake) {
    if (atomic_fetch_sub(&fake->references, 1) > 1) {
        return;
    }
    if (fake->process == getpid()) {
        pthread_mutex_destroy(&fake->lock);
    }
    lcd_preview_free(fake->preview);
    lcd_emulator_free(fake->emulator);
    free(fake);
}

struct lcd_emulator *lcd_fake_lock(struct lcd_fake *fake) {
    /* A forked child has none of the threads that may have held the lock. */
    if (fake->process != getpid()) {
        fake->process = getpid();
        pthread_mutex_init(&fake->lock, NULL);
    }
    pthread_mutex_lock(&fake->lock);
    return fake->emulator;
}

void lcd_fake_unlock(struct lcd_fake *fake) {
    pthread_mutex_unlock(&fake->lock);
}

static bool power_on(struct lcd_fake *fake, const struct lcd_panel *panel,
                     const struct lcd_wiring *wiring, struct lcd_error *error) {
    fake->emulator = lcd_emulator_new(panel, wiring, &fake->options.chip);
    if (!fake->emulator) {
        return lcd_fail(error, ENOMEM, "fake bus: out of memory");
    }
    fake->panel = *panel;
    fake->powered_at = fake->options.realtime ? lcd_clock_now() : 0;
    if (fake->scramble_pending) {
        lcd_emulator_scramble(fake->emulator, fake->pending_seed);
    }
    return true;
}

static bool find_again(struct lcd_fake *fake, const struct lcd_panel *panel,
                       const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (panel->controller != fake->panel.controller || wiring->bus != fake->wiring.bus) {
        return lcd_fail(error, EINVAL,
                        "fake bus: it already holds another controller or wiring; make a new bus");
    }
    lcd_emulator_interrupt(fake->emulator);
    return true;
}

static bool connect_host(struct lcd_fake *fake, const struct lcd_panel *panel,
                         const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (lcd_bus_is_on_i2c(wiring->bus) && !lcd_i2c_check_address(error, wiring)) {
        return false;
    }
    if (fake->attached) {
        return lcd_fail(error, EBUSY, "fake bus: the panel is busy; another display has it open");
    }
    if (!(fake->emulator ? find_again : power_on)(fake, panel, wiring, error)) {
        return false;
    }
    fake->attached = true;
    fake->references++;
    fake->wiring = *wiring;
    fake->port = (struct lcd_port){.ops = &fake_ops,
                                   .i2c_hz = wiring->i2c_hz ? wiring->i2c_hz : fake->options.i2c_hz,
                                   .i2c_max_bytes = I2C_MAX_BYTES,
                                   .spi_max_bytes = SPI_MAX_BYTES};
    fake->levels = wiring->idle_levels;
    fake->data_is_input = false;
    drive_outputs(fake);
    return true;
}

struct lcd_port *lcd_fake_attach(struct lcd_fake *fake, const struct lcd_panel *panel,
                                 const struct lcd_wiring *wiring, struct lcd_error *error) {
    lcd_fake_lock(fake);
    bool connected = connect_host(fake, panel, wiring, error);
    lcd_fake_unlock(fake);
    return connected ? &fake->port : NULL;
}

uint64_t lcd_fake_elapsed(struct lcd_fake *fake) {
    lcd_fake_lock(fake);
    uint64_t time = current_time(fake);
    lcd_fake_unlock(fake);
    return time;
}

uint64_t lcd_fake_events(struct lcd_fake *fake) {
    lcd_fake_lock(fake);
    uint64_t events = fake->events;
    lcd_fake_unlock(fake);
    return events;
}

void lcd_fake_fail_after(struct lcd_fake *fake, uint64_t events) {
    lcd_fake_lock(fake);
    fake->cut_at = events < LCD_FAKE_NEVER - fake->events ? fake->events + events : LCD_FAKE_NEVER;
    lcd_fake_unlock(fake);
}

void lcd_fake_power_cycle(struct lcd_fake *fake) {
    if (lcd_fake_lock(fake)) {
        lcd_emulator_power_cycle(fake->emulator, current_time(fake));
    }
    fake->scramble_pending = false;
    lcd_fake_unlock(fake);
}

void lcd_fake_scramble(struct lcd_fake *fake, uint64_t seed) {
    if (lcd_fake_lock(fake)) {
        lcd_emulator_scramble(fake->emulator, seed);
    } else {
        fake->scramble_pending = true;
        fake->pending_seed = seed;
    }
    lcd_fake_unlock(fake);
}
