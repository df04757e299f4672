#include "fake_bus.h"

struct bus {
    struct lcd_resource resource;
    struct lcd_fake *fake;
};

struct lcd_fake *lcd_check_fake(lua_State *L, int index) {
    const struct bus *bus = luaL_checkudata(L, index, LCD_FAKE_TYPE);
    luaL_argcheck(L, bus->fake, index, "the fake bus has been collected");
    return bus->fake;
}

struct lcd_emulator *lcd_lock_module(lua_State *L, struct lcd_fake *fake) {
    struct lcd_emulator *emulator = lcd_fake_lock(fake);
    if (!emulator) {
        lcd_fake_unlock(fake);
        luaL_error(L, "the fake bus has no panel yet: pass it to lcd.open as `bus` first");
    }
    return emulator;
}

static void release_bus(struct lcd_resource *resource) {
    struct bus *bus = (struct bus *)resource;
    if (bus->fake) {
        lcd_fake_release(bus->fake);
        bus->fake = NULL;
    }
}

static int bus_collect(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, LCD_FAKE_TYPE));
    return 0;
}

void lcd_push_fake_type(lua_State *L) {
    luaL_newmetatable(L, LCD_FAKE_TYPE);
    lua_pushcfunction(L, bus_collect);
    lua_setfield(L, -2, "__gc");
}

void lcd_push_fake(lua_State *L, const struct lcd_fake_options *options) {
    struct bus *bus = lua_newuserdatauv(L, sizeof *bus, 2);
    *bus = (struct bus){0};
    luaL_setmetatable(L, LCD_FAKE_TYPE);
    lcd_hold(L, &bus->resource, release_bus);
    bus->fake = lcd_fake_new(options);
    if (!bus->fake) {
        luaL_error(L, "not enough memory");
    }
}
