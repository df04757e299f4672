/* What a wiring implements, and the helpers that it does so with. For the link layer only.
 * After a failure the helpers do nothing, so a sequence needs no check between its steps. */
#ifndef LCD_LINK_FRAMING_H
#define LCD_LINK_FRAMING_H

#include "base/clock.h"
#include "link/state.h"

struct lcd_framing {
    /* Brings the wires to rest. After a failure on I2C, it fails unless the panel answers. */
    void (*rest)(struct lcd_link *);
    /* Sends at least the first op and returns how many; or 0, having failed or made the next
     * attempt smaller. */
    size_t (*send)(struct lcd_link *, const struct lcd_op *ops, size_t count);
    uint64_t (*run_cost)(const struct lcd_link *, unsigned commands, unsigned bytes);
};

static inline uint64_t lcd_longer(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static inline size_t lcd_fewer(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline bool lcd_is_data(const struct lcd_op *op) {
    return op->kind == LCD_OP_DATA;
}

uint64_t lcd_link_now(const struct lcd_link *link);
void lcd_link_wait_until(struct lcd_link *link, uint64_t deadline);
void lcd_link_pause(struct lcd_link *link, uint64_t time);

/* Waits until the chip will take `op`, given that sending it takes at least `lead`. */
void lcd_link_await(struct lcd_link *link, const struct lcd_op *op, uint64_t lead);

/* Says that `op` has just arrived. */
void lcd_link_latched(struct lcd_link *link, const struct lcd_op *op);

/* The least time from `op` to the one after it. */
uint64_t lcd_link_gap(const struct lcd_link *link, const struct lcd_op *op);

/* Gives the lines in `mask` these levels. False if that called for no change. */
bool lcd_link_drive(struct lcd_link *link, uint32_t mask, uint32_t levels);

/* Withdraws the failure if its errno is `code`, which must mean that nothing was sent. */
bool lcd_link_retract(struct lcd_link *link, int code);

/* The cost of a run on a bus that waits for the chip after every byte. */
uint64_t lcd_paced_run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes);

#endif
