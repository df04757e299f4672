/* What a wiring implements, and the helpers that it does so with. For the link layer only.
 * After a failure the helpers do nothing, so a sequence needs no check between its steps. */
#ifndef LCD_LINK_FRAMING_H
#define LCD_LINK_FRAMING_H

#include "base/clock.h"
#include "link/link.h"

/* An I2C adapter's timeout covers a whole message, and others wait for the bus meanwhile. */
enum { LCD_I2C_MESSAGE_BYTES = 128 };

struct lcd_framing {
    void (*rest)(struct lcd_link *);
    /* Sends at least the first op and returns how many; or 0, having failed or made the next
     * attempt smaller. */
    size_t (*send)(struct lcd_link *, const struct lcd_op *ops, size_t count);
    uint64_t (*run_cost)(const struct lcd_link *, unsigned commands, unsigned bytes);
};

extern const struct lcd_framing lcd_i2c_framing, lcd_expander_framing, lcd_spi_framing,
    lcd_serial_framing, lcd_parallel_framing;

static inline uint64_t lcd_longer(uint64_t a, uint64_t b) {
    return a > b ? a : b;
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

/* If the failure is `code`, which means that nothing was sent: withdraws it. */
bool lcd_link_retract(struct lcd_link *link, int code);

/* Selects a serial chip, where its select is on a GPIO line. */
void lcd_link_select(struct lcd_link *link, bool selected);

/* The ST7920's serial protocol: a byte that leads commands or data, and two for each of them. */
uint8_t lcd_sync_byte(const struct lcd_op *op);
void lcd_split_nibbles(const struct lcd_op *op, uint8_t bytes[2]);

/* The time of a byte on the I2C bus, at the least. */
uint64_t lcd_i2c_byte_time(const struct lcd_link *link);

/* One message. If the adapter finds it too long, lowers `max_bytes` and reports no failure. */
bool lcd_i2c_message(struct lcd_link *link, const uint8_t *bytes, size_t length, size_t shortest);

/* The cost of a run on a bus that waits for the chip after every byte. */
uint64_t lcd_paced_run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes);

void lcd_expander_backlight(struct lcd_link *link);

#endif
