#include "emulator/keys/contacts.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"

#define QUEUED_EDGES 16

struct pins {
    struct lcd_inputs inputs;
    uint64_t levels;
    struct lcd_edge edges[QUEUED_EDGES];
    int edge_count;
};

static int read_edges(struct lcd_inputs *inputs, struct lcd_edge *edges, int room,
                      struct lcd_error *error) {
    struct pins *pins = (struct pins *)inputs;
    (void)error;
    int count = pins->edge_count < room ? pins->edge_count : room;
    memcpy(edges, pins->edges, (size_t)count * sizeof *edges);
    pins->edge_count = 0;
    return count;
}

static bool read_levels(struct lcd_inputs *inputs, uint64_t lines, uint64_t *levels,
                        struct lcd_error *error) {
    (void)error;
    *levels = ((struct pins *)inputs)->levels & lines;
    return true;
}

static void close_pins(struct lcd_inputs *inputs) {
    free(inputs);
}

struct lcd_inputs *lcd_emu_pins_new(uint64_t levels, struct lcd_error *error) {
    static const struct lcd_inputs_ops ops = {read_edges, read_levels, close_pins};
    struct pins *pins = malloc(sizeof *pins);
    if (!pins) {
        lcd_fail(error, ENOMEM, "fake bus: out of memory");
        return NULL;
    }
    *pins = (struct pins){.inputs = {.ops = &ops, .descriptor = -1}, .levels = levels};
    return &pins->inputs;
}

bool lcd_emu_pin_level(const struct lcd_inputs *pins, int line) {
    return ((const struct pins *)pins)->levels >> line & 1;
}

void lcd_emu_set_pin(struct lcd_inputs *inputs, int line, bool level, uint64_t time) {
    struct pins *pins = (struct pins *)inputs;
    if (lcd_emu_pin_level(inputs, line) == level) {
        return;
    }
    pins->levels ^= LCD_INPUT_BIT(line);
    if (pins->edge_count < QUEUED_EDGES) {
        pins->edges[pins->edge_count++] = (struct lcd_edge){time, line, level};
    }
}

/* `spells` are microseconds, in the new position and the old by turns, up to a 0. */
static void play(const unsigned *spells, lcd_emu_contact_mover *move, void *context) {
    for (int i = 0; spells[i]; i++) {
        move(context, i % 2 == 0, spells[i] * LCD_US);
    }
}

void lcd_emu_bounce_button(lcd_emu_contact_mover *move, void *context) {
    static const unsigned spells[] = {150, 400, 600, 250, 1300, 100, 45000, 0};
    play(spells, move, context);
}

void lcd_emu_bounce_encoder(lcd_emu_contact_mover *move, void *context) {
    static const unsigned spells[] = {40, 70, 120, 30, 3000, 0};
    play(spells, move, context);
}

bool lcd_emu_encoder_moves_a(bool a, bool b, bool clockwise) {
    return (a == b) == clockwise;
}
