/* The clock is chosen so that a byte lasts as long as the chip takes to execute one: many then go
 * in one system call, and no thread waits between them. On a controller that is caught running
 * faster than asked, each op gets a call of its own, and the thread waits. */
#include "link/spi.h"

#include <errno.h>

#include "link/serial.h"

/* What arm64 charges for each started part of a transfer, against spidev's buffer. */
enum { TRANSFER_GRAIN = 128 };

enum { BATCH_BYTES = 3 * LCD_LINK_QUEUE };

/* The host's clock and the controller's may disagree by one part in so many. */
enum { CLOCK_TOLERANCE = 64 };

/* Roughly what a board takes to set RS and start another message. */
#define TURN_COST (15 * LCD_US)

struct batch {
    uint8_t bytes[BATCH_BYTES];
    struct lcd_spi_transfer transfers[LCD_SPI_MAX_TRANSFERS];
    size_t length, count, charged;
};

static uint64_t clock_time(unsigned clocks, uint32_t hz) {
    return hz ? clocks * LCD_SECOND / hz : UINT64_MAX;
}

static uint32_t fastest_hz(const struct lcd_link *link) {
    uint64_t chips = LCD_SECOND / (2 * lcd_longer(link->timing.clock_low, link->timing.clock_high));
    return chips < link->wiring->spi_hz ? (uint32_t)chips : link->wiring->spi_hz;
}

/* The fastest allowed clock at which `clocks` last `time`; 0 if none is slow enough. */
static uint32_t pacing_hz(const struct lcd_link *link, unsigned clocks, uint64_t time) {
    uint32_t ceiling = fastest_hz(link);
    uint64_t hz = time ? clocks * LCD_SECOND / time : ceiling;
    if (hz >= ceiling) {
        return ceiling;
    }
    return hz >= link->slowest_hz ? (uint32_t)hz : 0;
}

static unsigned op_clocks(const struct lcd_link *link) {
    return link->sync_bytes ? 16 : 8;
}

static uint32_t op_hz(const struct lcd_link *link) {
    uint32_t hz = pacing_hz(link, op_clocks(link), link->timing.execution);
    return hz && !link->clock_too_fast ? hz : fastest_hz(link);
}

/* A sync byte makes up what the op after it leaves of the turnaround. */
static uint32_t sync_hz(const struct lcd_link *link, uint64_t op_time) {
    uint64_t turnaround = link->timing.turnaround;
    return pacing_hz(link, 8, turnaround > op_time ? turnaround - op_time : 0);
}

static void add_bytes(struct batch *batch, const uint8_t *bytes, size_t length, uint32_t hz) {
    if (!batch->count || batch->transfers[batch->count - 1].hz != hz) {
        batch->transfers[batch->count++] =
            (struct lcd_spi_transfer){.bytes = &batch->bytes[batch->length], .hz = hz};
    }
    struct lcd_spi_transfer *transfer = &batch->transfers[batch->count - 1];
    for (size_t index = 0; index < length; index++) {
        batch->charged += transfer->length++ % TRANSFER_GRAIN ? 0 : TRANSFER_GRAIN;
        batch->bytes[batch->length++] = bytes[index];
    }
}

static void add_op(const struct lcd_link *link, struct batch *batch, const struct lcd_op *op,
                   uint32_t hz) {
    uint8_t bytes[2] = {op->byte};
    if (link->sync_bytes) {
        lcd_split_nibbles(op, bytes);
    }
    add_bytes(batch, bytes, op_clocks(link) / 8, hz);
}

static bool has_room(const struct lcd_link *link, const struct batch *batch, bool turns) {
    if (turns) {
        return batch->count + 2 <= LCD_SPI_MAX_TRANSFERS &&
               batch->charged + 2 * (size_t)TRANSFER_GRAIN <= link->max_bytes;
    }
    size_t length = batch->transfers[batch->count - 1].length;
    size_t more = op_clocks(link) / 8;
    if (link->max_bytes < TRANSFER_GRAIN) {
        return batch->length + more <= link->max_bytes;
    }
    bool grows = (length + more - 1) / TRANSFER_GRAIN > (length - 1) / TRANSFER_GRAIN;
    return !grows || batch->charged + TRANSFER_GRAIN <= link->max_bytes;
}

