#include "port/gpiod_api.h"
#include "port/port.h"

#if LCD_GPIOD == 2

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

struct lcd_gpiod_lines {
    struct gpiod_line_request *request;
    struct lcd_gpiod_claim claim;
};

/* Some of the lines, in the order of their pins. */
struct subset {
    size_t count;
    int pins[LCD_PIN_COUNT];
    unsigned offsets[LCD_PIN_COUNT];
    enum gpiod_line_value values[LCD_PIN_COUNT];
};

const char *lcd_gpiod_version(void) {
    return gpiod_api_version();
}

struct gpiod_chip *lcd_gpiod_open_chip(const char *path, struct lcd_gpiod_chip_info *info) {
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip) {
        /* Its code for a device of another kind, which to others means a missing one. */
        errno = errno == ENODEV ? ENOTTY : errno;
        return NULL;
    }
    struct gpiod_chip_info *found = gpiod_chip_get_info(chip);
    if (!found) {
        int code = errno;
        gpiod_chip_close(chip);
        errno = code;
        return NULL;
    }
    lcd_gpiod_copy_name(info->label, gpiod_chip_info_get_label(found));
    info->lines = (unsigned)gpiod_chip_info_get_num_lines(found);
    gpiod_chip_info_free(found);
    return chip;
}

void lcd_gpiod_close_chip(struct gpiod_chip *chip) {
    gpiod_chip_close(chip);
}

bool lcd_gpiod_line_info(struct gpiod_chip *chip, unsigned offset,
                         struct lcd_gpiod_line_info *info) {
    struct gpiod_line_info *found = gpiod_chip_get_line_info(chip, offset);
    if (!found) {
        return false;
    }
    lcd_gpiod_copy_name(info->name, gpiod_line_info_get_name(found));
    lcd_gpiod_copy_name(info->holder, gpiod_line_info_get_consumer(found));
    info->used = gpiod_line_info_is_used(found);
    gpiod_line_info_free(found);
    return true;
}

static struct subset select_lines(const struct lcd_gpiod_claim *claim, uint32_t pins,
                                  uint32_t levels) {
    struct subset subset = {0};
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (pins & LCD_BIT(pin)) {
            subset.pins[subset.count] = pin;
            subset.offsets[subset.count] = claim->offsets[pin];
            subset.values[subset.count++] =
                levels & LCD_BIT(pin) ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
        }
    }
    return subset;
}

/* The kernel applies a configuration to every line of a request, so each output in it carries
 * its present level. */
static struct gpiod_line_config *configure(const struct lcd_gpiod_claim *claim, uint32_t inputs,
                                           uint32_t levels) {
    struct subset all = select_lines(claim, claim->pins, levels);
    struct gpiod_line_config *config = gpiod_line_config_new();
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    bool ok = config && settings;
    for (size_t i = 0; ok && i < all.count; i++) {
        enum gpiod_line_direction direction = inputs & LCD_BIT(all.pins[i])
                                                  ? GPIOD_LINE_DIRECTION_INPUT
                                                  : GPIOD_LINE_DIRECTION_OUTPUT;
        ok = gpiod_line_settings_set_direction(settings, direction) == 0 &&
             gpiod_line_settings_set_output_value(settings, all.values[i]) == 0 &&
             gpiod_line_config_add_line_settings(config, &all.offsets[i], 1, settings) == 0;
    }
    gpiod_line_settings_free(settings);
    if (!ok) {
        gpiod_line_config_free(config);
        errno = ENOMEM;
        return NULL;
    }
    return config;
}

/* Frees `config`, which is NULL if there was no memory for it. */
static struct gpiod_line_request *request_lines(struct gpiod_chip *chip, const char *holder,
                                                struct gpiod_line_config *config,
                                                size_t queued_edges) {
    struct gpiod_request_config *options = gpiod_request_config_new();
    struct gpiod_line_request *request = NULL;
    int code = ENOMEM;
    if (options && config) {
        gpiod_request_config_set_consumer(options, holder);
        gpiod_request_config_set_event_buffer_size(options, queued_edges);
        request = gpiod_chip_request_lines(chip, options, config);
        code = errno;
    }
    gpiod_line_config_free(config);
    gpiod_request_config_free(options);
    errno = code;
    return request;
}

struct lcd_gpiod_lines *lcd_gpiod_request(struct gpiod_chip *chip,
                                          const struct lcd_gpiod_claim *claim) {
    struct lcd_gpiod_lines *lines = calloc(1, sizeof *lines);
    if (!lines) {
        return NULL;
    }
    lines->claim = *claim;
    lines->request = request_lines(chip, claim->holder, configure(claim, 0, claim->levels), 0);
    if (!lines->request) {
        int code = errno;
        free(lines);
        errno = code;
        return NULL;
    }
    return lines;
}

void lcd_gpiod_release(struct lcd_gpiod_lines *lines) {
    gpiod_line_request_release(lines->request);
    free(lines);
}

