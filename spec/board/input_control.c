/* The Lua module `board.inputs`: switches on the board's GPIO lines, and its input devices.
 * spec/keys/outside.lua is its friendly face. Each function takes the board's control and folder.
 */
#include <errno.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "assembly.h"
#include "base/clock.h"
#include "input_wire.h"

#define EVDEV_QUEUE 64

static struct board *board_of(lua_State *L) {
    return ((struct control *)luaL_checkudata(L, 1, CONTROL))->board;
}

static struct node *first_chip(lua_State *L) {
    struct board *board = board_of(L);
    struct node *node = board->nodes;
    while (node->kind != NODE_GPIO) {
        luaL_argcheck(L, ++node < board->nodes + board->node_count, 1, "it has no GPIO chip");
    }
    return node;
}

/* Of the list on top of the stack. */
static lua_Integer item(lua_State *L, int index) {
    lua_geti(L, -1, index);
    lua_Integer value = lua_tointeger(L, -1);
    lua_pop(L, 1);
    return value;
}

static size_t bytes_waiting(int fifo) {
    int count = 0;
    ioctl(fifo, FIONREAD, &count);
    return (size_t)count;
}

static int open_fifo(const char *path) {
    return has_reader(path) ? open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC) : -1;
}

/* A full queue loses the newest edge in version 1, and the oldest in version 2. */
static bool queue_edge(int fifo, const struct line_input *input, unsigned offset, bool rising,
                       uint64_t time) {
    uint32_t id = rising ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE;
    if (input->version == 1) {
        struct gpioevent_data event;
        memset(&event, 0, sizeof event);
        event.timestamp = time;
        event.id = id;
        return bytes_waiting(fifo) >= input->depth * sizeof event ||
               write(fifo, &event, sizeof event) > 0;
    }
    struct gpio_v2_line_event event = {.timestamp_ns = time, .id = id, .offset = offset}, oldest;
    return (bytes_waiting(fifo) < input->depth * sizeof event ||
            read(fifo, &oldest, sizeof oldest) > 0) &&
           write(fifo, &event, sizeof event) > 0;
}

/* drive(control, folder, changes): each is { line, level, microseconds ago, level that the kernel
 * reports }; a level of -1 lets the line go. No reader sees a part of the list. */
static int drive(lua_State *L) {
    struct node *chip = first_chip(L);
    const char *folder = luaL_checkstring(L, 2);
    bool queued = true;
    board_lock(board_of(L));
    uint64_t now = lcd_clock_now();
    for (int i = 1; lua_geti(L, 3, i) == LUA_TTABLE; i++, lua_pop(L, 1)) {
        unsigned offset = (unsigned)item(L, 1) % BOARD_MAX_LINES;
        struct gpio_line *line = &chip->gpio.lines[offset];
        bool before = input_level(line);
        line->input.driven = item(L, 2) >= 0;
        line->input.level = item(L, 2) > 0;
        int fifo = line->input.version && input_level(line) != before
                       ? open_fifo(edges_path(folder, chip, line->input.fifo).text)
                       : -1;
        if (fifo >= 0) {
            bool reported = item(L, 4) < 0 ? !before : item(L, 4) > 0;
            queued &= queue_edge(fifo, &line->input, offset, reported != line->active_low,
                                 now - (uint64_t)item(L, 3) * LCD_US);
            close(fifo);
        }
    }
    board_unlock(board_of(L));
    return queued ? 0 : luaL_error(L, "cannot queue an edge");
}

/* remove_interrupt(control, folder, line) */
static int remove_interrupt(lua_State *L) {
    first_chip(L)->gpio.lines[luaL_checkinteger(L, 3) % BOARD_MAX_LINES].input.no_interrupt = true;
    return 0;
}

/* unread(control, folder, path in the folder): how many bytes wait in a FIFO. */
static int unread(lua_State *L) {
    int fifo = open_fifo(lua_pushfstring(L, "%s/%s", lua_tostring(L, 2), luaL_checkstring(L, 3)));
    lua_pushinteger(L, fifo < 0 ? 0 : (lua_Integer)bytes_waiting(fifo));
    if (fifo >= 0) {
        close(fifo);
    }
    return 1;
}

