#include "keys/lines.h"

#include <errno.h>
#include <stdlib.h>

#include "keys/buttons.h"
#include "keys/encoder.h"

/* For lines that have no interrupt. */
#define BUTTON_POLL_PERIOD (10 * LCD_MS)
#define ENCODER_POLL_PERIOD (1 * LCD_MS)

#define RETRY_PERIOD LCD_SECOND
#define MOST_EDGES 1024

struct source {
    struct lcd_key_source source;
    struct lcd_key_lines layout;
    struct lcd_inputs *inputs;
    struct lcd_key_queue *queue;
    struct lcd_buttons buttons;
    struct lcd_encoder encoder;
    uint64_t all, encoder_lines, levels;
    /* An edge can be lost or give the wrong level, so a line is read when its edges have ended. */
    uint64_t unconfirmed, last_edge[LCD_MAX_INPUTS];
    bool failing;
    int edge_count;
    struct lcd_edge edges[MOST_EDGES];
};

static uint64_t first_lines(int count) {
    return count < LCD_MAX_INPUTS ? LCD_INPUT_BIT(count) - 1 : UINT64_MAX;
}

static bool encoder_level(const struct source *self, int which) {
    return self->levels >> (self->layout.buttons + which) & 1;
}

/* Gives `lines` their bits of `levels`. */
static void sense(struct source *self, uint64_t lines, uint64_t levels, uint64_t time) {
    self->levels = (self->levels & ~lines) | (levels & lines);
    for (uint64_t rest = lines & ~self->encoder_lines; rest; rest &= rest - 1) {
        int line = __builtin_ctzll(rest);
        lcd_buttons_sense(&self->buttons, line, (levels ^ self->layout.active_low) >> line & 1,
                          time);
    }
    if (lines & self->encoder_lines) {
        lcd_encoder_sense(&self->encoder, encoder_level(self, 0), encoder_level(self, 1), time);
    }
}

static uint64_t quiet_lines(const struct source *self, uint64_t now) {
    uint64_t quiet = 0;
    for (uint64_t rest = self->unconfirmed; rest; rest &= rest - 1) {
        int line = __builtin_ctzll(rest);
        quiet |= self->last_edge[line] + LCD_SETTLING_TIME <= now ? LCD_INPUT_BIT(line) : 0;
    }
    return quiet;
}

/* Appends to `edges`, and notes the lines that have `moved`. */
static bool collect_edges(struct source *self, uint64_t *moved, struct lcd_error *error) {
    struct lcd_edge *edges = self->edges + self->edge_count;
    int count =
        self->inputs->ops->read_edges(self->inputs, edges, MOST_EDGES - self->edge_count, error);
    for (int i = 0; i < count; i++) {
        *moved |= LCD_INPUT_BIT(edges[i].line);
        self->last_edge[edges[i].line] = edges[i].time;
        self->edge_count++;
    }
    self->unconfirmed |= *moved;
    return count >= 0;
}

/* Corrects the last edge of each of `lines`, whether it is still in `edges` or has been sensed. */
static void confirm(struct source *self, uint64_t lines, uint64_t levels) {
    self->unconfirmed &= ~lines;
    for (int i = self->edge_count - 1; i >= 0; i--) {
        uint64_t line = lines & LCD_INPUT_BIT(self->edges[i].line);
        if (line) {
            self->edges[i].level = levels & line;
            lines &= ~line;
        }
    }
    for (uint64_t wrong = lines & (levels ^ self->levels); wrong; wrong &= wrong - 1) {
        int line = __builtin_ctzll(wrong);
        sense(self, LCD_INPUT_BIT(line), levels, self->last_edge[line]);
    }
}