int lcd_gpiod_write(struct lcd_gpiod_lines *lines, uint32_t pins, uint32_t levels) {
    struct subset outputs = select_lines(&lines->claim, pins, levels);
    int result = gpiod_line_request_set_values_subset(lines->request, outputs.count,
                                                      outputs.offsets, outputs.values);
    return result < 0 ? -1 : 1;
}

bool lcd_gpiod_read_back(struct lcd_gpiod_lines *lines) {
    const struct lcd_gpiod_claim *claim = &lines->claim;
    struct subset fixed = select_lines(claim, claim->pins & ~claim->readable, 0);
    return gpiod_line_request_get_value(lines->request, fixed.offsets[0]) != GPIOD_LINE_VALUE_ERROR;
}

bool lcd_gpiod_set_input(struct lcd_gpiod_lines *lines, bool input, uint32_t levels) {
    struct gpiod_line_config *config =
        configure(&lines->claim, input ? lines->claim.readable : 0, levels);
    bool ok = config && gpiod_line_request_reconfigure_lines(lines->request, config) == 0;
    int code = errno;
    gpiod_line_config_free(config);
    errno = code;
    return ok;
}

bool lcd_gpiod_read(struct lcd_gpiod_lines *lines, uint32_t *levels) {
    struct subset data = select_lines(&lines->claim, lines->claim.readable, 0);
    if (gpiod_line_request_get_values_subset(lines->request, data.count, data.offsets,
                                             data.values) < 0) {
        return false;
    }
    *levels = 0;
    for (size_t i = 0; i < data.count; i++) {
        if (data.values[i] == GPIOD_LINE_VALUE_ACTIVE) {
            *levels |= LCD_BIT(data.pins[i]);
        }
    }
    return true;
}

struct lcd_gpiod_input {
    struct gpiod_line_request *request;
    struct gpiod_edge_event_buffer *buffer;
    unsigned offset;
};

static struct gpiod_line_config *configure_input(unsigned offset, enum lcd_bias bias, bool edges) {
    static const enum gpiod_line_bias biases[] = {[LCD_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
                                                  [LCD_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
                                                  [LCD_NO_PULL] = GPIOD_LINE_BIAS_DISABLED,
                                                  [LCD_BIAS_AS_IS] = GPIOD_LINE_BIAS_AS_IS};
    enum gpiod_line_edge edge = edges ? GPIOD_LINE_EDGE_BOTH : GPIOD_LINE_EDGE_NONE;
    struct gpiod_line_config *config = gpiod_line_config_new();
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    if (!config || !settings ||
        gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT) < 0 ||
        gpiod_line_settings_set_bias(settings, biases[bias]) < 0 ||
        gpiod_line_settings_set_edge_detection(settings, edge) < 0 ||
        gpiod_line_config_add_line_settings(config, &offset, 1, settings) < 0) {
        gpiod_line_config_free(config);
        config = NULL;
    }
    gpiod_line_settings_free(settings);
    return config;
}

struct lcd_gpiod_input *lcd_gpiod_request_input(struct gpiod_chip *chip, const char *holder,
                                                unsigned offset, enum lcd_bias bias, bool edges) {
    enum { QUEUED_EDGES = 256 };
    struct lcd_gpiod_input *input = calloc(1, sizeof *input);
    if (!input) {
        return NULL;
    }
    input->offset = offset;
    input->buffer = gpiod_edge_event_buffer_new(LCD_GPIOD_EDGES_PER_READ);
    if (input->buffer) {
        input->request =
            request_lines(chip, holder, configure_input(offset, bias, edges), QUEUED_EDGES);
    }
    if (!input->request) {
        int code = errno;
        lcd_gpiod_release_input(input);
        errno = code;
        return NULL;
    }
    return input;
}

void lcd_gpiod_release_input(struct lcd_gpiod_input *input) {
    gpiod_line_request_release(input->request);
    gpiod_edge_event_buffer_free(input->buffer);
    free(input);
}

int lcd_gpiod_input_descriptor(struct lcd_gpiod_input *input) {
    return gpiod_line_request_get_fd(input->request);
}

int lcd_gpiod_input_level(struct lcd_gpiod_input *input) {
    return gpiod_line_request_get_value(input->request, input->offset);
}

int lcd_gpiod_read_edges(struct lcd_gpiod_input *input,
                         struct lcd_edge edges[LCD_GPIOD_EDGES_PER_READ]) {
    int count = gpiod_line_request_read_edge_events(input->request, input->buffer,
                                                    LCD_GPIOD_EDGES_PER_READ);
    for (int i = 0; i < count; i++) {
        struct gpiod_edge_event *event =
            gpiod_edge_event_buffer_get_event(input->buffer, (unsigned long)i);
        edges[i].time = gpiod_edge_event_get_timestamp_ns(event);
        edges[i].level = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
    }
    return count;
}

#endif