/* first_traffic(control): when the first traffic since take_traffic began, on the board's clock. */
static int first_traffic(lua_State *L) {
    board_lock(board_of(L));
    uint64_t time = board_of(L)->meter.first;
    board_unlock(board_of(L));
    lua_pushnumber(L, (double)time / (double)LCD_SECOND);
    return 1;
}

static void set_bit(uint8_t *bits, lua_Integer bit, bool on) {
    uint8_t mask = (uint8_t)(1U << (unsigned)(bit % 8));
    bits[bit / 8] = on ? bits[bit / 8] | mask : bits[bit / 8] & (uint8_t)~mask;
}

/* plug(control, folder, path, name, { { type, code }... }, taken): returns a descriptor, which
 * keeps the device alive. The node appears only when it is ready. */
static int plug(lua_State *L) {
    const char *folder = luaL_checkstring(L, 2), *path = luaL_checkstring(L, 3);
    struct input_device device = {.axis.maximum = 24, .taken = lua_toboolean(L, 6)};
    snprintf(device.name, sizeof device.name, "%s", luaL_checkstring(L, 4));
    for (int i = 1; lua_geti(L, 5, i) == LUA_TTABLE; i++, lua_pop(L, 1)) {
        set_bit(device.codes[0], item(L, 1), true);
        set_bit(device.codes[item(L, 1)], item(L, 2), true);
    }
    const char *draft = lua_pushfstring(L, "%s/new-input", folder);
    int reader = mkfifo(draft, 0600) == 0 ? open(draft, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;
    int writer = open(draft, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    struct stat status;
    if (reader < 0 || writer < 0 || close(reader) != 0 || fstat(writer, &status) != 0 ||
        !transfer_device(device_path(folder, status.st_ino).text, &device, true) ||
        rename(draft, path) != 0) {
        return luaL_error(L, "cannot plug %s: %s", path, strerror(errno));
    }
    lua_pushinteger(L, writer);
    return 1;
}

/* unplug(control, folder, path, descriptor) */
static int unplug(lua_State *L) {
    unlink(luaL_checkstring(L, 3));
    close((int)luaL_checkinteger(L, 4));
    return 0;
}

/* send(control, folder, path, { { type, code, value }... }): when the queue overruns, all that
 * it holds gives way to SYN_DROPPED. */
static int send_events(lua_State *L) {
    const char *path = luaL_checkstring(L, 3);
    struct stat status;
    luaL_argcheck(L, stat(path, &status) == 0, 3, "it is not plugged in");
    struct input_path description = device_path(luaL_checkstring(L, 2), status.st_ino);
    struct input_device device;
    luaL_argcheck(L, transfer_device(description.text, &device, false), 3, "it is no device");
    struct input_event events[EVDEV_QUEUE];
    size_t count = 0;
    for (int i = 1; lua_geti(L, 4, i) == LUA_TTABLE; i++, lua_pop(L, 1)) {
        struct input_event event = {
            .type = (uint16_t)item(L, 1), .code = (uint16_t)item(L, 2), .value = (int)item(L, 3)};
        if (event.type == EV_KEY) {
            set_bit(device.down, event.code, event.value);
        }
        device.axis.value = event.type == EV_ABS ? event.value : device.axis.value;
        if (count == EVDEV_QUEUE) {
            events[0] = (struct input_event){.type = EV_SYN, .code = SYN_DROPPED};
            count = 1;
        }
        events[count++] = event;
    }
    bool sent = transfer_device(description.text, &device, true);
    int fifo = open_fifo(path);
    if (fifo >= 0) {
        sent &= write(fifo, events, count * sizeof *events) > 0;
        close(fifo);
    }
    return sent ? 0 : luaL_error(L, "cannot send events to %s", path);
}

__attribute__((visibility("default"))) int luaopen_board_inputs(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"drive", drive},      {"remove_interrupt", remove_interrupt},
        {"unread", unread},    {"first_traffic", first_traffic},
        {"plug", plug},        {"unplug", unplug},
        {"send", send_events}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
