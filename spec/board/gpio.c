/* Both versions of the GPIO character device, after drivers/gpio/gpiolib-cdev.c.
 * Edges are given only to a request that asks for both, on all of its lines. */
#include <errno.h>
#include <linux/gpio.h>
#include <string.h>

#include "lines.h"

#define V1_DIRECTION (GPIOHANDLE_REQUEST_INPUT | GPIOHANDLE_REQUEST_OUTPUT)
#define V1_DRIVE (GPIOHANDLE_REQUEST_OPEN_DRAIN | GPIOHANDLE_REQUEST_OPEN_SOURCE)
#define V1_BIAS                                                                                    \
    (GPIOHANDLE_REQUEST_BIAS_PULL_UP | GPIOHANDLE_REQUEST_BIAS_PULL_DOWN |                         \
     GPIOHANDLE_REQUEST_BIAS_DISABLE)
#define V2_DIRECTION (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT)
#define V2_DRIVE (GPIO_V2_LINE_FLAG_OPEN_DRAIN | GPIO_V2_LINE_FLAG_OPEN_SOURCE)
#define V2_BIAS                                                                                    \
    (GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN |                           \
     GPIO_V2_LINE_FLAG_BIAS_DISABLED)

#define V2_EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

#define USUAL_QUEUED_EDGES 16
#define MOST_QUEUED_EDGES 1024

/* The versions have the same rules for a line's flags, with other bits. */
struct flag_bits {
    uint64_t direction, output, active_low, drive, bias, pull_up, pull_down, edges;
};
static const struct flag_bits v1_bits = {.direction = V1_DIRECTION,
                                         .output = GPIOHANDLE_REQUEST_OUTPUT,
                                         .active_low = GPIOHANDLE_REQUEST_ACTIVE_LOW,
                                         .drive = V1_DRIVE,
                                         .bias = V1_BIAS,
                                         .pull_up = GPIOHANDLE_REQUEST_BIAS_PULL_UP,
                                         .pull_down = GPIOHANDLE_REQUEST_BIAS_PULL_DOWN};
static const struct flag_bits v2_bits = {.direction = V2_DIRECTION,
                                         .output = GPIO_V2_LINE_FLAG_OUTPUT,
                                         .active_low = GPIO_V2_LINE_FLAG_ACTIVE_LOW,
                                         .drive = V2_DRIVE,
                                         .bias = V2_BIAS,
                                         .pull_up = GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
                                         .pull_down = GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN,
                                         .edges = V2_EDGES};

static bool several(uint64_t bits) {
    return bits & (bits - 1);
}

static bool read_flags(const struct flag_bits *bits, uint64_t flags, struct line_setting *setting) {
    uint64_t direction = flags & bits->direction;
    uint64_t drive = flags & bits->drive;
    uint64_t bias = flags & bits->bias;
    setting->output = direction == bits->output;
    setting->input = direction && !setting->output;
    setting->active_low = flags & bits->active_low;
    setting->sets_pull = bias;
    setting->pull = (int8_t)((bias == bits->pull_up) - (bias == bits->pull_down));
    uint64_t edges = setting->input && (flags & bits->edges) == bits->edges ? bits->edges : 0;
    setting->queued_edges = edges ? USUAL_QUEUED_EDGES : 0;
    return !(flags & ~(direction | drive | bias | edges | bits->active_low)) &&
           !several(direction) && !several(drive) && !several(bias) &&
           (!drive || setting->output) && (!bias || direction);
}

static bool read_v1_settings(uint32_t flags, const uint8_t *values, unsigned count,
                             struct line_setting *settings) {
    for (unsigned i = 0; i < count; i++) {
        if (!read_flags(&v1_bits, flags, &settings[i])) {
            return false;
        }
        settings[i].value = values[i];
    }
    return true;
}

static bool is_zero(const void *memory, size_t size) {
    const uint8_t *bytes = memory;
    while (size && !bytes[size - 1]) {
        size--;
    }
    return size == 0;
}

