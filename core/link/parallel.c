/* Lines that are set together change in no defined order. RS and R/W must settle before E rises,
 * so a change of theirs is a step of its own. Data need only settle before E falls. */
#include "link/parallel.h"

#include <errno.h>
#include <inttypes.h>

#define ENABLES (LCD_BIT(LCD_PIN_E) | LCD_BIT(LCD_PIN_E2))
#define RS LCD_BIT(LCD_PIN_RS)
#define RW LCD_BIT(LCD_PIN_RW)

enum { BUSY_FLAG = 0x80 };

/* With the busy flag, the waits that cannot be polled allow for a chip this much slower. */
enum { SLOWEST_CLONE = 10 };

#define BUSY_TIMEOUT (40 * LCD_MS)

static int strobes_for(const struct lcd_link *link, const struct lcd_op *op) {
    return link->wiring->bus == LCD_BUS_4BIT && op->kind != LCD_OP_STROBE ? 2 : 1;
}

static void set_up(struct lcd_link *link, uint32_t mask, uint32_t levels) {
    if (lcd_link_drive(link, mask, levels)) {
        lcd_link_pause(link, link->timing.setup);
    }
}

static uint32_t enables_of(unsigned chips) {
    return (chips & LCD_FIRST_CHIP ? LCD_BIT(LCD_PIN_E) : 0) |
           (chips & LCD_SECOND_CHIP ? LCD_BIT(LCD_PIN_E2) : 0);
}

static void raise_enable(struct lcd_link *link, uint32_t mask, uint32_t levels,
                         uint64_t high_time) {
    lcd_link_wait_until(link, link->strobed_at + link->timing.enable_low);
    lcd_link_drive(link, mask, levels);
    lcd_link_pause(link, high_time);
}

static void lower_enable(struct lcd_link *link) {
    lcd_link_drive(link, ENABLES, 0);
    link->strobed_at = lcd_link_now(link);
    lcd_link_wait_until(link, link->strobed_at + link->timing.hold);
}

static void turn_data_lines(struct lcd_link *link, bool input) {
    if (link->data_is_input != input && !link->error.code &&
        link->port->ops->set_data_input(link->port, input, &link->error)) {
        link->data_is_input = input;
    }
}

/* The chip lets go of the data lines before the host drives them again. */
static void end_reading(struct lcd_link *link) {
    lower_enable(link);
    if (lcd_link_drive(link, RW, 0)) {
        lcd_link_pause(link, link->timing.access);
    }
    turn_data_lines(link, false);
}

static void rest(struct lcd_link *link) {
    end_reading(link);
    link->unpolled_chips = 0;
    link->flag_unreadable = true;
}

static void begin_reading(struct lcd_link *link, bool data) {
    turn_data_lines(link, true);
    set_up(link, RS | RW, RW | (data ? RS : 0));
}

static uint8_t read_byte(struct lcd_link *link, const struct lcd_op *op) {
    uint32_t byte = 0;
    for (int strobe = 0; strobe < strobes_for(link, op); strobe++) {
        uint32_t levels = 0;
        raise_enable(link, ENABLES, enables_of(op->chips), link->timing.access);
        if (!link->error.code) {
            link->port->ops->get_data_pins(link->port, &levels, &link->error);
        }
        byte |= (levels & link->wiring->pins & LCD_DATA_PINS) >> LCD_PIN_D0 >> 4 * strobe;
        lower_enable(link);
    }
    return (uint8_t)byte;
}

static void poll_chip(struct lcd_link *link, uint8_t chip) {
    const struct lcd_op status = {.kind = LCD_OP_COMMAND, .chips = chip};
    uint64_t timeout = lcd_longer(BUSY_TIMEOUT, (SLOWEST_CLONE + 1) * link->unpolled_time);
    uint64_t start = lcd_link_now(link);
    for (;;) {
        /* Taken before the read, so that a thread that was held up does not blame the chip. */
        uint64_t waited = lcd_link_now(link) - start;
        if (!(read_byte(link, &status) & BUSY_FLAG) || link->error.code) {
            return;
        }
        if (waited >= timeout) {
            lcd_fail(&link->error, ETIMEDOUT,
                     "the panel's busy flag has not cleared in %" PRIu64 " ms. Check pins.rw, "
                     "pins.d7 and the panel's power, or drop timing = \"busy\"",
                     timeout / LCD_MS);
            return;
        }
        lcd_link_pause(link, waited / 8);
    }
}

static void await_chips(struct lcd_link *link, const struct lcd_op *op) {
    uint8_t chips = link->unpolled_chips & op->chips;
    if (chips) {
        begin_reading(link, false);
        /* One at a time, since two chips share the data lines. */
        for (unsigned chip = LCD_FIRST_CHIP; chip <= LCD_SECOND_CHIP; chip++) {
            if (chips & chip) {
                poll_chip(link, (uint8_t)chip);
            }
        }
        end_reading(link);
        link->unpolled_chips &= (uint8_t)~chips;
    }
}

/* The flag can be read once the strobes that set the bus width are followed by a whole command. */
static void note_latch(struct lcd_link *link, struct lcd_op op) {
    if (link->wiring->busy_flag) {
        bool blind = link->flag_unreadable || op.kind == LCD_OP_STROBE;
        link->flag_unreadable = op.kind == LCD_OP_STROBE;
        uint64_t time = op.busy < link->timing.clear ? op.busy : link->timing.clear;
        link->unpolled_time = lcd_longer(link->unpolled_chips ? link->unpolled_time : 0, time);
        link->unpolled_chips |= blind ? 0 : op.chips;
        op.busy = blind ? op.busy * SLOWEST_CLONE : 0;
    }
    lcd_link_latched(link, &op);
}

uint64_t lcd_parallel_blind_wait(const struct lcd_link *link, uint64_t time) {
    return link->wiring->busy_flag ? lcd_longer(time, SLOWEST_CLONE * link->timing.clear) : time;
}

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    (void)count;
    await_chips(link, ops);
    set_up(link, RS, lcd_is_data(ops) ? RS : 0);
    lcd_link_await(link, ops, 0);
    for (int strobe = 0; strobe < strobes_for(link, ops); strobe++) {
        uint32_t data = (uint32_t)(uint8_t)(ops->byte << 4 * strobe) << LCD_PIN_D0;
        raise_enable(link, ENABLES | LCD_DATA_PINS, enables_of(ops->chips) | data,
                     lcd_longer(link->timing.enable_high, link->timing.setup));
        lower_enable(link);
    }
    note_latch(link, *ops);
    link->bytes += !link->error.code;
    return 1;
}

uint8_t lcd_parallel_read(struct lcd_link *link, const struct lcd_op *op, bool at_once) {
    if (!at_once) {
        await_chips(link, op);
    }
    begin_reading(link, lcd_is_data(op));
    if (!at_once) {
        /* The address counter moves a little after the busy flag has cleared. */
        uint64_t lag = link->timing.execution / 4;
        lcd_link_await(link, op, 0);
        lcd_link_pause(link, link->wiring->busy_flag ? SLOWEST_CLONE * lag : lag);
    }
    uint8_t byte = read_byte(link, op);
    if (lcd_is_data(op)) {
        note_latch(link, *op);
    }
    end_reading(link);
    return byte;
}

const struct lcd_framing lcd_parallel_framing = {
    .rest = rest, .send = send, .run_cost = lcd_paced_run_cost};
