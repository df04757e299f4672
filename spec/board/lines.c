/* A request is an open file that locks one byte for each of its lines. So the real kernel ends it
 * just as it would a real one: at the last close, in whatever process, or at death. A request for
 * edges is the reader of a FIFO instead, and ends in the same way. */
#include "lines.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "input_wire.h"
#include "inputs.h"

/* Longer than a real link takes to wake, so that writes bunch on a slow host too. */
#define POSTING_PERIOD (20 * LCD_US)

/* When a change that is asked for now reaches the pins. */
static uint64_t arrival(struct node *chip) {
    uint64_t now = board_now(kernel.board);
    chip->free_at = chip->gpio.posted ? now - now % POSTING_PERIOD + POSTING_PERIOD : now;
    return chip->free_at;
}

static int open_lock_file(const struct node *chip) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s.requests", kernel.folder, chip->name);
    return REAL(open)(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
}

static struct flock lock_of(uint32_t offset) {
    return (struct flock){.l_type = F_WRLCK, .l_start = (off_t)offset, .l_len = 1};
}

static void tell_panel(const struct gpio_line *line, enum event_kind kind, uint64_t time) {
    if (line->wired) {
        kernel_record((struct event){.kind = (uint8_t)kind,
                                     .panel = line->panel,
                                     .time = time,
                                     .setting = LCD_BIT(line->pin),
                                     .value = line->level ? LCD_BIT(line->pin) : 0},
                      NULL);
    }
}

static void drive(struct gpio_line *line, bool value, uint64_t time) {
    bool level = value != line->active_low;
    if (!line->output || line->level != level) {
        line->output = true;
        line->level = level;
        if (line->wired && line->pin == LCD_PIN_RESET && !level) {
            kernel.board->panels[line->panel].hung = false;
        }
        tell_panel(line, EVENT_DRIVE, time);
    }
}

static void stop_driving(struct gpio_line *line, uint64_t time) {
    if (line->output) {
        line->output = false;
        tell_panel(line, EVENT_RELEASE, time);
    }
}

static bool is_held(const struct node *chip, uint32_t offset, int lock_file) {
    const struct line_input *input = &chip->gpio.lines[offset].input;
    if (input->version) {
        return has_reader(edges_path(kernel.folder, chip, input->fifo).text);
    }
    struct flock lock = lock_of(offset);
    return fcntl(lock_file, F_OFD_GETLK, &lock) != 0 || lock.l_type != F_UNLCK;
}

void lines_reclaim(struct node *chip) {
    int file = open_lock_file(chip);
    for (uint32_t offset = 0; offset < chip->gpio.count; offset++) {
        struct gpio_line *line = &chip->gpio.lines[offset];
        if (line->use == LINE_REQUESTED && !is_held(chip, offset, file)) {
            stop_driving(line, board_now(kernel.board));
            line->use = LINE_FREE;
            line->input.version = 0;
            line->active_low = false;
            line->consumer[0] = '\0';
        }
    }
    REAL(close)(file);
}

static struct gpio_line *line_of(const struct handle *request, unsigned index) {
    return &request->node->gpio.lines[request->offsets[index]];
}

static void configure(struct gpio_line *line, const struct line_setting *setting, uint64_t time) {
    if (setting->output) {
        line->active_low = setting->active_low;
        drive(line, setting->value, time);
    } else if (setting->input) {
        line->active_low = setting->active_low;
        stop_driving(line, time);
    }
    if (setting->sets_pull) {
        line->input.pull = setting->pull;
    }
}

/* Fails while another request reads the FIFO, which is named after the first line. */
static int open_edges(const struct handle *request) {
    struct input_path path = edges_path(kernel.folder, request->node, request->offsets[0]);
    if (has_reader(path.text)) {
        errno = EBUSY;
        return -1;
    }
    mkfifo(path.text, 0600);
    return REAL(open)(path.text, O_RDWR | O_CLOEXEC);
}

int gpio_read(int descriptor, const struct handle *handle, void *bytes, size_t length) {
    if (handle->kind == HANDLE_NODE || !line_of(handle, 0)->input.version) {
        return -EINVAL;
    }
    board_lock(kernel.board); /* waits for a burst of edges to be complete */
    board_unlock(kernel.board);
    ssize_t result = REAL(read)(descriptor, bytes, length);
    return result < 0 ? -errno : (int)result;
}

