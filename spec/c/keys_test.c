/* The decoders and the queue, against seeded input. */
#include <errno.h>

#include "check.h"
#include "keys/buttons.h"
#include "keys/encoder.h"
#include "keys/lines.h"

static struct lcd_key_queue *new_queue(void) {
    struct lcd_error error;
    struct lcd_key_queue *queue = calloc(1, sizeof *queue);
    CHECK(queue && lcd_key_queue_open(queue, &error));
    return queue;
}

static void free_queue(struct lcd_key_queue *queue) {
    lcd_key_queue_close(queue, false);
    free(queue);
}

static bool take(struct lcd_key_queue *queue, struct lcd_key_event *event) {
    struct lcd_error failure;
    return lcd_key_queue_take(queue, event, &failure);
}

static unsigned below(uint32_t *seed, unsigned limit) {
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 8) % limit;
}

/* The two lines at each position of a clockwise turn, in which A changes first. */
static void sense_at(struct lcd_encoder *encoder, int position, uint64_t time) {
    static const bool a[] = {true, false, false, true}, b[] = {true, true, false, false};
    lcd_encoder_sense(encoder, a[position & 3], b[position & 3], time);
}

/* Detents in either direction, with bounce. A full-step knob also has one position go unseen. */
static void test_encoder(int steps, int rest) {
    struct lcd_key_queue *queue = new_queue();
    struct lcd_encoder encoder;
    lcd_encoder_start(&encoder, queue, steps, rest == 0, rest == 0);
    uint32_t seed = 1;
    uint64_t time = 0;
    for (int detent = 0, position = rest; detent < 5000; detent++) {
        int direction = below(&seed, 3) ? 1 : -1;
        int unseen = steps == 4 ? (int)below(&seed, 8) : 0;
        for (int step = 1; step <= steps; step++) {
            position += direction;
            bool seen = step != unseen || step == steps;
            for (unsigned bounces = unseen < 4 && unseen ? 0 : below(&seed, 4); bounces;
                 bounces--) {
                sense_at(&encoder, position, time += 30 * LCD_US);
                sense_at(&encoder, position - direction, time += 30 * LCD_US);
            }
            if (seen) {
                sense_at(&encoder, position, time += 30 * LCD_US);
            }
        }
        lcd_encoder_serve(&encoder, time += 3 * LCD_MS);
        struct lcd_key_event event;
        CHECK(take(queue, &event));
        CHECK_EQUAL(direction > 0 ? LCD_KEY_CW : LCD_KEY_CCW, event.key);
        CHECK(!take(queue, &event));
    }
    free_queue(queue);
}

/* Samples that happen to catch a spike, however far apart they are, make no press. */
static void test_sampled_spike(void) {
    struct lcd_key_queue *queue = new_queue();
    struct lcd_buttons buttons;
    lcd_buttons_start(&buttons, queue, 0);
    for (uint64_t second = 1; second <= 10; second++) {
        lcd_buttons_sample(&buttons, 1, second % 2, second * LCD_SECOND);
        lcd_buttons_serve(&buttons, second * LCD_SECOND);
    }
    CHECK(lcd_key_queue_is_empty(queue));
    free_queue(queue);
}

/* One polled line on an expander, whose bus can fail. */
struct expander {
    struct lcd_inputs inputs;
    bool level, failing;
};

static int read_no_edges(struct lcd_inputs *inputs, struct lcd_edge *edges, int room,
                         struct lcd_error *error) {
    (void)inputs, (void)edges, (void)room, (void)error;
    return 0;
}

static bool read_level(struct lcd_inputs *inputs, uint64_t lines, uint64_t *levels,
                       struct lcd_error *error) {
    const struct expander *expander = (struct expander *)inputs;
    *levels = lines & expander->level;
    return !expander->failing || lcd_fail(error, EIO, "the expander does not answer");
}

static void close_nothing(struct lcd_inputs *inputs) {
    (void)inputs;
}

/* Serves the source a few times, and checks the actions that come of it: -1 ends them. */
static void expect_actions(struct lcd_key_source *source, struct lcd_key_queue *queue,
                           const int *actions) {
    for (int round = 0; round < 4; round++) {
        source->serve(source, source->deadline);
    }
    for (struct lcd_key_event event; take(queue, &event); actions++) {
        CHECK_EQUAL(*actions, event.action);
    }
    CHECK_EQUAL(-1, *actions);
}

static void test_failing_lines(void) {
    static const struct lcd_inputs_ops ops = {read_no_edges, read_level, close_nothing};
    struct expander expander = {.inputs = {&ops, .descriptor = -1, .polled = 1}, .level = true};
    struct lcd_key_queue *queue = new_queue();
    struct lcd_error error;
    struct lcd_key_source *source = lcd_key_lines_open(
        &(struct lcd_key_lines){.buttons = 1, .active_low = 1}, &expander.inputs, queue, &error);
    expander.level = false;
    expect_actions(source, queue, (const int[]){LCD_KEY_PRESS, -1});
    expander.failing = true;
    expect_actions(source, queue, (const int[]){LCD_KEY_RELEASE, LCD_KEY_FAILURE, -1});
    expect_actions(source, queue, (const int[]){-1});
    expander.failing = false;
    expect_actions(source, queue, (const int[]){LCD_KEY_PRESS, -1});
    source->close(source, false);
    free_queue(queue);
}

enum { KEYS = 40 };

/* Returns false when the queue is empty. */
static bool follow(struct lcd_key_queue *queue, bool down[KEYS]) {
    struct lcd_key_event event;
    bool taken = take(queue, &event);
    if (taken && event.action != LCD_KEY_FAILURE && event.key < KEYS) {
        CHECK_EQUAL(event.action != LCD_KEY_PRESS, down[event.key]);
        down[event.key] = event.action != LCD_KEY_RELEASE;
    }
    return taken;
}

/* A reader that is too slow sees presses and releases by turns, and no key left down. */
static void test_full_queue(void) {
    struct lcd_key_queue *queue = new_queue();
    bool down[KEYS] = {0};
    uint32_t seed = 2;
    int longest = 0;
    for (int round = 0; round < 100000; round++) {
        lcd_key_queue_put(queue, (int)below(&seed, KEYS), (enum lcd_key_action)below(&seed, 3));
        lcd_key_queue_turn(queue, (int)below(&seed, 3) - 1);
        if (below(&seed, 500) == 0) {
            lcd_key_queue_fail(queue, &(struct lcd_error){.code = 1});
        }
        longest = queue->count > longest ? queue->count : longest;
        if (below(&seed, 2)) {
            follow(queue, down);
        }
    }
    CHECK(longest > LCD_KEY_QUEUE_SIZE - KEYS && longest <= LCD_KEY_QUEUE_SIZE);
    for (int key = 0; key < KEYS; key++) {
        lcd_key_queue_put(queue, key, LCD_KEY_RELEASE);
    }
    while (follow(queue, down)) {
    }
    for (int key = 0; key < KEYS; key++) {
        CHECK(!down[key]);
    }
    free_queue(queue);
}

int main(void) {
    for (int steps = 1; steps <= 4; steps *= 2) {
        test_encoder(steps, 0);
        test_encoder(steps, 2);
    }
    test_sampled_spike();
    test_failing_lines();
    test_full_queue();
    return EXIT_SUCCESS;
}
