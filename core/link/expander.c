/* Four-bit parallel behind an I2C port expander. Each byte of a message sets all eight outputs,
 * so pulses last a byte time, and repeating a byte is a wait. */
#include <string.h>

#include "link/framing.h"

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_OLAT = 0x0A, MCP_SAME_REGISTER = 0x20 };
enum { BATCH_WRITES = 1024 };

/* A longer wait ends the message, and the thread sleeps. */
enum { MOST_PADDING = 12, MOST_OP_WRITES = 1 + 4 + MOST_PADDING };

static bool is_mcp23008(const struct lcd_link *link) {
    return link->wiring->expander.chip == LCD_MCP23008;
}

static uint8_t enable_bits(const struct lcd_link *link, unsigned chips) {
    const uint16_t *masks = link->wiring->expander.masks;
    return (uint8_t)((chips & LCD_FIRST_CHIP ? masks[LCD_PIN_E] : 0) |
                     (chips & LCD_SECOND_CHIP ? masks[LCD_PIN_E2] : 0));
}

static uint8_t with_backlight(const struct lcd_link *link, uint8_t outputs) {
    const struct lcd_expander *expander = &link->wiring->expander;
    uint8_t mask = (uint8_t)expander->masks[LCD_PIN_BACKLIGHT];
    return link->backlight != expander->backlight_active_low ? outputs | mask
                                                             : outputs & (uint8_t)~mask;
}

static void write_outputs(struct lcd_link *link, const uint8_t *outputs, size_t count) {
    uint8_t message[LCD_I2C_MESSAGE_BYTES] = {MCP_OLAT};
    size_t header = is_mcp23008(link) ? 1 : 0;
    while (count && !link->error.code) {
        size_t room = link->max_bytes > header ? link->max_bytes - header : 1;
        size_t length = count < room ? count : room;
        memcpy(message + header, outputs, length);
        if (lcd_i2c_message(link, message, header + length, header + 1)) {
            link->outputs = outputs[length - 1];
            outputs += length;
            count -= length;
        }
    }
}

void lcd_expander_backlight(struct lcd_link *link) {
    uint8_t outputs = with_backlight(link, link->outputs);
    write_outputs(link, &outputs, 1);
}

static void rest(struct lcd_link *link) {
    const uint16_t *masks = link->wiring->expander.masks;
    uint8_t enables = enable_bits(link, LCD_FIRST_CHIP | LCD_SECOND_CHIP);
    if (!is_mcp23008(link)) {
        /* A PCF8574 powers on with all outputs high. E falls while R/W still says "read". */
        uint8_t outputs = with_backlight(link, (uint8_t)~enables);
        write_outputs(link, &outputs, 1);
        return;
    }
    uint8_t used = 0, outputs = with_backlight(link, 0);
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        used |= (uint8_t)masks[pin];
    }
    lcd_i2c_message(link, (const uint8_t[]){MCP_IOCON, MCP_SAME_REGISTER}, 2, 2);
    write_outputs(link, &outputs, 1);
    lcd_i2c_message(link, (const uint8_t[]){MCP_IODIR, (uint8_t)~used}, 2, 2);
}

struct batch {
    uint8_t writes[BATCH_WRITES];
    size_t count;
    uint8_t outputs;
};

static void add_write(struct batch *batch, uint8_t outputs) {
    batch->writes[batch->count++] = batch->outputs = outputs;
}

static void add_nibble(const struct lcd_link *link, struct batch *batch, const struct lcd_op *op,
                       unsigned nibble) {
    const uint16_t *masks = link->wiring->expander.masks;
    uint8_t outputs = with_backlight(link, lcd_is_data(op) ? (uint8_t)masks[LCD_PIN_RS] : 0);
    for (int bit = 0; bit < 4; bit++) {
        outputs |= nibble >> bit & 1 ? (uint8_t)masks[LCD_PIN_D4 + bit] : 0;
    }
    /* RS and R/W settle before E rises; data need only before it falls. */
    if ((outputs ^ batch->outputs) & (masks[LCD_PIN_RS] | masks[LCD_PIN_RW])) {
        add_write(batch, outputs);
    }
    add_write(batch, outputs | enable_bits(link, op->chips));
    add_write(batch, outputs);
}

/* The writes that must stand between the fall of E and its next rise. */
static uint64_t padding(const struct lcd_link *link, uint64_t gap) {
    return gap ? (gap - 1) / lcd_i2c_byte_time(link) : 0;
}

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    struct batch batch;
    batch.count = 0;
    batch.outputs = link->outputs;
    size_t taken = 0;
    for (;;) {
        const struct lcd_op *op = &ops[taken++];
        add_nibble(link, &batch, op, op->byte >> 4);
        if (op->kind != LCD_OP_STROBE) {
            add_nibble(link, &batch, op, op->byte & 0x0FU);
        }
        if (taken == count || batch.count + MOST_OP_WRITES > BATCH_WRITES) {
            break;
        }
        uint64_t pads = padding(link, lcd_link_gap(link, op));
        if (pads > MOST_PADDING) {
            break;
        }
        /* A change of RS is a write already. */
        for (uint64_t pad = lcd_is_data(op) != lcd_is_data(op + 1); pad < pads; pad++) {
            add_write(&batch, batch.outputs);
        }
    }
    lcd_link_await(link, ops, lcd_i2c_byte_time(link));
    write_outputs(link, batch.writes, batch.count);
    lcd_link_latched(link, &ops[taken - 1]);
    return taken;
}

static uint64_t run_cost(const struct lcd_link *link, unsigned commands, unsigned bytes) {
    uint64_t pads = padding(link, link->timing.execution);
    uint64_t turn = lcd_longer(lcd_longer(pads, 1), padding(link, link->timing.turnaround));
    return ((commands + bytes) * (4 + pads) + 2 * (turn - pads)) * lcd_i2c_byte_time(link);
}

const struct lcd_framing lcd_expander_framing = {.rest = rest, .send = send, .run_cost = run_cost};
