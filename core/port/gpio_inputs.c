/* Input lines on a real machine. */
#include "port/inputs.h"

#if LCD_GPIOD

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "base/clock.h"
#include "port/gpio_chip.h"

/* For a pull-up to charge the capacitor that many modules have across each contact. */
#define BIAS_SETTLING (3 * LCD_MS)

struct gpio_inputs {
    struct lcd_inputs inputs; /* its descriptor is an epoll set of the lines' own */
    struct lcd_gpio_chip chip;
    int count;
    struct lcd_gpiod_input *lines[LCD_MAX_INPUTS];
};

/* Each line has its own queue in the kernel. The sort is stable, and the list nearly in order. */
static void sort_by_time(struct lcd_edge *edges, int count) {
    for (int i = 1; i < count; i++) {
        struct lcd_edge edge = edges[i];
        int place = i;
        for (; place > 0 && edges[place - 1].time > edge.time; place--) {
            edges[place] = edges[place - 1];
        }
        edges[place] = edge;
    }
}

/* Goes on until every queue is empty at the same moment, so that no edge left behind is older
 * than one that is returned. */
static int read_edges(struct lcd_inputs *inputs, struct lcd_edge *edges, int room,
                      struct lcd_error *error) {
    struct gpio_inputs *self = (struct gpio_inputs *)inputs;
    struct epoll_event ready[LCD_MAX_INPUTS];
    int count = 0, lines;
    while ((lines = epoll_wait(inputs->descriptor, ready, LCD_MAX_INPUTS, 0)) > 0 &&
           count + lines * LCD_GPIOD_EDGES_PER_READ <= room) {
        for (int i = 0; i < lines; i++) {
            int line = (int)ready[i].data.u32;
            int taken = lcd_gpiod_read_edges(self->lines[line], edges + count);
            if (taken < 0) {
                lcd_gpio_chip_fail(&self->chip, "read the keys' edges", error);
                return -1;
            }
            for (; taken > 0; taken--) {
                edges[count++].line = line;
            }
        }
    }
    sort_by_time(edges, count);
    return count;
}

static bool read_levels(struct lcd_inputs *inputs, uint64_t lines, uint64_t *levels,
                        struct lcd_error *error) {
    struct gpio_inputs *self = (struct gpio_inputs *)inputs;
    *levels = 0;
    for (; lines; lines &= lines - 1) {
        int line = __builtin_ctzll(lines), level = lcd_gpiod_input_level(self->lines[line]);
        if (level < 0) {
            return lcd_gpio_chip_fail(&self->chip, "read the keys", error);
        }
        *levels |= (uint64_t)level << line;
    }
    return true;
}

static void close_inputs(struct lcd_inputs *inputs) {
    struct gpio_inputs *self = (struct gpio_inputs *)inputs;
    for (int line = 0; line < self->count; line++) {
        lcd_gpiod_release_input(self->lines[line]);
    }
    lcd_gpio_chip_close(&self->chip);
    if (inputs->descriptor >= 0) {
        close(inputs->descriptor);
    }
    free(self);
}

static bool fail_request(const struct lcd_gpio_chip *chip, const struct lcd_gpio_want *want,
                         enum lcd_bias bias, struct lcd_error *error) {
    int code = errno;
    return lcd_gpio_chip_check_free(chip, want, error) &&
           lcd_fail(
               error, code, "%s (%s): cannot claim line %u for %s as an input (%s). %s", chip->path,
               chip->info.label, want->offset, want->option, strerror(code),
               code == EINVAL && bias != LCD_BIAS_AS_IS
                   ? "A bias takes Linux 5.5 or later: fit a resistor, and give bias = \"as-is\""
                   : "Check it with `gpioinfo`");
}

/* Drivers refuse edges with several different codes, so any refusal leads to a second try. */
static bool claim_line(struct gpio_inputs *self, const struct lcd_gpio_want *want,
                       enum lcd_bias bias, struct lcd_error *error) {
    char holder[LCD_GPIO_NAME_SIZE];
    lcd_gpio_name_holder(holder);
    struct gpiod_chip *chip = self->chip.handle;
    struct lcd_gpiod_input *line = lcd_gpiod_request_input(chip, holder, want->offset, bias, true);
    bool polled = !line;
    if (polled) {
        line = lcd_gpiod_request_input(chip, holder, want->offset, bias, false);
    }
    if (!line) {
        return fail_request(&self->chip, want, bias, error);
    }
    struct epoll_event interest = {.events = EPOLLIN, .data.u32 = (uint32_t)self->count};
    self->inputs.polled |= polled ? LCD_INPUT_BIT(self->count) : 0;
    self->lines[self->count++] = line;
    return polled ||
           epoll_ctl(self->inputs.descriptor, EPOLL_CTL_ADD, lcd_gpiod_input_descriptor(line),
                     &interest) == 0 ||
           lcd_gpio_chip_fail(&self->chip, "wait for the keys", error);
}

static bool claim_lines(struct gpio_inputs *self, const struct lcd_input_wiring *wiring,
                        struct lcd_error *error) {
    struct lcd_gpio_want wants[LCD_MAX_INPUTS];
    int count = wiring->count;
    for (int i = 0; i < count; i++) {
        wants[i].line = &wiring->inputs[i].line;
        snprintf(wants[i].option, sizeof wants->option, "%s", wiring->inputs[i].option);
    }
    if (!lcd_gpio_chip_find_lines(&self->chip, wants, count, error)) {
        return false;
    }
    self->inputs.descriptor = epoll_create1(EPOLL_CLOEXEC);
    if (self->inputs.descriptor < 0) {
        return lcd_gpio_chip_fail(&self->chip, "wait for the keys", error);
    }
    for (int i = 0; i < count; i++) {
        if (!claim_line(self, &wants[i], wiring->inputs[i].bias, error)) {
            return false;
        }
    }
    return true;
}

struct lcd_inputs *lcd_linux_inputs_open(const struct lcd_input_wiring *wiring,
                                         struct lcd_error *error) {
    static const struct lcd_inputs_ops ops = {read_edges, read_levels, close_inputs};
    struct gpio_inputs *self = calloc(1, sizeof *self);
    if (!self) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    self->inputs = (struct lcd_inputs){.ops = &ops, .descriptor = -1};
    if (!lcd_gpio_chip_open(&self->chip, wiring->gpiochip, error) ||
        !claim_lines(self, wiring, error)) {
        close_inputs(&self->inputs);
        return NULL;
    }
    lcd_clock_wait_until(lcd_clock_now() + BIAS_SETTLING);
    return &self->inputs;
}

#endif
