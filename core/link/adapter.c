#include "link/adapter.h"

#include <errno.h>

enum { ASSUMED_HZ = 400000, CLOCKS_PER_BYTE = 9 };

/* In frames. A passing fault looks like a length limit, so long messages get another try. On an
 * adapter that does have a limit each try costs a repaint, so the tries grow rare. */
enum { FIRST_PENALTY = 8, PENALTY_GROWTH = 4, MOST_PENALTY = 1 << 19 };

void lcd_adapter_init(struct lcd_link *link) {
    link->max_bytes = lcd_fewer(link->port->i2c_max_bytes, LCD_I2C_MESSAGE_BYTES);
    link->limit = (struct lcd_i2c_limit){.ceiling = link->max_bytes, .fallback = link->max_bytes};
}

uint64_t lcd_i2c_byte_time(const struct lcd_link *link) {
    return CLOCKS_PER_BYTE * LCD_SECOND / (link->port->i2c_hz ? link->port->i2c_hz : ASSUMED_HZ);
}

static void shorten(struct lcd_link *link, size_t length, size_t shortest) {
    struct lcd_i2c_limit *limit = &link->limit;
    if (length <= limit->fallback) {
        limit->fallback = length / 2 > shortest ? length / 2 : shortest;
    } else if (length > limit->longest && limit->longest > limit->fallback) {
        limit->fallback = limit->longest; /* passing faults had lowered it further */
    }
    link->max_bytes = limit->fallback;
    limit->refused = length;
    if (limit->frames && length <= limit->longest) {
        return; /* one more fault among short messages says nothing new about long ones */
    }
    if (limit->penalty < MOST_PENALTY) {
        limit->penalty = limit->penalty ? limit->penalty * PENALTY_GROWTH : FIRST_PENALTY;
    }
    limit->frames = limit->penalty;
}

static void note_arrival(struct lcd_i2c_limit *limit, size_t length) {
    limit->used = true;
    limit->longest = length > limit->longest ? length : limit->longest;
    limit->fallback = length > limit->fallback ? length : limit->fallback;
    if (length >= limit->refused) {
        limit->penalty = 0;
    }
}

static void note_failure(struct lcd_link *link, size_t length, size_t shortest) {
    struct lcd_i2c_limit *limit = &link->limit;
    if (lcd_link_retract(link, EOPNOTSUPP)) {
        shorten(link, length, shortest);
        limit->ceiling = link->max_bytes;
    } else if (lcd_link_retract(link, EINVAL)) {
        shorten(link, length, shortest);
    } else if (link->error.code != ETIMEDOUT || length > limit->longest) {
        /* A timeout at a length that has worked is not looked into: that would take as long again.
         */
        limit->suspect = length;
        limit->shortest = shortest;
    }
}

bool lcd_i2c_message(struct lcd_link *link, const uint8_t *bytes, size_t length, size_t shortest) {
    if (link->error.code) {
        return false;
    }
    if (link->port->ops->i2c_write(link->port, bytes, length, &link->error)) {
        link->bytes += length;
        note_arrival(&link->limit, length);
        return true;
    }
    if (length > shortest) {
        note_failure(link, length, shortest);
    }
    return false;
}

bool lcd_adapter_learn(struct lcd_link *link) {
    size_t length = link->limit.suspect;
    if (!length) {
        return false;
    }
    link->framing->rest(link);
    bool answers = !link->error.code;
    link->error.code = 0;
    link->limit.suspect = 0;
    if (answers) {
        shorten(link, length, link->limit.shortest);
    }
    return answers;
}

void lcd_adapter_relent(struct lcd_link *link) {
    struct lcd_i2c_limit *limit = &link->limit;
    if (limit->used && limit->frames && --limit->frames == 0) {
        link->max_bytes = limit->ceiling;
    }
    limit->used = false;
}
