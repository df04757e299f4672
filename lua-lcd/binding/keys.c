/* The life of a keys object, and its methods. */
#include "keys.h"

#include <string.h>

#include "base/clock.h"
#include "keys/evdev.h"
#include "waiting.h"

/* "KEY_VOLUMEUP" becomes "volumeup", and "BTN_0" "btn_0". */
static void push_evdev_name(lua_State *L, const char *kernel_name, int code) {
    static const char prefix[] = "KEY_";
    if (!kernel_name) {
        lua_pushfstring(L, "key_%d", code);
        return;
    }
    luaL_Buffer name;
    luaL_buffinit(L, &name);
    size_t skipped = strncmp(kernel_name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    for (const char *letter = kernel_name + skipped; *letter; letter++) {
        luaL_addchar(&name,
                     *letter >= 'A' && *letter <= 'Z' ? (char)(*letter - 'A' + 'a') : *letter);
    }
    luaL_pushresult(&name);
}

static int push_event(lua_State *L, const struct lcd_keys_handle *handle,
                      struct lcd_key_event event) {
    static const char *const actions[] = {"press", "repeat", "release"};
    lua_getiuservalue(L, 1, 1);
    if (lua_rawgeti(L, -1, event.key) == LUA_TNIL && handle->evdev) {
        int code = event.key - LCD_KEY_EVDEV;
        push_evdev_name(L, lcd_evdev_key_name(handle->evdev, code), code);
    }
    lua_pushstring(L, actions[event.action]);
    return 2;
}

static int keys_read(lua_State *L) {
    lcd_check_keys(L, 1);
    uint64_t deadline = lua_isnoneornil(L, 2) ? LCD_NO_DEADLINE : lcd_check_deadline(L, 2);
    for (;; lcd_run_hook(L)) {
        const struct lcd_keys_handle *handle = lcd_check_keys(L, 1);
        struct lcd_key_event event;
        struct lcd_error error;
        if (!lcd_keys_check_owner(handle->keys, &error)) {
            return lcd_push_failure(L, &error);
        }
        if (lcd_key_queue_take(&handle->keys->queue, &event, &error)) {
            return event.action == LCD_KEY_FAILURE ? lcd_push_failure(L, &error)
                                                   : push_event(L, handle, event);
        }
        if (lcd_clock_now() >= deadline) {
            luaL_pushfail(L);
            lua_pushliteral(L, "timeout");
            return 2;
        }
        lcd_keys_wait(handle->keys, deadline);
    }
}

static int keys_pollfd(lua_State *L) {
    lua_pushinteger(L, lcd_check_keys(L, 1)->keys->queue.descriptor);
    return 1;
}

static int keys_events(lua_State *L) {
    lcd_check_keys(L, 1);
    lua_pushliteral(L, "r");
    return 1;
}

static int keys_timeout(lua_State *L) {
    lcd_check_keys(L, 1);
    lua_pushnil(L);
    return 1;
}

static void release_keys(struct lcd_resource *resource) {
    struct lcd_keys_handle *handle = (struct lcd_keys_handle *)resource;
    if (handle->keys) {
        lcd_keys_close(handle->keys);
        handle->keys = NULL;
    }
}

static int keys_close(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, LCD_KEYS_TYPE));
    lua_pushboolean(L, true);
    return 1;
}

static int keys_tostring(lua_State *L) {
    const struct lcd_keys_handle *handle = luaL_checkudata(L, 1, LCD_KEYS_TYPE);
    lua_pushfstring(L, handle->keys ? LCD_KEYS_TYPE " (%p)" : LCD_KEYS_TYPE " (closed)", handle);
    return 1;
}

/* open_keys(plan) */
static int open_keys(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    struct lcd_keys_handle *handle = lua_newuserdatauv(L, sizeof *handle, 1);
    *handle = (struct lcd_keys_handle){0};
    luaL_setmetatable(L, LCD_KEYS_TYPE);
    lua_getfield(L, 1, "names");
    luaL_checktype(L, -1, LUA_TTABLE);
    lua_setiuservalue(L, -2, 1);
    lcd_hold(L, &handle->resource, release_keys);

    struct lcd_error error;
    lua_pushvalue(L, 1);
    if (!lcd_open_key_sources(L, handle, &error) || !lcd_keys_start(handle->keys, &error)) {
        lcd_release(&handle->resource);
        return lcd_push_failure(L, &error);
    }
    lua_settop(L, 2);
    return 1;
}

void lcd_bind_keys(lua_State *L) {
    static const luaL_Reg metamethods[] = {
        {"__gc", keys_close}, {"__close", keys_close}, {"__tostring", keys_tostring}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"read", keys_read},     {"pollfd", keys_pollfd},
                                       {"events", keys_events}, {"timeout", keys_timeout},
                                       {"close", keys_close},   {NULL, NULL}};
    luaL_newmetatable(L, LCD_KEYS_TYPE);
    luaL_setfuncs(L, metamethods, 0);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);

    lua_pushcfunction(L, open_keys);
    lua_setfield(L, -2, "open_keys");
    lcd_bind_fake_keys(L);

    lua_getfield(L, -1, "features");
    lua_pushboolean(L, LCD_HAVE_EVDEV);
    lua_setfield(L, -2, "evdev");
    lua_pop(L, 1);
}