static size_t fill_batch(const struct lcd_link *link, struct batch *batch, const struct lcd_op *ops,
                         size_t count) {
    uint32_t hz = op_hz(link);
    uint64_t op_time = clock_time(op_clocks(link), hz);
    uint32_t turn_hz = link->sync_bytes ? sync_hz(link, op_time) : 0;
    batch->length = batch->count = batch->charged = 0;
    if (link->sync_bytes) {
        /* A buffer too small for two transfers gets one. */
        bool roomy = link->max_bytes >= 2 * (size_t)TRANSFER_GRAIN;
        add_bytes(batch, (const uint8_t[]){lcd_sync_byte(ops)}, 1, roomy ? fastest_hz(link) : hz);
    }
    add_op(link, batch, ops, hz);
    size_t taken = 1;
    for (; taken < count && ops[taken - 1].busy <= op_time; taken++) {
        const struct lcd_op *op = &ops[taken];
        bool turns = lcd_is_data(op) != lcd_is_data(op - 1);
        if ((turns && !turn_hz) || !has_room(link, batch, turns)) {
            break;
        }
        if (turns) {
            add_bytes(batch, (const uint8_t[]){lcd_sync_byte(op)}, 1, turn_hz);
        }
        add_op(link, batch, op, hz);
    }
    return taken;
}

/* The kernel checks size and speed before it sends anything, so a smaller or faster try is safe. */
static void back_off(struct lcd_link *link, const struct batch *batch) {
    enum { ONE_OP = 3 };
    if ((batch->length > ONE_OP || batch->count > 1) && lcd_link_retract(link, EMSGSIZE)) {
        link->max_bytes = (link->max_bytes < batch->charged ? link->max_bytes : batch->charged) / 2;
    } else if (link->slowest_hz != UINT32_MAX && lcd_link_retract(link, EINVAL)) {
        link->slowest_hz = UINT32_MAX;
    }
}

/* A transfer that is back before its wire time has run too fast, or has been cut short. */
static void check_clock(struct lcd_link *link, const struct batch *batch, uint64_t elapsed) {
    if (link->clock_too_fast || link->error.code) {
        return;
    }
    uint64_t wire_time = 0;
    for (size_t index = 0; index < batch->count; index++) {
        wire_time += clock_time(8 * batch->transfers[index].length, batch->transfers[index].hz);
    }
    if (elapsed < wire_time - wire_time / CLOCK_TOLERANCE) {
        link->clock_too_fast = link->adapted = true;
        lcd_fail(&link->error, EIO,
                 "%s: the SPI controller ran faster than asked, or cut a transfer short. Bytes "
                 "now go one at a time: send them again",
                 link->wiring->device);
    }
}

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    struct batch batch;
    bool alone = link->clock_unsettled || link->clock_too_fast;
    size_t taken = fill_batch(link, &batch, ops, alone ? 1 : count);
    lcd_link_drive(link, LCD_BIT(LCD_PIN_RS), lcd_is_data(ops) ? UINT32_MAX : 0);
    /* So many clocks pass before the chip has the first op whole. */
    uint64_t lead = clock_time(link->sync_bytes ? 11 : 7, op_hz(link));
    lcd_link_await(link, ops, link->clock_too_fast ? 0 : lead);
    lcd_link_select(link, true);
    if (link->error.code) {
        return 0;
    }
    uint64_t start = lcd_link_now(link);
    if (!link->port->ops->spi_write(link->port, batch.transfers, batch.count, &link->error)) {
        back_off(link, &batch);
        return 0;
    }
    uint64_t elapsed = lcd_link_now(link) - start;
    link->bytes += batch.length;
    link->clock_unsettled = false;
    lcd_link_latched(link, &ops[taken - 1]);
    lcd_link_select(link, false);
    check_clock(link, &batch, elapsed);
    return taken;
}

/* A controller may move the clock to its resting level only once the chip is selected. In mode 3
 * that is a stray bit, which shifts the whole message: so the first holds one op, a function set,
 * and every start sends a second. */
static void rest(struct lcd_link *link) {
    link->clock_unsettled = true;
    lcd_link_select(link, false);
}

static uint64_t run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes) {
    uint64_t op_time = clock_time(op_clocks(link), op_hz(link));
    uint32_t turn_hz = link->sync_bytes ? sync_hz(link, op_time) : 0;
    uint64_t turn = turn_hz ? clock_time(8, turn_hz) : TURN_COST;
    return (commands + bytes) * lcd_longer(op_time, link->timing.execution) + 2 * turn;
}

const struct lcd_framing lcd_spi_framing = {.rest = rest, .send = send, .run_cost = run_cost};
