/* The Lua module `board.control`, with which spec/support/board.lua builds a board, breaks it and
 * looks at its panels. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "assembly.h"
#include "base/clock.h"

static int check_panel(lua_State *L, const struct board *board) {
    lua_Integer number = luaL_checkinteger(L, 2);
    luaL_argcheck(L, number >= 1 && number <= board->panel_count, 2, "no such panel");
    return (int)number - 1;
}

/* control:unplug(panel [, byte [, comes_back]]): now, or at that I2C byte from now. */
static int unplug(lua_State *L) {
    struct board *board = check_board(L);
    struct panel *panel = &board->panels[check_panel(L, board)];
    uint32_t bytes = (uint32_t)luaL_optinteger(L, 3, 0);
    board_lock(board);
    panel->bytes_left = bytes;
    panel->unplugged = bytes == 0;
    panel->comes_back = lua_toboolean(L, 4);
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

/* control:press(panel, name, down): one of the keys that a module has on I2C. */
static int press(lua_State *L) {
    struct board *board = check_board(L);
    size_t length;
    const char *name = luaL_checklstring(L, 3, &length);
    struct event event = {.kind = EVENT_KEY,
                          .panel = (uint8_t)check_panel(L, board),
                          .value = lua_toboolean(L, 4) != 0,
                          .length = (uint32_t)length + 1};
    board_lock(board);
    event.time = board_now(board);
    board_record(board, event, (const uint8_t *)name);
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

/* control:stranger(number): what has reached it. */
static int stranger(lua_State *L) {
    struct board *board = check_board(L);
    lua_Integer number = luaL_checkinteger(L, 2);
    luaL_argcheck(L, number >= 1 && number <= board->stranger_count, 2, "no such device");
    board_lock(board);
    struct stranger seen = board->strangers[number - 1];
    board_unlock(board);
    lua_newtable(L);
    set_count(L, "writes", seen.writes);
    set_count(L, "reads", seen.reads);
    set_count(L, "probes", seen.probes);
    set_count(L, "last_byte", seen.last_byte);
    return 1;
}

/* control:now(): seconds on the board's clock. */
static int now(lua_State *L) {
    lua_pushnumber(L, (double)board_now(check_board(L)) / (double)LCD_SECOND);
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

/* open(folder [, create [, quick]]) */
static int open_control(lua_State *L) {
    const char *folder = luaL_checkstring(L, 1);
    bool create = lua_toboolean(L, 2);
    bool quick = lua_toboolean(L, 3);
    struct control *control = lua_newuserdatauv(L, sizeof *control, 0);
    *control = (struct control){0};
    luaL_setmetatable(L, CONTROL);
    control->board = board_map(folder, create);
    if (control->board && create) {
        control->board->quick = quick;
    }
    return control->board ? 1 : luaL_error(L, "%s: %s", folder, strerror(errno));
}

__attribute__((visibility("default"))) int luaopen_board_control(lua_State *L) {
    static const luaL_Reg methods[] = {{"add_node", add_node},
                                       {"add_panel", add_panel},
                                       {"add_stranger", add_stranger},
                                       {"stranger", stranger},
                                       {"now", now},
                                       {"press", press},
                                       {"unplug", unplug},
                                       {"hang", hang},
                                       {"replug", replug},
                                       {"snapshot", snapshot},
                                       {"traffic", traffic},
                                       {"close", close_control},
                                       {"__gc", close_control},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"open", open_control}, {"set_preload", set_preload}, {NULL, NULL}};
    luaL_newmetatable(L, CONTROL);
    luaL_setfuncs(L, methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -2, "__index");
    luaL_newlib(L, functions);
    return 1;
}
