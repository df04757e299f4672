/* The Lua module `board.control`, with which spec/support/board.lua builds a board, breaks it and
 * looks at its panels. */
#include <errno.h>
#include <lauxlib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "base/clock.h"
#include "state.h"

#define CONTROL "board.control"
#define FIELDS 2 /* where a method's table of fields is on the stack */

struct control {
    struct board *board;
    struct replay replays[BOARD_MAX_PANELS];
};

static struct board *check_board(lua_State *L) {
    struct control *control = luaL_checkudata(L, 1, CONTROL);
    luaL_argcheck(L, control->board, 1, "the board is closed");
    return control->board;
}

static int check_panel(lua_State *L, const struct board *board) {
    lua_Integer number = luaL_checkinteger(L, 2);
    luaL_argcheck(L, number >= 1 && number <= board->panel_count, 2, "no such panel");
    return (int)number - 1;
}

/* The readers of fields take a missing one as zero. */

static double number_field(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    double value = luaL_optnumber(L, -1, 0);
    lua_pop(L, 1);
    return value;
}

static unsigned unsigned_field(lua_State *L, int table, const char *key) {
    return (unsigned)number_field(L, table, key);
}

static bool flag_field(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}

static void name_field(lua_State *L, int table, const char *key, char name[BOARD_NAME_SIZE]) {
    lua_getfield(L, table, key);
    snprintf(name, BOARD_NAME_SIZE, "%s", luaL_optstring(L, -1, ""));
    lua_pop(L, 1);
}

static unsigned choice_field(lua_State *L, const char *key, const char *const *choices) {
    lua_getfield(L, FIELDS, key);
    int choice = luaL_checkoption(L, -1, choices[0], choices);
    lua_pop(L, 1);
    return (unsigned)choice;
}

/* Finds the node that a field names; -1 without the field. */
static int node_field(lua_State *L, const struct board *board, const char *key) {
    char name[BOARD_NAME_SIZE];
    name_field(L, FIELDS, key, name);
    for (int i = 0; i < board->node_count; i++) {
        if (strcmp(board->nodes[i].name, name) == 0) {
            return i;
        }
    }
    return name[0] ? luaL_error(L, "the board has no %s", name) : -1;
}

static struct i2c_adapter read_adapter(lua_State *L) {
    return (struct i2c_adapter){.hz = unsigned_field(L, FIELDS, "hz"),
                                .smbus_only = flag_field(L, FIELDS, "smbus_only"),
                                .no_blocks = flag_field(L, FIELDS, "no_blocks"),
                                .mangling = flag_field(L, FIELDS, "mangling"),
                                .claims_mangling = flag_field(L, FIELDS, "claims_mangling"),
                                .no_empty = flag_field(L, FIELDS, "no_empty"),
                                .max_length = unsigned_field(L, FIELDS, "max_length"),
                                .bound = unsigned_field(L, FIELDS, "bound"),
                                .nak_gives_enxio = flag_field(L, FIELDS, "nak_gives_enxio")};
}

static struct spi_controller read_controller(lua_State *L) {
    static const char *const cs_high[] = {"ignored", "refused", "honoured", NULL};
    return (struct spi_controller){.bufsiz = unsigned_field(L, FIELDS, "bufsiz"),
                                   .alignment = unsigned_field(L, FIELDS, "alignment"),
                                   .cs_high = (enum cs_high)choice_field(L, "cs_high", cs_high),
                                   .mode0_only = flag_field(L, FIELDS, "mode0_only"),
                                   .half_duplex = flag_field(L, FIELDS, "half_duplex"),
                                   .hasty = flag_field(L, FIELDS, "hasty"),
                                   .late_polarity = flag_field(L, FIELDS, "late_polarity"),
                                   .mode = unsigned_field(L, FIELDS, "mode"),
                                   .hz = unsigned_field(L, FIELDS, "hz")};
}

static void read_chip(lua_State *L, struct gpio_chip *chip) {
    name_field(L, FIELDS, "label", chip->label);
    chip->posted = flag_field(L, FIELDS, "posted");
    lua_getfield(L, FIELDS, "lines");
    chip->count = (unsigned)luaL_len(L, -1);
    luaL_argcheck(L, chip->count <= BOARD_MAX_LINES, FIELDS, "too many lines");
    for (unsigned offset = 0; offset < chip->count; offset++) {
        struct gpio_line *line = &chip->lines[offset];
        lua_geti(L, -1, offset + 1);
        name_field(L, -1, "name", line->name);
        name_field(L, -1, "holder", line->consumer);
        line->use = line->consumer[0] ? LINE_HOGGED : LINE_FREE;
        lua_pop(L, 1);
    }
}

