/* Frames the chip layer's ops for one wiring, and paces them. */
#ifndef LCD_LINK_LINK_H
#define LCD_LINK_LINK_H

#include "base/panel.h"
#include "chip/op.h"
#include "port/port.h"

#define LCD_LINK_QUEUE 576

struct lcd_link {
    struct lcd_sink sink; /* first, so that a sink is its link */
    const struct lcd_framing *framing;
    struct lcd_port *port;
    const struct lcd_wiring *wiring;
    struct lcd_timing timing;
    bool sync_bytes; /* the ST7920's serial protocol, whose select is active high */

    struct lcd_op queue[LCD_LINK_QUEUE];
    size_t queued;
    struct lcd_error error; /* sticks until lcd_link_finish */
    bool failed_before;     /* and the wires have not been brought to rest since */

    uint64_t ready_at, turned_at, settled_at, strobed_at;
    bool last_was_data;
    bool clock_unsettled; /* SPI: no message has gone out since the wires came to rest */
    uint32_t levels;      /* of the GPIO lines */
    uint8_t outputs;      /* of the expander */
    bool data_is_input, backlight;
    size_t max_bytes;    /* of one system call; shrinks when the kernel refuses */
    uint32_t slowest_hz; /* the least SPI clock worth asking for */
    uint64_t bytes;
};

/* The levels at which a wiring's GPIO lines do nothing. */
uint32_t lcd_link_idle_levels(const struct lcd_panel *panel);

/* `port` and `wiring` must outlive the link. */
void lcd_link_init(struct lcd_link *link, struct lcd_port *port, const struct lcd_wiring *wiring,
                   const struct lcd_panel *panel, const struct lcd_timing *timing);

void lcd_link_backlight(struct lcd_link *link, bool on);

/* Reads the status or, with `op.kind` LCD_OP_DATA, RAM. Only with R/W on a GPIO line.
 * `at_once` reads even while the chip is busy. */
uint8_t lcd_link_read(struct lcd_link *link, struct lcd_op op, bool at_once);

/* Sends what is queued. Reports the first failure since the last call. */
bool lcd_link_finish(struct lcd_link *link, struct lcd_error *error);

#endif
