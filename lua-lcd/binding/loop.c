/* What the scheduler needs of the system, as the table `loop`. Only lcd.scheduler calls it. */
#include <limits.h>
#include <signal.h>

#include "binding.h"
#include "loop/poller.h"
#include "loop/signals.h"
#include "loop/stream.h"

#define POLLER_TYPE "lcd.poller"
#define LISTENER_TYPE "lcd.listener"

struct poller_handle {
    struct lcd_resource resource;
    struct lcd_poller poller;
};

struct listener_handle {
    struct lcd_resource resource;
    struct lcd_listener listener;
};

static struct lcd_poller *check_poller(lua_State *L) {
    struct poller_handle *handle = luaL_checkudata(L, 1, POLLER_TYPE);
    luaL_argcheck(L, handle->poller.fd >= 0, 1, "it is closed");
    return &handle->poller;
}

static int check_descriptor(lua_State *L, int argument) {
    return lcd_check_range(L, argument, "descriptor", 0, INT_MAX);
}

static uint64_t check_delay(lua_State *L, int argument) {
    const double forever = 1e9;
    double seconds = luaL_checknumber(L, argument);
    if (seconds >= forever) {
        return LCD_POLLER_NEVER;
    }
    return seconds > 0 ? (uint64_t)(seconds * 1e9) : 0;
}

static void release_poller(struct lcd_resource *resource) {
    lcd_poller_close(&((struct poller_handle *)resource)->poller);
}

static int open_poller(lua_State *L) {
    struct lcd_error error;
    struct poller_handle *handle = lua_newuserdatauv(L, sizeof *handle, 0);
    *handle = (struct poller_handle){.poller = {.fd = -1, .alarm = -1}};
    luaL_setmetatable(L, POLLER_TYPE);
    lcd_hold(L, &handle->resource, release_poller);
    return lcd_poller_open(&handle->poller, &error) ? 1 : lcd_push_failure(L, &error);
}

static int poller_close(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, POLLER_TYPE));
    return 0;
}

static int poller_pollfd(lua_State *L) {
    lua_pushinteger(L, check_poller(L)->fd);
    return 1;
}

static int poller_watch(lua_State *L) {
    struct lcd_error error;
    enum lcd_watch watch = lcd_poller_watch(check_poller(L), check_descriptor(L, 2), &error);
    if (watch == LCD_WATCH_FAILED) {
        return lcd_push_failure(L, &error);
    }
    lua_pushstring(L, watch == LCD_WATCH_ARMED ? "armed" : "ready");
    return 1;
}

static int poller_forget(lua_State *L) {
    lcd_poller_forget(check_poller(L), check_descriptor(L, 2));
    return 0;
}

static int poller_set_alarm(lua_State *L) {
    lcd_poller_set_alarm(check_poller(L), check_delay(L, 2));
    return 0;
}

static int poller_wait(lua_State *L) {
    lua_pushboolean(L, lcd_poller_wait(check_poller(L), check_delay(L, 2)));
    return 1;
}

static int poller_take(lua_State *L) {
    int fd = lcd_poller_take(check_poller(L));
    lua_pushinteger(L, fd);
    return fd >= 0 ? 1 : 0;
}

static struct lcd_listener *check_listener(lua_State *L) {
    struct listener_handle *handle = luaL_checkudata(L, 1, LISTENER_TYPE);
    luaL_argcheck(L, handle->listener.fd >= 0, 1, "it is closed");
    return &handle->listener;
}

static void release_listener(struct lcd_resource *resource) {
    lcd_listener_close(&((struct listener_handle *)resource)->listener);
}

static int open_listener(lua_State *L) {
    static const char *const names[] = {"TERM", "INT", "HUP", "USR1", "USR2", NULL};
    static const int numbers[] = {SIGTERM, SIGINT, SIGHUP, SIGUSR1, SIGUSR2};
    struct lcd_error error;
    int number = numbers[lcd_check_choice(L, 1, NULL, names)];
    struct listener_handle *handle = lua_newuserdatauv(L, sizeof *handle, 0);
    *handle = (struct listener_handle){.listener = {.fd = -1}};
    luaL_setmetatable(L, LISTENER_TYPE);
    lcd_hold(L, &handle->resource, release_listener);
    return lcd_listener_open(&handle->listener, number, &error) ? 1 : lcd_push_failure(L, &error);
}

static int listener_close(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, LISTENER_TYPE));
    return 0;
}

static int listener_pollfd(lua_State *L) {
    lua_pushinteger(L, check_listener(L)->fd);
    return 1;
}

static int listener_take(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)lcd_listener_take(check_listener(L)));
    return 1;
}

static FILE *check_file(lua_State *L) {
    luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    luaL_argcheck(L, stream->closef != NULL, 1, "it is closed");
    return stream->f;
}

static int file_descriptor(lua_State *L) {
    lua_pushinteger(L, fileno(check_file(L)));
    return 1;
}

static int file_is_ready(lua_State *L) {
    lua_pushboolean(L, lcd_stream_is_ready(check_file(L)));
    return 1;
}

/* read_line(file): a piece of the next line, and why it stops there; or a failure. */
static int file_read_line(lua_State *L) {
    static const char *const stops[] = {[LCD_STREAM_LINE] = "line",
                                        [LCD_STREAM_FULL] = "full",
                                        [LCD_STREAM_EMPTY] = "empty",
                                        [LCD_STREAM_END] = "end"};
    char bytes[4096];
    size_t length = sizeof bytes;
    enum lcd_stream_stop stop = lcd_stream_read_line(check_file(L), bytes, &length);
    if (stop == LCD_STREAM_FAILED) {
        return luaL_fileresult(L, 0, "cannot read lines");
    }
    lua_pushlstring(L, bytes, length);
    lua_pushstring(L, stops[stop]);
    return 2;
}

static void register_type(lua_State *L, const char *name, const luaL_Reg *methods) {
    luaL_newmetatable(L, name);
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    lua_getfield(L, -1, "close");
    lua_setfield(L, -3, "__gc");
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

void lcd_bind_loop(lua_State *L) {
    static const luaL_Reg poller_methods[] = {
        {"close", poller_close},         {"pollfd", poller_pollfd},
        {"watch", poller_watch},         {"forget", poller_forget},
        {"set_alarm", poller_set_alarm}, {"wait", poller_wait},
        {"take", poller_take},           {NULL, NULL}};
    static const luaL_Reg listener_methods[] = {{"close", listener_close},
                                                {"pollfd", listener_pollfd},
                                                {"take", listener_take},
                                                {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"poller", open_poller},     {"listener", open_listener},   {"descriptor", file_descriptor},
        {"is_ready", file_is_ready}, {"read_line", file_read_line}, {NULL, NULL}};
    register_type(L, POLLER_TYPE, poller_methods);
    register_type(L, LISTENER_TYPE, listener_methods);
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "loop");
}