/* control:add_node(fields, path): the plain file at `path` becomes a device node. */
static int add_node(lua_State *L) {
    static const char *const kinds[] = {"i2c", "spi", "gpio", NULL};
    struct board *board = check_board(L);
    struct stat file;
    luaL_argcheck(L, stat(luaL_checkstring(L, 3), &file) == 0, 3, "no such file");
    luaL_argcheck(L, board->node_count < BOARD_MAX_NODES, FIELDS, "too many nodes");
    struct node *node = &board->nodes[board->node_count++];
    board->file_system = file.st_dev;
    node->inode = file.st_ino;
    node->kind = (enum node_kind)choice_field(L, "kind", kinds);
    name_field(L, FIELDS, "name", node->name);
    node->number = makedev(unsigned_field(L, FIELDS, "major"), unsigned_field(L, FIELDS, "minor"));
    node->group = unsigned_field(L, FIELDS, "group");
    node->denied = flag_field(L, FIELDS, "denied");
    node->instant = flag_field(L, FIELDS, "instant");
    if (node->kind == NODE_I2C) {
        node->i2c = read_adapter(L);
    } else if (node->kind == NODE_SPI) {
        node->spi = read_controller(L);
    } else {
        read_chip(L, &node->gpio);
    }
    return 0;
}

static struct lcd_panel read_glass(lua_State *L) {
    static const char *const controllers[] = {"st7032", "st7036", "st7920", "hd44780", NULL};
    static const char *const roms[] = {"st703x", "a00", "a02", "gb2312", "big5", NULL};
    return (struct lcd_panel){.controller =
                                  (enum lcd_controller)choice_field(L, "chip", controllers),
                              .cols = (int)number_field(L, FIELDS, "cols"),
                              .rows = (int)number_field(L, FIELDS, "rows"),
                              .width = (int)number_field(L, FIELDS, "width"),
                              .height = (int)number_field(L, FIELDS, "height"),
                              .rom = (enum lcd_rom)choice_field(L, "rom", roms),
                              .cgram_slots = (int)number_field(L, FIELDS, "cgram"),
                              .first_rom_code = (int)number_field(L, FIELDS, "rom_start"),
                              .extended = flag_field(L, FIELDS, "extended"),
                              .split_row = flag_field(L, FIELDS, "split"),
                              .vdd = number_field(L, FIELDS, "vdd")};
}

static void read_expander(lua_State *L, struct lcd_expander *expander) {
    lua_getfield(L, FIELDS, "expander");
    char chip[BOARD_NAME_SIZE];
    name_field(L, -1, "chip", chip);
    expander->chip = strcmp(chip, "mcp23008") == 0 ? LCD_MCP23008 : LCD_PCF8574;
    expander->backlight_active_low = flag_field(L, -1, "backlight_active_low");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (flag_field(L, -1, lcd_pin_names[pin])) {
            expander->masks[pin] = (uint8_t)(1u << unsigned_field(L, -1, lcd_pin_names[pin]));
        }
    }
}

/* Joins the panel that is being added to the GPIO lines of its `pins`, and returns those. */
static uint32_t wire_pins(lua_State *L, struct board *board, struct gpio_chip *chip) {
    uint32_t pins = 0;
    lua_getfield(L, FIELDS, "pins");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (flag_field(L, -1, lcd_pin_names[pin])) {
            unsigned offset = unsigned_field(L, -1, lcd_pin_names[pin]);
            luaL_argcheck(L, offset < chip->count && !chip->lines[offset].wired, FIELDS,
                          "a line is missing, or wired twice");
            chip->lines[offset].wired = true;
            chip->lines[offset].panel = (uint8_t)board->panel_count;
            chip->lines[offset].pin = (uint8_t)pin;
            pins |= LCD_BIT(pin);
        }
    }
    return pins;
}

static int add_panel(lua_State *L) {
    static const char *const buses[] = {"i2c", "expander", "spi", "serial", "4bit", "8bit", NULL};
    struct board *board = check_board(L);
    luaL_argcheck(L, board->panel_count < BOARD_MAX_PANELS, FIELDS, "too many panels");
    struct panel *panel = &board->panels[board->panel_count];
    panel->glass = read_glass(L);
    panel->node = node_field(L, board, "node");
    panel->weak_ack = flag_field(L, FIELDS, "weak_ack");
    panel->options.fast = flag_field(L, FIELDS, "fast");
    panel->wiring.bus = (enum lcd_bus)choice_field(L, "wiring", buses);
    panel->wiring.address = unsigned_field(L, FIELDS, "address");
    if (panel->wiring.bus == LCD_BUS_EXPANDER) {
        read_expander(L, &panel->wiring.expander);
    }
    int chip = node_field(L, board, "gpiochip");
    if (chip >= 0) {
        panel->wiring.pins = wire_pins(L, board, &board->nodes[chip].gpio);
    }
    board->panel_count++;
    return 0;
}

/* control:unplug(panel [, byte]): now, or at that I2C byte from now. */
static int unplug(lua_State *L) {
    struct board *board = check_board(L);
    struct panel *panel = &board->panels[check_panel(L, board)];
    uint32_t bytes = (uint32_t)luaL_optinteger(L, 3, 0);
    board_lock(board);
    panel->bytes_left = bytes;
    panel->unplugged = bytes == 0;
    board_unlock(board);
    return 0;
}

