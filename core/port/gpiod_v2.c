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

struct lcd_gpiod_lines *lcd_gpiod_request(struct gpiod_chip *chip,
                                          const struct lcd_gpiod_claim *claim) {
    struct lcd_gpiod_lines *lines = calloc(1, sizeof *lines);
    struct gpiod_request_config *options = gpiod_request_config_new();
    struct gpiod_line_config *config = configure(claim, 0, claim->levels);
    int code = ENOMEM;
    if (lines && options && config) {
        gpiod_request_config_set_consumer(options, claim->holder);
        lines->claim = *claim;
        lines->request = gpiod_chip_request_lines(chip, options, config);
        code = errno;
    }
    gpiod_line_config_free(config);
    gpiod_request_config_free(options);
    if (!lines || !lines->request) {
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

#endif