static int claim(const struct handle *request, unsigned index, int file, const char *consumer,
                 uint16_t queued_edges) {
    if (request->offsets[index] >= request->node->gpio.count) {
        return -EINVAL;
    }
    struct gpio_line *line = line_of(request, index);
    struct flock lock = lock_of(request->offsets[index]);
    if (line->use != LINE_FREE || (!queued_edges && fcntl(file, F_OFD_SETLK, &lock) != 0)) {
        return -EBUSY;
    }
    if (queued_edges) {
        uint8_t version = request->kind == HANDLE_LINES_V1 ? 1 : 2;
        if (line->input.no_interrupt) {
            return version == 1 ? -ENODEV : -ENXIO;
        }
        line->input.version = version;
        line->input.fifo = (uint8_t)request->offsets[0];
        line->input.depth = queued_edges;
    }
    line->use = LINE_REQUESTED;
    snprintf(line->consumer, sizeof line->consumer, "%.31s", consumer[0] ? consumer : "?");
    return 0;
}

int lines_request(const struct handle *request, const char *consumer,
                  const struct line_setting *settings) {
    lines_reclaim(request->node);
    int file = settings->queued_edges ? open_edges(request) : open_lock_file(request->node);
    if (file < 0) {
        return -errno;
    }
    /* As in the kernel, the first lines are already driven when a later one turns out taken. */
    uint64_t time = board_now(kernel.board);
    for (unsigned i = 0; i < request->count; i++) {
        int result = claim(request, i, file, consumer, settings->queued_edges);
        if (result < 0) {
            REAL(close)(file);
            lines_reclaim(request->node);
            return result;
        }
        configure(line_of(request, i), &settings[i], time);
    }
    return handle_attach(file, request);
}

void lines_configure(const struct handle *request, const struct line_setting *settings) {
    uint64_t time = arrival(request->node);
    for (unsigned i = 0; i < request->count; i++) {
        configure(line_of(request, i), &settings[i], time);
    }
    board_count_call(kernel.board, time, time);
}

int lines_set(const struct handle *request, uint64_t mask, uint64_t values) {
    uint64_t chosen = 0, high = 0; /* by offset */
    for (unsigned i = 0; i < request->count; i++) {
        if (mask >> i & 1) {
            if (!line_of(request, i)->output) {
                return -EPERM;
            }
            chosen |= UINT64_C(1) << request->offsets[i];
            high |= (values >> i & 1) << request->offsets[i];
        }
    }
    if (!chosen) {
        return -EINVAL;
    }
    /* One by one in ascending offset, as without set_multiple, and with no time in between. */
    uint64_t time = arrival(request->node);
    for (; chosen; chosen &= chosen - 1) {
        int offset = __builtin_ctzll(chosen);
        drive(&request->node->gpio.lines[offset], high >> offset & 1, time);
    }
    board_count_call(kernel.board, time, time);
    return 0;
}

static bool sense(const struct gpio_line *line, uint64_t time) {
    if (!line->output && !line->wired) {
        return input_level(line);
    }
    if (line->output || !line->wired || !(LCD_BIT(line->pin) & LCD_DATA_PINS) ||
        kernel.board->panels[line->panel].unplugged) {
        return line->level;
    }
    struct replay *replay = &kernel.replays[line->panel];
    tell_panel(line, EVENT_READ, time);
    board_replay(kernel.board, line->panel, replay);
    return replay->data_pins & LCD_BIT(line->pin);
}

uint64_t lines_get(const struct handle *request, uint64_t mask) {
    uint64_t time;
    do {
        time = board_now(kernel.board);
    } while (time < request->node->free_at);
    uint64_t values = 0;
    for (unsigned i = 0; i < request->count; i++) {
        const struct gpio_line *line = line_of(request, i);
        if ((mask >> i & 1) && sense(line, time) != line->active_low) {
            values |= UINT64_C(1) << i;
        }
    }
    board_count_call(kernel.board, time, time);
    return values;
}
