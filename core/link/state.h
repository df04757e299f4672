/* What a link remembers. Only the link layer changes it. */
#ifndef LCD_LINK_STATE_H
#define LCD_LINK_STATE_H

#include "chip/op.h"
#include "port/port.h"

#define LCD_LINK_QUEUE 576

/* What has been learnt of an I2C adapter's longest message. */
struct lcd_i2c_limit {
    size_t ceiling;   /* the adapter has declared that it takes no more */
    size_t fallback;  /* where to return when a longer message fails */
    size_t longest;   /* that has arrived */
    size_t refused;   /* the length of the last message that was found too long */
    size_t suspect;   /* the length of a message that has just failed, perhaps for its length */
    size_t shortest;  /* what the suspect could be cut down to */
    unsigned penalty; /* how many frames to keep to the fallback */
    unsigned frames;  /* how many of those are left */
    bool used;        /* a message has arrived in this frame */
};

struct lcd_link {
    struct lcd_sink sink; /* first, so that a sink is its link */
    const struct lcd_framing *framing;
    struct lcd_port *port;
    const struct lcd_wiring *wiring;
    struct lcd_timing timing;
    bool sync_bytes;     /* the serial protocol has those, no RS, and an active-high select */
    size_t stream_limit; /* the most bytes after one I2C control byte */

    struct lcd_op queue[LCD_LINK_QUEUE];
    size_t queued;
    struct lcd_error error; /* sticks until lcd_link_finish */
    bool failed_before;     /* and the wires have not been brought to rest since */
    bool adapted;           /* the failure has taught the link how to avoid it */

    uint64_t ready_at, turned_at, settled_at, strobed_at;
    bool last_was_data;
    size_t max_bytes; /* of one system call */
    uint64_t bytes;

    uint32_t levels; /* of the GPIO lines */
    bool data_is_input;
    uint8_t unpolled_chips; /* their busy flags have not been seen clear since their last op */
    uint64_t unpolled_time; /* the longest that those ops should take */
    bool flag_unreadable;   /* the chip's bus width is not settled yet */

    bool lit;
    unsigned colors;
    uint8_t outputs; /* of the expander's port that has E */
    struct lcd_i2c_limit limit;

    bool clock_unsettled; /* SPI: no message has gone out since the wires came to rest */
    bool clock_too_fast;  /* SPI: a transfer has taken less than its wire time */
    uint32_t slowest_hz;  /* the least SPI clock worth asking for */
};

#endif
