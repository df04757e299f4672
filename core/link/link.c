#include "link/link.h"

#include "chip/controller.h"
#include "link/adapter.h"
#include "link/expander.h"
#include "link/i2c.h"
#include "link/parallel.h"
#include "link/serial.h"
#include "link/spi.h"

/* Some SPI controllers run faster than asked below about 8 kHz. */
enum { SLOWEST_SPI_HZ = 20000 };

static bool drain(struct lcd_sink *sink) {
    struct lcd_link *link = (struct lcd_link *)sink;
    for (size_t sent = 0; sent < link->queued && !link->error.code;) {
        sent += link->framing->send(link, &link->queue[sent], link->queued - sent);
    }
    link->queued = 0;
    return !link->error.code;
}

static void rest(struct lcd_link *link) {
    if (link->failed_before && link->wiring->pins && !link->error.code) {
        /* A failed call may have moved some lines. */
        link->port->ops->set_pins(link->port, link->levels, &link->error);
    }
    link->framing->rest(link);
    lcd_link_drive(link, LCD_BIT(LCD_PIN_RESET), UINT32_MAX);
    link->failed_before = false;
}

static void pulse_reset(struct lcd_link *link) {
    lcd_link_wait_until(link, link->ready_at);
    lcd_link_drive(link, LCD_BIT(LCD_PIN_RESET), 0);
    lcd_link_pause(link, link->timing.reset_low);
    lcd_link_drive(link, LCD_BIT(LCD_PIN_RESET), UINT32_MAX);
}

static void put(struct lcd_sink *sink, struct lcd_op op) {
    struct lcd_link *link = (struct lcd_link *)sink;
    if (op.kind <= LCD_OP_STROBE) {
        if (link->queued == LCD_LINK_QUEUE) {
            drain(sink);
        }
        link->queue[link->queued++] = op;
        return;
    }
    drain(sink);
    if (op.kind == LCD_OP_SETTLE) {
        link->settled_at = lcd_link_now(link) + op.busy;
    } else if (op.kind == LCD_OP_AWAIT) {
        lcd_link_wait_until(link, link->settled_at);
    } else {
        (op.kind == LCD_OP_REST ? rest : pulse_reset)(link);
        op.busy = lcd_parallel_blind_wait(link, op.busy);
        lcd_link_latched(link, &op);
        /* The next byte gets no head start: a chip in its power-on reset may miss even that. */
        lcd_link_wait_until(link, link->ready_at);
    }
}

static uint64_t run_cost(const struct lcd_sink *sink, unsigned commands, unsigned bytes) {
    const struct lcd_link *link = (const struct lcd_link *)sink;
    return link->framing->run_cost(link, commands, bytes);
}

static uint32_t light_level(const struct lcd_wiring *wiring, bool on) {
    return on != wiring->backlight_active_low ? LCD_BIT(LCD_PIN_BACKLIGHT) : 0;
}

void lcd_link_choose_idle_levels(struct lcd_wiring *wiring, const struct lcd_panel *panel) {
    wiring->idle_levels = LCD_BIT(LCD_PIN_RESET) | light_level(wiring, !wiring->starts_dark) |
                          (lcd_traits_of(panel)->sync_bytes ? 0 : LCD_BIT(LCD_PIN_CS));
}

void lcd_link_init(struct lcd_link *link, struct lcd_port *port, const struct lcd_wiring *wiring,
                   const struct lcd_panel *panel, const struct lcd_timing *timing) {
    static const struct lcd_framing *const framings[] = {
        [LCD_BUS_I2C] = &lcd_i2c_framing,       [LCD_BUS_EXPANDER] = &lcd_expander_framing,
        [LCD_BUS_SPI] = &lcd_spi_framing,       [LCD_BUS_SERIAL] = &lcd_serial_framing,
        [LCD_BUS_4BIT] = &lcd_parallel_framing, [LCD_BUS_8BIT] = &lcd_parallel_framing,
    };
    const struct lcd_traits *traits = lcd_traits_of(panel);
    *link = (struct lcd_link){
        .sink = {.put = put, .drain = drain, .run_cost = run_cost},
        .framing = framings[wiring->bus],
        .port = port,
        .wiring = wiring,
        .timing = *timing,
        .sync_bytes = traits->sync_bytes,
        .stream_limit = traits->i2c_stream_limit ? traits->i2c_stream_limit : SIZE_MAX,
        .levels = wiring->idle_levels,
        .lit = !wiring->starts_dark,
        .colors = LCD_LINK_WHITE,
        .max_bytes = port->spi_max_bytes,
        .slowest_hz = SLOWEST_SPI_HZ,
    };
    if (lcd_bus_is_on_i2c(wiring->bus)) {
        lcd_adapter_init(link);
    }
}

void lcd_link_close(struct lcd_link *link) {
    if (link->wiring->bus == LCD_BUS_EXPANDER) {
        lcd_expander_close(link);
    }
}

void lcd_link_light(struct lcd_link *link, bool on, unsigned colors) {
    if (on != link->lit || colors != link->colors) {
        drain(&link->sink);
        link->lit = on;
        link->colors = colors;
        if (link->wiring->bus == LCD_BUS_EXPANDER) {
            lcd_expander_light(link);
        }
    }
    lcd_link_drive(link, LCD_BIT(LCD_PIN_BACKLIGHT), light_level(link->wiring, on));
}

uint8_t lcd_link_read(struct lcd_link *link, struct lcd_op op, bool at_once) {
    drain(&link->sink);
    return lcd_parallel_read(link, &op, at_once);
}

bool lcd_link_finish(struct lcd_link *link, struct lcd_error *error) {
    if (drain(&link->sink)) {
        lcd_adapter_relent(link);
        return true;
    }
    *error = link->error;
    link->error.code = 0;
    link->failed_before = true;
    link->adapted |= lcd_adapter_learn(link);
    return false;
}

bool lcd_link_adapted(struct lcd_link *link) {
    bool adapted = link->adapted;
    link->adapted = false;
    return adapted;
}
