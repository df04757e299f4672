#include "port/gpiod_api.h"
#include "port/port.h"

#if LCD_GPIOD == 1

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

#include "base/clock.h"

/* One kernel request. It is always written whole: libgpiod 1 zeroes any line left out. */
struct group {
    struct gpiod_line_bulk bulk;
    uint32_t pins;
    uint32_t levels;
    bool levels_known;
};

/* A request has one direction, so lines that can be read need a request of their own. */
struct lcd_gpiod_lines {
    struct group fixed, readable;
};

const char *lcd_gpiod_version(void) {
    return gpiod_version_string();
}

struct gpiod_chip *lcd_gpiod_open_chip(const char *path, struct lcd_gpiod_chip_info *info) {
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (chip) {
        lcd_gpiod_copy_name(info->label, gpiod_chip_label(chip));
        info->lines = gpiod_chip_num_lines(chip);
    }
    return chip;
}

void lcd_gpiod_close_chip(struct gpiod_chip *chip) {
    gpiod_chip_close(chip);
}

bool lcd_gpiod_line_info(struct gpiod_chip *chip, unsigned offset,
                         struct lcd_gpiod_line_info *info) {
    struct gpiod_line *line = gpiod_chip_get_line(chip, offset);
    if (!line) {
        return false;
    }
    lcd_gpiod_copy_name(info->name, gpiod_line_name(line));
    lcd_gpiod_copy_name(info->holder, gpiod_line_consumer(line));
    info->used = gpiod_line_is_used(line);
    return true;
}

static void list_values(const struct group *group, uint32_t levels, int values[LCD_PIN_COUNT]) {
    for (int pin = 0, i = 0; pin < LCD_PIN_COUNT; pin++) {
        if (group->pins & LCD_BIT(pin)) {
            values[i++] = (levels & LCD_BIT(pin)) != 0;
        }
    }
}

static bool note_levels(struct group *group, uint32_t levels, int result) {
    group->levels = levels & group->pins;
    group->levels_known = result == 0;
    return result == 0;
}

static bool request_group(struct group *group, struct gpiod_chip *chip,
                          const struct lcd_gpiod_claim *claim, uint32_t pins) {
    group->pins = pins;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (pins & LCD_BIT(pin)) {
            struct gpiod_line *line = gpiod_chip_get_line(chip, claim->offsets[pin]);
            if (!line) {
                return false;
            }
            gpiod_line_bulk_add(&group->bulk, line);
        }
    }
    int values[LCD_PIN_COUNT];
    list_values(group, claim->levels, values);
    return !pins ||
           note_levels(group, claim->levels,
                       gpiod_line_request_bulk_output(&group->bulk, claim->holder, values));
}

struct lcd_gpiod_lines *lcd_gpiod_request(struct gpiod_chip *chip,
                                          const struct lcd_gpiod_claim *claim) {
    struct lcd_gpiod_lines *lines = calloc(1, sizeof *lines);
    if (lines && !(request_group(&lines->fixed, chip, claim, claim->pins & ~claim->readable) &&
                   request_group(&lines->readable, chip, claim, claim->readable))) {
        int code = errno;
        lcd_gpiod_release(lines);
        errno = code;
        return NULL;
    }
    return lines;
}

static void release_group(struct group *group) {
    /* libgpiod runs off the end of an empty bulk. */
    if (group->bulk.num_lines > 0) {
        gpiod_line_release_bulk(&group->bulk);
    }
}

void lcd_gpiod_release(struct lcd_gpiod_lines *lines) {
    release_group(&lines->readable);
    release_group(&lines->fixed);
    free(lines);
}

static bool is_stale(const struct group *group, uint32_t pins, uint32_t levels) {
    return (group->pins & pins) &&
           !(group->levels_known && group->levels == (levels & group->pins));
}

static bool write_group(struct group *group, uint32_t levels) {
    int values[LCD_PIN_COUNT];
    list_values(group, levels, values);
    return note_levels(group, levels, gpiod_line_set_value_bulk(&group->bulk, values));
}

