#include "link/framing.h"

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
