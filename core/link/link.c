#include "link/framing.h"

/* Some SPI controllers run faster than asked below about 8 kHz. */
enum { SLOWEST_SPI_HZ = 20000 };

uint64_t lcd_link_now(const struct lcd_link *link) {
    return link->port->ops->now(link->port);
}

void lcd_link_wait_until(struct lcd_link *link, uint64_t deadline) {
    if (!link->error.code) {
        link->port->ops->wait_until(link->port, deadline);
    }
}

void lcd_link_pause(struct lcd_link *link, uint64_t time) {
    lcd_link_wait_until(link, lcd_link_now(link) + time);
}

void lcd_link_await(struct lcd_link *link, const struct lcd_op *op, uint64_t lead) {
    bool turns = lcd_is_data(op) != link->last_was_data;
    uint64_t deadline = lcd_longer(link->ready_at, turns ? link->turned_at : 0);
    lcd_link_wait_until(link, deadline > lead ? deadline - lead : 0);
}

void lcd_link_latched(struct lcd_link *link, const struct lcd_op *op) {
    uint64_t now = lcd_link_now(link);
    link->ready_at = lcd_longer(link->ready_at, now + op->busy);
    link->turned_at = now + link->timing.turnaround;
    link->last_was_data = lcd_is_data(op);
}

uint64_t lcd_link_gap(const struct lcd_link *link, const struct lcd_op *op) {
    bool turns = lcd_is_data(op) != lcd_is_data(op + 1);
    return lcd_longer(op->busy, turns ? link->timing.turnaround : 0);
}

bool lcd_link_drive(struct lcd_link *link, uint32_t mask, uint32_t levels) {
    mask &= link->wiring->pins;
    uint32_t all = (link->levels & ~mask) | (levels & mask);
    if (link->error.code || all == link->levels ||
        !link->port->ops->set_pins(link->port, all, &link->error)) {
        return false;
    }
    link->levels = all;
    return true;
}

bool lcd_link_retract(struct lcd_link *link, int code) {
    if (link->error.code != code) {
        return false;
    }
    link->error.code = 0;
    return true;
}

uint64_t lcd_paced_run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes) {
    uint64_t execution = link->timing.execution;
    return (commands + bytes - 2) * execution + 2 * lcd_longer(execution, link->timing.turnaround);
}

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
        lcd_link_latched(link, &op);
        /* In full: during a power-on reset the chip may not even follow the start of a byte. */
        lcd_link_wait_until(link, link->ready_at);
    }
}

static uint64_t run_cost(const struct lcd_sink *sink, unsigned commands, unsigned bytes) {
    const struct lcd_link *link = (const struct lcd_link *)sink;
    return link->framing->run_cost(link, commands, bytes);
}

uint32_t lcd_link_idle_levels(const struct lcd_panel *panel) {
    return LCD_BIT(LCD_PIN_RESET) | LCD_BIT(LCD_PIN_BACKLIGHT) |
           (panel->controller == LCD_ST7920 ? 0 : LCD_BIT(LCD_PIN_CS));
}

void lcd_link_init(struct lcd_link *link, struct lcd_port *port, const struct lcd_wiring *wiring,
                   const struct lcd_panel *panel, const struct lcd_timing *timing) {
    static const struct lcd_framing *const framings[] = {
        [LCD_BUS_I2C] = &lcd_i2c_framing,       [LCD_BUS_EXPANDER] = &lcd_expander_framing,
        [LCD_BUS_SPI] = &lcd_spi_framing,       [LCD_BUS_SERIAL] = &lcd_serial_framing,
        [LCD_BUS_4BIT] = &lcd_parallel_framing, [LCD_BUS_8BIT] = &lcd_parallel_framing,
    };
    size_t i2c_bytes =
        port->i2c_max_bytes < LCD_I2C_MESSAGE_BYTES ? port->i2c_max_bytes : LCD_I2C_MESSAGE_BYTES;
    *link = (struct lcd_link){
        .sink = {.put = put, .drain = drain, .run_cost = run_cost},
        .framing = framings[wiring->bus],
        .port = port,
        .wiring = wiring,
        .timing = *timing,
        .sync_bytes = panel->controller == LCD_ST7920,
        .levels = wiring->idle_levels,
        .backlight = true,
        .max_bytes = wiring->bus == LCD_BUS_SPI ? port->spi_max_bytes : i2c_bytes,
        .slowest_hz = SLOWEST_SPI_HZ,
    };
}

void lcd_link_backlight(struct lcd_link *link, bool on) {
    bool changes = on != link->backlight;
    if (changes) {
        drain(&link->sink);
        link->backlight = on;
    }
    if (changes && link->wiring->expander.masks[LCD_PIN_BACKLIGHT]) {
        lcd_expander_backlight(link);
    }
    lcd_link_drive(link, LCD_BIT(LCD_PIN_BACKLIGHT), on ? UINT32_MAX : 0);
}

bool lcd_link_finish(struct lcd_link *link, struct lcd_error *error) {
    if (drain(&link->sink)) {
        return true;
    }
    *error = link->error;
    link->error.code = 0;
    link->failed_before = true;
    return false;
}