int lcd_gpiod_write(struct lcd_gpiod_lines *lines, uint32_t pins, uint32_t levels) {
    bool readable = is_stale(&lines->readable, pins, levels);
    bool fixed = !readable || is_stale(&lines->fixed, pins, levels);
    if ((readable && !write_group(&lines->readable, levels)) ||
        (fixed && !write_group(&lines->fixed, levels))) {
        return -1;
    }
    return readable + fixed;
}

bool lcd_gpiod_read_back(struct lcd_gpiod_lines *lines) {
    int values[LCD_PIN_COUNT];
    return gpiod_line_get_value_bulk(&lines->fixed.bulk, values) == 0;
}

bool lcd_gpiod_set_input(struct lcd_gpiod_lines *lines, bool input, uint32_t levels) {
    struct group *group = &lines->readable;
    int values[LCD_PIN_COUNT];
    list_values(group, levels, values);
    return note_levels(group, levels,
                       input ? gpiod_line_set_direction_input_bulk(&group->bulk)
                             : gpiod_line_set_direction_output_bulk(&group->bulk, values));
}

bool lcd_gpiod_read(struct lcd_gpiod_lines *lines, uint32_t *levels) {
    int values[LCD_PIN_COUNT];
    if (gpiod_line_get_value_bulk(&lines->readable.bulk, values) < 0) {
        return false;
    }
    *levels = 0;
    for (int pin = 0, i = 0; pin < LCD_PIN_COUNT; pin++) {
        if ((lines->readable.pins & LCD_BIT(pin)) && values[i++]) {
            *levels |= LCD_BIT(pin);
        }
    }
    return true;
}

static struct gpiod_line *line_of(struct lcd_gpiod_input *input) {
    return (struct gpiod_line *)input;
}

struct lcd_gpiod_input *lcd_gpiod_request_input(struct gpiod_chip *chip, const char *holder,
                                                unsigned offset, enum lcd_bias bias, bool edges) {
    static const int bias_flags[] = {[LCD_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
                                     [LCD_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
                                     [LCD_NO_PULL] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
                                     [LCD_BIAS_AS_IS] = 0};
    struct gpiod_line_request_config config = {.consumer = holder,
                                               .request_type =
                                                   edges ? GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES
                                                         : GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                               .flags = bias_flags[bias]};
    struct gpiod_line *line = gpiod_chip_get_line(chip, offset);
    return line && gpiod_line_request(line, &config, 0) == 0 ? (struct lcd_gpiod_input *)line
                                                             : NULL;
}

void lcd_gpiod_release_input(struct lcd_gpiod_input *input) {
    gpiod_line_release(line_of(input));
}

int lcd_gpiod_input_descriptor(struct lcd_gpiod_input *input) {
    return gpiod_line_event_get_fd(line_of(input));
}

int lcd_gpiod_input_level(struct lcd_gpiod_input *input) {
    return gpiod_line_get_value(line_of(input));
}

static uint64_t nanoseconds(struct timespec time) {
    return (uint64_t)time.tv_sec * LCD_SECOND + (uint64_t)time.tv_nsec;
}

/* Before Linux 5.7 an edge bears the time of day, which is far ahead of the monotonic clock. */
static uint64_t monotonic_time(struct timespec stamp) {
    uint64_t time = nanoseconds(stamp), now = lcd_clock_now();
    if (time <= now) {
        return time;
    }
    struct timespec today;
    clock_gettime(CLOCK_REALTIME, &today);
    uint64_t age = nanoseconds(today) - time;
    return age < now ? now - age : now;
}

int lcd_gpiod_read_edges(struct lcd_gpiod_input *input,
                         struct lcd_edge edges[LCD_GPIOD_EDGES_PER_READ]) {
    struct gpiod_line_event events[LCD_GPIOD_EDGES_PER_READ];
    int count = gpiod_line_event_read_multiple(line_of(input), events, LCD_GPIOD_EDGES_PER_READ);
    for (int i = 0; i < count; i++) {
        edges[i].time = monotonic_time(events[i].ts);
        edges[i].level = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE;
    }
    return count;
}

#endif