/* control:hang(panel) */
static int hang(lua_State *L) {
    struct board *board = check_board(L);
    struct panel *panel = &board->panels[check_panel(L, board)];
    board_lock(board);
    panel->hung = true;
    board_unlock(board);
    return 0;
}

static void offer_levels(struct board *board, const struct gpio_chip *chip, struct event event) {
    event.kind = EVENT_DRIVE;
    for (const struct gpio_line *line = chip->lines; line < chip->lines + chip->count; line++) {
        if (line->wired && line->output && line->panel == event.panel) {
            event.setting = LCD_BIT(line->pin);
            event.value = line->level ? event.setting : 0;
            board_record(board, event, NULL);
        }
    }
}

/* control:replug(panel): it powers up anew, into whatever levels the GPIO lines have by now. */
static int replug(lua_State *L) {
    struct board *board = check_board(L);
    struct event event = {.kind = EVENT_POWER_ON, .panel = (uint8_t)check_panel(L, board)};
    board_lock(board);
    event.time = board_now(board);
    board->panels[event.panel].unplugged = false;
    board->panels[event.panel].bytes_left = 0;
    for (int i = 0; i < board->node_count; i++) {
        if (board->nodes[i].kind == NODE_GPIO) {
            offer_levels(board, &board->nodes[i].gpio, event);
        }
    }
    board_record(board, event, NULL);
    board_unlock(board);
    return 0;
}

/* control:snapshot(panel, file): writes the emulator's snapshot to an open Lua file. */
static int snapshot(lua_State *L) {
    struct board *board = check_board(L);
    int panel = check_panel(L, board);
    luaL_Stream *stream = luaL_checkudata(L, 3, LUA_FILEHANDLE);
    struct replay *replay = &((struct control *)lua_touserdata(L, 1))->replays[panel];
    board_lock(board);
    board_replay(board, panel, replay);
    board_unlock(board);
    lcd_emulator_write_snapshot(replay->emulator, stream->f);
    return 0;
}

static void set_count(lua_State *L, const char *key, uint64_t count) {
    lua_pushinteger(L, (lua_Integer)count);
    lua_setfield(L, -2, key);
}

static void set_seconds(lua_State *L, const char *key, uint64_t time) {
    lua_pushnumber(L, (double)time / (double)LCD_SECOND);
    lua_setfield(L, -2, key);
}

/* control:traffic([reset]): what the buses carried since the last reset. */
static int traffic(lua_State *L) {
    struct board *board = check_board(L);
    bool reset = lua_toboolean(L, 2);
    board_lock(board);
    struct meter meter = board->meter;
    if (reset) {
        board->meter = (struct meter){0};
    }
    board_unlock(board);
    lua_newtable(L);
    set_count(L, "calls", meter.calls);
    set_count(L, "bytes", meter.bytes);
    set_count(L, "refusals", meter.refusals);
    set_count(L, "repeated_starts", meter.repeated_starts);
    set_seconds(L, "seconds", meter.last - meter.first);
    set_seconds(L, "waiting_cpu", meter.waiting_cpu);
    return 1;
}

static int close_control(lua_State *L) {
    struct control *control = luaL_checkudata(L, 1, CONTROL);
    if (control->board) {
        board_unmap(control->board);
    }
    for (int i = 0; i < BOARD_MAX_PANELS; i++) {
        lcd_emulator_free(control->replays[i].emulator);
    }
    *control = (struct control){0};
    return 0;
}

/* set_preload([libraries]): for the programs that are started from now on. */
static int set_preload(lua_State *L) {
    const char *libraries = luaL_optstring(L, 1, NULL);
    int result = libraries ? setenv("LD_PRELOAD", libraries, true) : unsetenv("LD_PRELOAD");
    return luaL_fileresult(L, result == 0, NULL);
}

/* open(folder [, create]) */
static int open_control(lua_State *L) {
    const char *folder = luaL_checkstring(L, 1);
    bool create = lua_toboolean(L, 2);
    struct control *control = lua_newuserdatauv(L, sizeof *control, 0);
    *control = (struct control){0};
    luaL_setmetatable(L, CONTROL);
    control->board = board_map(folder, create);
    return control->board ? 1 : luaL_error(L, "%s: %s", folder, strerror(errno));
}

__attribute__((visibility("default"))) int luaopen_board_control(lua_State *L) {
    static const luaL_Reg methods[] = {{"add_node", add_node},  {"add_panel", add_panel},
                                       {"unplug", unplug},      {"hang", hang},
                                       {"replug", replug},      {"snapshot", snapshot},
                                       {"traffic", traffic},    {"close", close_control},
                                       {"__gc", close_control}, {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"open", open_control}, {"set_preload", set_preload}, {NULL, NULL}};
    luaL_newmetatable(L, CONTROL);
    luaL_setfuncs(L, methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
