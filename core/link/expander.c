/* Each byte of a message sets all eight outputs of a port, so pulses last a byte time, and
 * repeating a byte is a wait. On an MCP23017 the panel's lines share one port, and lights may be on
 * either. */
#include "link/expander.h"

#include <string.h>

#include "link/adapter.h"

/* An MCP23008's registers. An MCP23017 in bank 1 has the same for port A, and port B's above. */
enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPPU = 0x06, MCP_OLAT = 0x0A, MCP_PORT_B = 0x10 };
enum { MCP_BANK_0_IOCON = 0x0A };
enum { MCP_BANK_1 = 0x80, MCP_SAME_REGISTER = 0x20 };

enum { BATCH_WRITES = 1024 };

/* A wait of more writes than this ends the message, and the thread sleeps instead. */
enum { MOST_PADDING = 12, MOST_OP_WRITES = 1 + 4 + MOST_PADDING };

/* 0 for port A or the only one, 1 for port B. */
static unsigned panel_port(const struct lcd_link *link) {
    return link->wiring->expander.masks[LCD_PIN_E] > UINT8_MAX;
}

static uint8_t on_port(unsigned port, unsigned bits) {
    return (uint8_t)(bits >> 8 * port);
}

static uint8_t bit_of(const struct lcd_link *link, int pin) {
    return on_port(panel_port(link), link->wiring->expander.masks[pin]);
}

static uint8_t enable_bits(const struct lcd_link *link, unsigned chips) {
    return (uint8_t)((chips & LCD_FIRST_CHIP ? bit_of(link, LCD_PIN_E) : 0) |
                     (chips & LCD_SECOND_CHIP ? bit_of(link, LCD_PIN_E2) : 0));
}

static unsigned light_bits(const struct lcd_expander *expander) {
    unsigned bits = expander->masks[LCD_PIN_BACKLIGHT];
    for (int color = 0; color < LCD_COLORS; color++) {
        bits |= expander->color_masks[color];
    }
    return bits;
}

static uint8_t with_lights(const struct lcd_link *link, unsigned port, uint8_t outputs) {
    const struct lcd_expander *expander = &link->wiring->expander;
    bool high = link->lit != expander->backlight_active_low;
    unsigned levels = high ? expander->masks[LCD_PIN_BACKLIGHT] : 0;
    for (int color = 0; color < LCD_COLORS; color++) {
        bool shines = link->lit && (link->colors >> color & 1);
        levels |= shines != expander->color_active_low ? expander->color_masks[color] : 0;
    }
    return (uint8_t)((outputs & ~on_port(port, light_bits(expander))) | on_port(port, levels));
}

static uint8_t register_of(unsigned port, unsigned number) {
    return (uint8_t)(port * MCP_PORT_B + number);
}

static void write_register(struct lcd_link *link, uint8_t number, uint8_t value) {
    lcd_i2c_message(link, (const uint8_t[]){number, value}, 2, 2);
}

static void write_outputs(struct lcd_link *link, const uint8_t *outputs, size_t count) {
    uint8_t message[LCD_I2C_MESSAGE_BYTES] = {register_of(panel_port(link), MCP_OLAT)};
    size_t header = link->wiring->expander.chip == LCD_PCF8574 ? 0 : 1;
    while (count && !link->error.code) {
        size_t length = lcd_fewer(count, link->max_bytes > header ? link->max_bytes - header : 1);
        memcpy(message + header, outputs, length);
        if (lcd_i2c_message(link, message, header + length, header + 1)) {
            link->outputs = outputs[length - 1];
            outputs += length;
            count -= length;
        }
    }
}

static void light_other_port(struct lcd_link *link) {
    unsigned port = !panel_port(link);
    if (on_port(port, light_bits(&link->wiring->expander))) {
        write_register(link, register_of(port, MCP_OLAT), with_lights(link, port, 0));
    }
}

void lcd_expander_light(struct lcd_link *link) {
    uint8_t outputs = with_lights(link, panel_port(link), link->outputs);
    if (outputs != link->outputs) {
        write_outputs(link, &outputs, 1);
    }
    light_other_port(link);
}

/* In bank 0 this register is GPINTENB, where a zero does no harm. The more usual 0x15 is OLATB
 * there, and would switch on an active-low light. */
static void select_bank_0(struct lcd_link *link) {
    write_register(link, MCP_IOCON, 0);
}

void lcd_expander_close(struct lcd_link *link) {
    /* After a failure the chip has most likely lost power, and a write could take a timeout. */
    if (link->wiring->expander.chip == LCD_MCP23017 && link->limit.longest &&
        !link->failed_before) {
        select_bank_0(link);
    }
}

/* The outputs get their levels before they are switched on, so that no light flashes. */
static void rest_mcp(struct lcd_link *link) {
    const struct lcd_expander *expander = &link->wiring->expander;
    bool two_ports = expander->chip == LCD_MCP23017;
    if (two_ports) {
        /* Only in bank 1 can the register pointer stand still. */
        select_bank_0(link);
        write_register(link, MCP_BANK_0_IOCON, MCP_BANK_1 | MCP_SAME_REGISTER);
    } else {
        write_register(link, MCP_IOCON, MCP_SAME_REGISTER);
    }
    uint8_t outputs = with_lights(link, panel_port(link), 0);
    write_outputs(link, &outputs, 1);
    light_other_port(link);
    unsigned used = light_bits(expander);
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        used |= expander->masks[pin];
    }
    for (unsigned port = 0; port <= two_ports; port++) {
        if (!on_port(port, used)) {
            continue;
        }
        write_register(link, register_of(port, MCP_IODIR), on_port(port, ~used));
        if (two_ports) {
            /* Keys on the spare pins get their pull-ups back after a loss of power. */
            write_register(link, register_of(port, MCP_GPPU), on_port(port, ~used));
        }
    }
}

static void rest(struct lcd_link *link) {
    if (link->wiring->expander.chip != LCD_PCF8574) {
        rest_mcp(link);
        return;
    }
    /* A PCF8574 powers on with all outputs high. E falls while R/W still says "read". */
    uint8_t enables = enable_bits(link, LCD_FIRST_CHIP | LCD_SECOND_CHIP);
    uint8_t outputs = with_lights(link, 0, (uint8_t)~enables);
    write_outputs(link, &outputs, 1);
}

struct batch {
    uint8_t writes[BATCH_WRITES];
    size_t count;
    uint8_t outputs;
    uint8_t lights; /* their levels, which every write repeats */
};

static void add_write(struct batch *batch, uint8_t outputs) {
    batch->writes[batch->count++] = batch->outputs = outputs;
}

static void add_nibble(const struct lcd_link *link, struct batch *batch, const struct lcd_op *op,
                       unsigned nibble) {
    uint8_t outputs = batch->lights | (lcd_is_data(op) ? bit_of(link, LCD_PIN_RS) : 0);
    for (int bit = 0; bit < 4; bit++) {
        outputs |= nibble >> bit & 1 ? bit_of(link, LCD_PIN_D4 + bit) : 0;
    }
    /* RS and R/W settle before E rises; data need only before it falls. */
    if ((outputs ^ batch->outputs) & (bit_of(link, LCD_PIN_RS) | bit_of(link, LCD_PIN_RW))) {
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
    batch.lights = with_lights(link, panel_port(link), 0);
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