/* Edges are collected again after the levels: a line that has moved meanwhile proves nothing. */
static bool read_lines(struct source *self, uint64_t now, struct lcd_error *error) {
    struct lcd_inputs *inputs = self->inputs;
    uint64_t moved = 0, moved_since = 0, levels = 0;
    self->edge_count = 0;
    if (!collect_edges(self, &moved, error)) {
        return false;
    }
    uint64_t quiet = quiet_lines(self, now), sampled = self->failing ? self->all : inputs->polled;
    if (((quiet | sampled) && !inputs->ops->read_levels(inputs, quiet | sampled, &levels, error)) ||
        (quiet && !collect_edges(self, &moved_since, error))) {
        return false;
    }
    uint64_t changed = sampled & ~(moved | moved_since) & (levels ^ self->levels);
    lcd_buttons_sample(&self->buttons, changed & ~self->encoder_lines,
                       levels ^ self->layout.active_low, now);
    self->levels ^= changed & ~self->encoder_lines;
    confirm(self, quiet & ~moved_since, levels);
    for (const struct lcd_edge *edge = self->edges; edge < self->edges + self->edge_count; edge++) {
        sense(self, LCD_INPUT_BIT(edge->line), edge->level ? UINT64_MAX : 0, edge->time);
    }
    sense(self, changed & self->encoder_lines, levels, now);
    return true;
}

static uint64_t next_reading(const struct source *self, uint64_t now) {
    uint64_t polled = self->inputs->polled;
    uint64_t deadline = polled & self->encoder_lines ? now + ENCODER_POLL_PERIOD
                        : polled                     ? now + BUTTON_POLL_PERIOD
                                                     : LCD_NO_DEADLINE;
    for (uint64_t rest = self->unconfirmed; rest; rest &= rest - 1) {
        uint64_t last_edge = self->last_edge[__builtin_ctzll(rest)];
        deadline = lcd_earlier(deadline, last_edge + LCD_SETTLING_TIME);
    }
    return deadline;
}

static void stop_listening(struct source *self, const struct lcd_error *error, uint64_t now) {
    if (!self->failing) {
        lcd_buttons_release_all(&self->buttons);
        self->levels = (self->levels & self->encoder_lines) | self->layout.active_low;
        lcd_key_queue_fail(self->queue, error);
    }
    self->failing = true;
    self->source.descriptor = -1;
    self->source.deadline = error->code == ENODEV ? LCD_NO_DEADLINE : now + RETRY_PERIOD;
}

static void serve(struct lcd_key_source *source, uint64_t now) {
    struct source *self = (struct source *)source;
    struct lcd_error error;
    if (!read_lines(self, now, &error)) {
        stop_listening(self, &error, now);
        return;
    }
    self->failing = false;
    source->descriptor = self->inputs->descriptor;
    source->deadline = lcd_earlier(next_reading(self, now), lcd_buttons_serve(&self->buttons, now));
    if (self->encoder_lines) {
        source->deadline = lcd_earlier(source->deadline, lcd_encoder_serve(&self->encoder, now));
    }
}

static void close_source(struct lcd_key_source *source, bool inherited) {
    struct source *self = (struct source *)source;
    (void)inherited;
    self->inputs->ops->close(self->inputs);
    free(self);
}

struct lcd_key_source *lcd_key_lines_open(const struct lcd_key_lines *layout,
                                          struct lcd_inputs *inputs, struct lcd_key_queue *queue,
                                          struct lcd_error *error) {
    struct source *self = calloc(1, sizeof *self);
    if (!self) {
        inputs->ops->close(inputs);
        lcd_fail(error, ENOMEM, "not enough memory for keys");
        return NULL;
    }
    uint64_t button_lines = first_lines(layout->buttons);
    self->source = (struct lcd_key_source){serve, close_source, inputs->descriptor, 0};
    self->layout = *layout;
    self->inputs = inputs;
    self->queue = queue;
    self->all = first_lines(layout->buttons + (layout->encoder_steps ? 2 : 0));
    self->encoder_lines = self->all & ~button_lines;
    /* Edges from before the first reading are the pull-ups taking hold. */
    if (inputs->ops->read_edges(inputs, self->edges, MOST_EDGES, error) < 0 ||
        !inputs->ops->read_levels(inputs, self->all, &self->levels, error)) {
        close_source(&self->source, false);
        return NULL;
    }
    lcd_buttons_start(&self->buttons, queue, (self->levels ^ layout->active_low) & button_lines);
    if (self->encoder_lines) {
        lcd_encoder_start(&self->encoder, queue, layout->encoder_steps, encoder_level(self, 0),
                          encoder_level(self, 1));
    }
    return &self->source;
}
