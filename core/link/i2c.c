/* The bus clock does the pacing: one byte time between the bytes of a stream, two between pairs of
 * control byte and byte, and any wait between messages. */
#include "link/i2c.h"

#include <errno.h>

#include "link/adapter.h"

enum { MORE_CONTROL_BYTES = 0x80, DATA = 0x40 };

/* The power-on wait must count from when the panel is there, and only an acknowledge tells. */
static void rest(struct lcd_link *link) {
    static const uint8_t no_instruction = 0;
    if (link->failed_before && !lcd_i2c_message(link, &no_instruction, 1, 1)) {
        lcd_link_retract(link, EOPNOTSUPP);
    }
}

/* How many ops from the first could follow one control byte. */
static size_t stream_length(const struct lcd_op *ops, size_t count, uint64_t byte_time) {
    size_t length = 1;
    while (length < count && lcd_is_data(&ops[length]) == lcd_is_data(ops) &&
           ops[length - 1].busy <= byte_time) {
        length++;
    }
    return length;
}

/* A stream saves a control byte on each op, but only STOP ends it: the next message then costs
 * an address byte and the two conditions. */
enum { SHORTEST_PAYING_STREAM = 3 };

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    uint64_t byte_time = lcd_i2c_byte_time(link);
    uint8_t message[LCD_I2C_MESSAGE_BYTES];
    size_t length = 0, taken = 0;
    if (!link->limit.longest) {
        count = 1; /* so that a missing panel is not taken for a message that was too long */
    }
    for (bool last = false; !last;) {
        const struct lcd_op *op = &ops[taken];
        size_t left = count - taken;
        size_t room = link->max_bytes > length + 2 ? link->max_bytes - length - 1 : 1;
        size_t most = lcd_fewer(lcd_fewer(left, room), link->stream_limit);
        size_t run = stream_length(op, most, byte_time);
        last = run >= SHORTEST_PAYING_STREAM || run == left || room < 3 || op->busy > 2 * byte_time;
        message[length++] = (lcd_is_data(op) ? DATA : 0) | (last ? 0 : MORE_CONTROL_BYTES);
        for (size_t index = 0; index < (last ? run : 1); index++) {
            message[length++] = ops[taken++].byte;
        }
    }
    /* The address and the control byte pass before the first op can arrive. */
    lcd_link_await(link, ops, 2 * byte_time);
    if (!lcd_i2c_message(link, message, length, 2)) {
        return 0;
    }
    lcd_link_latched(link, &ops[taken - 1]);
    return taken;
}

static uint64_t run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes) {
    uint64_t byte_time = lcd_i2c_byte_time(link);
    uint64_t execution = link->timing.execution;
    if (execution <= byte_time && bytes >= SHORTEST_PAYING_STREAM) {
        uint64_t start_and_stop = 2 * byte_time / 9; /* a clock each */
        return (2 * commands + bytes + 2) * byte_time + start_and_stop;
    }
    return (commands + bytes) * lcd_longer(2 * byte_time, execution);
}

const struct lcd_framing lcd_i2c_framing = {.rest = rest, .send = send, .run_cost = run_cost};