/* The first attribute of its kind that covers a line is the one that counts. */
static const struct gpio_v2_line_attribute *attribute_of(const struct gpio_v2_line_config *config,
                                                         unsigned index, uint32_t kind) {
    for (unsigned i = 0; i < config->num_attrs; i++) {
        if (config->attrs[i].attr.id == kind && (config->attrs[i].mask >> index & 1)) {
            return &config->attrs[i].attr;
        }
    }
    return NULL;
}

static bool read_v2_settings(const struct gpio_v2_line_config *config, unsigned count,
                             struct line_setting *settings) {
    if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX ||
        !is_zero(config->padding, sizeof config->padding)) {
        return false;
    }
    for (unsigned i = 0; i < count; i++) {
        const struct gpio_v2_line_attribute *flags =
            attribute_of(config, i, GPIO_V2_LINE_ATTR_ID_FLAGS);
        const struct gpio_v2_line_attribute *values =
            attribute_of(config, i, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
        if (!read_flags(&v2_bits, flags ? flags->flags : config->flags, &settings[i])) {
            return false;
        }
        settings[i].value = values && (values->values >> i & 1);
    }
    return true;
}

static int request_v1(struct node *chip, struct gpiohandle_request *request) {
    struct line_setting settings[GPIOHANDLES_MAX];
    if (request->lines == 0 || request->lines > GPIOHANDLES_MAX ||
        !read_v1_settings(request->flags, request->default_values, request->lines, settings)) {
        return -EINVAL;
    }
    struct handle handle = {.kind = HANDLE_LINES_V1, .node = chip, .count = request->lines};
    memcpy(handle.offsets, request->lineoffsets, sizeof handle.offsets);
    request->fd = lines_request(&handle, request->consumer_label, settings);
    return request->fd < 0 ? request->fd : 0;
}

static int request_edges_v1(struct node *chip, struct gpioevent_request *request) {
    struct line_setting setting;
    if (request->eventflags != GPIOEVENT_REQUEST_BOTH_EDGES ||
        !read_flags(&v1_bits, request->handleflags | GPIOHANDLE_REQUEST_INPUT, &setting)) {
        return -EINVAL;
    }
    setting.queued_edges = USUAL_QUEUED_EDGES;
    struct handle handle = {
        .kind = HANDLE_LINES_V1, .node = chip, .count = 1, .offsets = {request->lineoffset}};
    request->fd = lines_request(&handle, request->consumer_label, &setting);
    return request->fd < 0 ? request->fd : 0;
}

static int request_v2(struct node *chip, struct gpio_v2_line_request *request) {
    struct line_setting settings[GPIO_V2_LINES_MAX];
    if (request->num_lines == 0 || request->num_lines > GPIO_V2_LINES_MAX ||
        !is_zero(request->padding, sizeof request->padding) ||
        !read_v2_settings(&request->config, request->num_lines, settings)) {
        return -EINVAL;
    }
    if (settings->queued_edges) {
        uint32_t asked = request->event_buffer_size;
        uint32_t depth = asked ? asked : USUAL_QUEUED_EDGES * request->num_lines;
        settings->queued_edges = (uint16_t)(depth < MOST_QUEUED_EDGES ? depth : MOST_QUEUED_EDGES);
    }
    struct handle handle = {.kind = HANDLE_LINES_V2, .node = chip, .count = request->num_lines};
    memcpy(handle.offsets, request->offsets, sizeof handle.offsets);
    request->fd = lines_request(&handle, request->consumer, settings);
    return request->fd < 0 ? request->fd : 0;
}

/* Copies a line's names. NULL if the chip has no such line. */
static const struct gpio_line *describe(struct node *chip, uint32_t offset, char *name,
                                        char *consumer) {
    if (offset >= chip->gpio.count) {
        return NULL;
    }
    const struct gpio_line *line = &chip->gpio.lines[offset];
    if (line->use == LINE_REQUESTED) {
        lines_reclaim(chip);
    }
    memcpy(name, line->name, GPIO_MAX_NAME_SIZE);
    memcpy(consumer, line->consumer, GPIO_MAX_NAME_SIZE);
    return line;
}

