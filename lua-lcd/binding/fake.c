/* lcd.fake: its options, and the faults that a spec can cause. */
#include <string.h>

#include "emulator/show/preview.h"
#include "fake_bus.h"
#include "fake_glass.h"
#include "fake_records.h"
#include "fake_shows.h"

#define MAX_SLOWNESS 1000

/* Raises unless the argument is absent or a table with no keys but `names`. */
static void check_options(lua_State *L, int index, const char *const names[], const char *known) {
    if (lua_isnoneornil(L, index)) {
        lua_settop(L, index - 1);
        lua_newtable(L);
    }
    luaL_checktype(L, index, LUA_TTABLE);
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 2)) {
        const char *key = luaL_tolstring(L, -2, NULL);
        const char *const *name = names;
        while (*name && strcmp(*name, key) != 0) {
            name++;
        }
        if (!*name) {
            luaL_error(L, "unknown option '%s'; there is only %s", key, known);
        }
    }
}

/* An absent option is 0. */
static lua_Integer integer_option(lua_State *L, int index, const char *name, lua_Integer low,
                                  lua_Integer high) {
    int type = lua_getfield(L, index, name), is_integer;
    lua_Integer value = lua_tointegerx(L, -1, &is_integer);
    if (type != LUA_TNIL && (type != LUA_TNUMBER || !is_integer)) {
        luaL_error(L, "option '%s' must be an integer", name);
    }
    if (type != LUA_TNIL && (value < low || value > high)) {
        luaL_error(L, "option '%s' is out of range, %I to %I", name, low, high);
    }
    lua_pop(L, 1);
    return value;
}

static bool flag_option(lua_State *L, int index, const char *name) {
    if (lua_getfield(L, index, name) != LUA_TNIL && !lua_isboolean(L, -1)) {
        luaL_error(L, "option '%s' must be true or false", name);
    }
    bool flag = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return flag;
}

static int return_bus(lua_State *L) {
    lua_settop(L, 1);
    return 1;
}

static int bus_fail(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    check_options(L, 2, (const char *const[]){"after", "busy", NULL}, "after and busy");
    uint64_t after = (uint64_t)integer_option(L, 2, "after", 0, LUA_MAXINTEGER);
    bool stuck = flag_option(L, 2, "busy");
    if (stuck) {
        lcd_fake_stick_busy_flag(fake, true);
    }
    if (!stuck || lua_getfield(L, 2, "after") != LUA_TNIL) {
        lcd_fake_fail_after(fake, after);
    }
    return return_bus(L);
}

static int bus_heal(lua_State *L) {
    lcd_fake_fail_after(lcd_check_fake(L, 1), LCD_FAKE_NEVER);
    lcd_fake_stick_busy_flag(lcd_check_fake(L, 1), false);
    return return_bus(L);
}

static int bus_power_cycle(lua_State *L) {
    lcd_fake_power_cycle(lcd_check_fake(L, 1));
    return return_bus(L);
}

static int bus_scramble(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    lcd_fake_scramble(fake, (uint64_t)luaL_optinteger(L, 2, 0));
    return return_bus(L);
}

static void read_timing(lua_State *L, int index, struct lcd_emulator_options *chip) {
    const char *name = lua_type(L, index) == LUA_TSTRING ? lua_tostring(L, index) : "";
    chip->fast = strcmp(name, "fast") == 0;
    chip->slowness = lua_type(L, index) == LUA_TNUMBER ? lua_tonumber(L, index) : 0;
    bool scaled = chip->slowness > 0 && chip->slowness <= MAX_SLOWNESS;
    bool slowest = strcmp(name, "safe") == 0 || strcmp(name, "busy") == 0;
    if (!lua_isnoneornil(L, index) && !slowest && !chip->fast && !scaled) {
        luaL_error(L, "option 'timing' must be \"safe\", \"fast\", or a number above 0 up to %d",
                   MAX_SLOWNESS);
    }
}

static void read_version(lua_State *L, int index, struct lcd_emulator_options *chip) {
    int type = lua_getfield(L, index, "version");
    size_t length = 0;
    const char *version = type == LUA_TSTRING ? lua_tolstring(L, -1, &length) : "";
    if (type != LUA_TNIL &&
        (length == 0 || length >= sizeof chip->version || strlen(version) != length)) {
        luaL_error(L, "option 'version' must name a board's version, such as \"v5\" or \"clone\"");
    }
    memcpy(chip->version, version, length + 1);
    lua_pop(L, 1);
}

static int new_fake(lua_State *L) {
    static const char *const names[] = {"realtime", "timing",  "i2c_hz", "address",
                                        "seed",     "version", NULL};
    check_options(L, 1, names, "realtime, timing, i2c_hz, address, seed and version");
    struct lcd_fake_options options = {0};
    options.i2c_hz = (uint32_t)integer_option(L, 1, "i2c_hz", 1000, 5000000);
    options.chip.address = (unsigned)integer_option(L, 1, "address", 0x01, 0x7F);
    options.chip.seed = (uint64_t)integer_option(L, 1, "seed", LUA_MININTEGER, LUA_MAXINTEGER);
    lua_getfield(L, 1, "timing");
    read_timing(L, -1, &options.chip);
    read_version(L, 1, &options.chip);
    options.realtime = flag_option(L, 1, "realtime");
    lcd_push_fake(L, &options);
    return 1;
}

/* Its upvalue is the terminal, once there is one. */
static int new_preview(lua_State *L) {
    struct lcd_fake_options options = {.realtime = true,
                                       .preview = lua_touserdata(L, lua_upvalueindex(1))};
    if (!options.preview) {
        options.preview = lcd_terminal_new();
        if (!options.preview) {
            return luaL_error(L, "not enough memory");
        }
        lua_pushlightuserdata(L, options.preview);
        lua_replace(L, lua_upvalueindex(1));
    }
    read_timing(L, 1, &options.chip);
    lcd_push_fake(L, &options);
    return 1;
}

struct lcd_port *lcd_attach_fake(lua_State *L, int index, const struct lcd_panel *panel,
                                 const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (!luaL_testudata(L, index, LCD_FAKE_TYPE)) {
        luaL_error(L, "option 'bus' must come from lcd.fake(), and is a %s",
                   luaL_typename(L, index));
    }
    return lcd_fake_attach(lcd_check_fake(L, index), panel, wiring, error);
}

void lcd_bind_fake(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"shows", lcd_bus_shows},         {"fail", bus_fail},         {"heal", bus_heal},
        {"power_cycle", bus_power_cycle}, {"scramble", bus_scramble}, {NULL, NULL},
    };
    static const luaL_Reg functions[] = {
        {"fake", new_fake}, {"preview", new_preview}, {NULL, NULL}};
    lcd_push_fake_type(L);
    luaL_newlib(L, methods);
    lcd_add_glass_methods(L);
    lcd_add_record_methods(L);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
    lua_pushnil(L);
    luaL_setfuncs(L, functions, 1);
    lcd_add_shows_functions(L);
}
