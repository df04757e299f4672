/* Four or eight data lines on GPIO. Lines that are set together change in no defined order, so
 * each strobe is three steps: data and RS, E high, E low. */
#include "link/framing.h"

#define ENABLES (LCD_BIT(LCD_PIN_E) | LCD_BIT(LCD_PIN_E2))
#define RS LCD_BIT(LCD_PIN_RS)
#define RW LCD_BIT(LCD_PIN_RW)

static int strobes_for(const struct lcd_link *link, const struct lcd_op *op) {
    return link->wiring->bus == LCD_BUS_4BIT && op->kind != LCD_OP_STROBE ? 2 : 1;
}

static void set_up(struct lcd_link *link, uint32_t mask, uint32_t levels) {
    if (lcd_link_drive(link, mask, levels)) {
        lcd_link_pause(link, link->timing.setup);
    }
}

static void raise_enable(struct lcd_link *link, const struct lcd_op *op, uint64_t high_time) {
    lcd_link_wait_until(link, link->strobed_at + link->timing.enable_low);
    lcd_link_drive(link, ENABLES,
                   (op->chips & LCD_FIRST_CHIP ? LCD_BIT(LCD_PIN_E) : 0) |
                       (op->chips & LCD_SECOND_CHIP ? LCD_BIT(LCD_PIN_E2) : 0));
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
static void rest(struct lcd_link *link) {
    lower_enable(link);
    if (lcd_link_drive(link, RW, 0)) {
        lcd_link_pause(link, link->timing.access);
    }
    turn_data_lines(link, false);
}

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    (void)count;
    for (int strobe = 0; strobe < strobes_for(link, ops); strobe++) {
        uint32_t data = (uint32_t)(uint8_t)(ops->byte << 4 * strobe) << LCD_PIN_D0;
        set_up(link, LCD_DATA_PINS | RS, data | (lcd_is_data(ops) ? RS : 0));
        if (strobe == 0) {
            lcd_link_await(link, ops, 0);
        }
        raise_enable(link, ops, link->timing.enable_high);
        lower_enable(link);
    }
    lcd_link_latched(link, ops);
    link->bytes += !link->error.code;
    return 1;
}

uint8_t lcd_link_read(struct lcd_link *link, struct lcd_op op, bool at_once) {
    link->sink.drain(&link->sink);
    turn_data_lines(link, true);
    set_up(link, RS | RW, RW | (lcd_is_data(&op) ? RS : 0));
    if (!at_once) {
        /* The HD44780's address counter moves a little after the busy flag has cleared. */
        lcd_link_await(link, &op, 0);
        lcd_link_pause(link, link->timing.execution / 4);
    }
    uint32_t byte = 0;
    for (int strobe = 0; strobe < strobes_for(link, &op); strobe++) {
        uint32_t levels = 0;
        raise_enable(link, &op, link->timing.access);
        if (!link->error.code) {
            link->port->ops->get_data_pins(link->port, &levels, &link->error);
        }
        byte |= (levels & link->wiring->pins & LCD_DATA_PINS) >> LCD_PIN_D0 >> 4 * strobe;
        lower_enable(link);
    }
    if (lcd_is_data(&op)) {
        lcd_link_latched(link, &op);
    }
    rest(link);
    return (uint8_t)byte;
}

const struct lcd_framing lcd_parallel_framing = {
    .rest = rest, .send = send, .run_cost = lcd_paced_run_cost};