static int line_info_v1(struct node *chip, struct gpioline_info *info) {
    const struct gpio_line *line = describe(chip, info->line_offset, info->name, info->consumer);
    if (!line) {
        return -EINVAL;
    }
    info->flags = (line->use != LINE_FREE ? GPIOLINE_FLAG_KERNEL : 0) |
                  (line->output ? GPIOLINE_FLAG_IS_OUT : 0) |
                  (line->active_low ? GPIOLINE_FLAG_ACTIVE_LOW : 0);
    return 0;
}

static int line_info_v2(struct node *chip, struct gpio_v2_line_info *info) {
    const struct gpio_line *line = describe(chip, info->offset, info->name, info->consumer);
    if (!line || !is_zero(info->padding, sizeof info->padding)) {
        return -EINVAL;
    }
    info->num_attrs = 0;
    info->flags = line->output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
    info->flags |= line->use != LINE_FREE ? GPIO_V2_LINE_FLAG_USED : 0;
    info->flags |= line->active_low ? GPIO_V2_LINE_FLAG_ACTIVE_LOW : 0;
    return 0;
}

static int chip_ioctl(struct node *chip, unsigned request, void *argument) {
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL: {
        struct gpiochip_info *info = argument;
        memcpy(info->name, chip->name, sizeof info->name);
        memcpy(info->label, chip->gpio.label, sizeof info->label);
        info->lines = chip->gpio.count;
        return 0;
    }
    case GPIO_GET_LINEINFO_IOCTL:
        return line_info_v1(chip, argument);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        return line_info_v2(chip, argument);
    case GPIO_GET_LINEHANDLE_IOCTL:
        return request_v1(chip, argument);
    case GPIO_GET_LINEEVENT_IOCTL:
        return request_edges_v1(chip, argument);
    case GPIO_V2_GET_LINE_IOCTL:
        return request_v2(chip, argument);
    default:
        return -EINVAL;
    }
}

static int lines_v1_ioctl(const struct handle *handle, unsigned request, void *argument) {
    struct gpiohandle_data *data = argument;
    const struct gpiohandle_config *config = argument;
    struct line_setting settings[GPIOHANDLES_MAX];
    uint64_t values = 0;
    switch (request) {
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        values = lines_get(handle, UINT64_MAX);
        for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
            data->values[i] = values >> i & 1;
        }
        return 0;
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        for (unsigned i = 0; i < handle->count; i++) {
            values |= (uint64_t)(data->values[i] != 0) << i;
        }
        return lines_set(handle, UINT64_MAX, values);
    case GPIOHANDLE_SET_CONFIG_IOCTL:
        if (!(config->flags & V1_DIRECTION) ||
            !read_v1_settings(config->flags, config->default_values, handle->count, settings)) {
            return -EINVAL;
        }
        lines_configure(handle, settings);
        return 0;
    default:
        return -EINVAL;
    }
}

static int lines_v2_ioctl(const struct handle *handle, unsigned request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    struct line_setting settings[GPIO_V2_LINES_MAX];
    switch (request) {
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        if (!(values->mask << (GPIO_V2_LINES_MAX - handle->count))) {
            return -EINVAL;
        }
        values->bits = lines_get(handle, values->mask);
        return 0;
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return lines_set(handle, values->mask, values->bits);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        if (!read_v2_settings(argument, handle->count, settings)) {
            return -EINVAL;
        }
        lines_configure(handle, settings);
        return 0;
    default:
        return -EINVAL;
    }
}

int gpio_ioctl(const struct handle *handle, unsigned request, void *argument) {
    board_lock(kernel.board);
    int result = handle->kind == HANDLE_LINES_V1   ? lines_v1_ioctl(handle, request, argument)
                 : handle->kind == HANDLE_LINES_V2 ? lines_v2_ioctl(handle, request, argument)
                                                   : chip_ioctl(handle->node, request, argument);
    board_unlock(kernel.board);
    return result;
}
