/* The fake bus as a display's port. */
#include <errno.h>
#include <string.h>

#include "base/clock.h"
#include "emulator/port/bus.h"
#include "port/i2c_advice.h"

#define I2C_MAX_BYTES 1024
#define SPI_MAX_BYTES 4096

static struct lcd_fake *enter(struct lcd_port *port) {
    struct lcd_fake *fake = (struct lcd_fake *)port;
    pthread_mutex_lock(&fake->lock);
    return fake;
}

/* Ends a call of the port, once the wire is done. */
static bool leave(struct lcd_fake *fake, bool succeeded) {
    fake->port.calls++;
    if (!succeeded) {
        lcd_emulator_interrupt(fake->emulator);
    }
    lcd_fake_finish(fake);
    return succeeded;
}

static bool i2c_write(struct lcd_port *port, const uint8_t *bytes, size_t length,
                      struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (length > port->i2c_max_bytes) {
        return leave(fake, lcd_i2c_fail(error, &fake->wiring, EOPNOTSUPP));
    }
    uint32_t hz = lcd_fake_i2c_hz(fake);
    uint64_t start = lcd_fake_time(fake);
    size_t sent = lcd_fake_admit(fake, length);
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
    lcd_emulator_spi_select(fake->emulator, lcd_fake_time(fake), false);
    for (size_t i = 0; i < count && !lcd_fake_at_cut(fake); i++) {
        size_t length = lcd_fake_admit(fake, transfers[i].length);
        fake->time = lcd_emulator_spi(fake->emulator, fake->time, transfers[i].hz,
                                      fake->wiring.spi_mode, transfers[i].bytes, length);
        sent += length;
    }
    lcd_emulator_spi_select(fake->emulator, fake->time, true);
    return leave(fake, sent == total || lcd_fake_fail_cut(error, fake->wiring.device));
}

static void drive_outputs(struct lcd_fake *fake) {
    uint32_t outputs = fake->wiring.pins & ~(fake->data_is_input ? LCD_DATA_PINS : 0);
    lcd_emulator_set_pins(fake->emulator, lcd_fake_time(fake), outputs, fake->levels);
}

static bool set_pins(struct lcd_port *port, uint32_t levels, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (lcd_fake_admit(fake, 1) == 0) {
        return leave(fake, lcd_fake_fail_cut(error, "GPIO"));
    }
    fake->levels = levels;
    drive_outputs(fake);
    return leave(fake, true);
}

static bool set_data_input(struct lcd_port *port, bool input, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (lcd_fake_at_cut(fake)) {
        return leave(fake, lcd_fake_fail_cut(error, "GPIO"));
    }
    fake->data_is_input = input;
    if (input) {
        lcd_emulator_release_pins(fake->emulator, lcd_fake_time(fake), LCD_DATA_PINS);
    } else {
        drive_outputs(fake);
    }
    return leave(fake, true);
}

static bool get_data_pins(struct lcd_port *port, uint32_t *levels, struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    if (lcd_fake_at_cut(fake)) {
        return leave(fake, lcd_fake_fail_cut(error, "GPIO"));
    }
    *levels = lcd_emulator_read_pins(fake->emulator, lcd_fake_time(fake));
    return leave(fake, true);
}

static struct lcd_peripheral *open_peripheral(struct lcd_port *port, const char *device,
                                              unsigned address, struct lcd_error *error) {
    return lcd_fake_open_peripheral((struct lcd_fake *)port, device, address, error);
}

static bool dim(struct lcd_port *port, double duty, const double color[LCD_COLORS],
                struct lcd_error *error) {
    struct lcd_fake *fake = enter(port);
    bool sent = lcd_fake_admit(fake, 1) == 1;
    if (sent) {
        lcd_emulator_dim(fake->emulator, lcd_fake_time(fake), duty,
                         port->dims_colors ? color : NULL);
    }
    lcd_fake_finish(fake);
    return sent || lcd_fake_fail_cut(error, "the light's dimmer");
}

static uint64_t now(struct lcd_port *port) {
    struct lcd_fake *fake = enter(port);
    uint64_t time = fake->powered_at + lcd_fake_time(fake);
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

static void name_drawn_text(struct lcd_port *port, const struct lcd_drawn_text *text) {
    struct lcd_fake *fake = enter(port);
    if (!fake->size_differs) {
        lcd_emulator_name_drawn_text(fake->emulator, text);
    }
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
    .open_peripheral = open_peripheral,
    .dim = dim,
    .now = now,
    .wait_until = wait_until,
    .name_picture = name_picture,
    .name_drawn_text = name_drawn_text,
    .frame_done = frame_done,
    .close = close_port,
};

static bool power_on(struct lcd_fake *fake, const struct lcd_panel *panel,
                     const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (!lcd_emulator_has_version(panel, fake->options.chip.version)) {
        return lcd_fail(error, EINVAL, "fake bus: this model has no version \"%s\"",
                        fake->options.chip.version);
    }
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
    if (strcmp(panel->chip, fake->panel.chip) != 0 || wiring->bus != fake->wiring.bus) {
        return lcd_fail(error, EINVAL,
                        "fake bus: it already holds another controller or wiring; make a new bus");
    }
    lcd_emulator_interrupt(fake->emulator);
    return true;
}

/* By the kernel's rule for the names of LEDs. */
static bool has_colours(const struct lcd_dimmer_wiring *dimmer) {
    return dimmer->kind == LCD_DIMMER_LED &&
           (strstr(dimmer->name, "rgb") || strstr(dimmer->name, "multicolor"));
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
    lcd_fake_retain(fake);
    fake->wiring = *wiring;
    fake->size_differs = panel->width != fake->panel.width || panel->height != fake->panel.height;
    fake->port = (struct lcd_port){.ops = &fake_ops,
                                   .i2c_hz = wiring->i2c_hz ? wiring->i2c_hz : fake->options.i2c_hz,
                                   .i2c_max_bytes = I2C_MAX_BYTES,
                                   .spi_max_bytes = SPI_MAX_BYTES,
                                   .dims_colors = has_colours(&wiring->dimmer)};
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
