/* lcd.fake, and the methods of the bus that it makes. Whatever is read from the emulator is copied
 * out first, since no Lua call may raise while the lock is held. */
#include "emulator/fake.h"

#include <string.h>

#include "base/clock.h"
#include "binding.h"
#include "canvas.h"
#include "emulator/module.h"
#include "emulator/photo.h"
#include "emulator/preview.h"
#include "emulator/render.h"
#include "emulator/state.h"

#define BUS_TYPE "lcd.fake"
#define MAX_SLOWNESS 1000

struct bus {
    struct lcd_resource resource;
    struct lcd_fake *fake;
};

static struct lcd_fake *check_bus(lua_State *L, int index) {
    const struct bus *bus = luaL_checkudata(L, index, BUS_TYPE);
    luaL_argcheck(L, bus->fake, index, "the fake bus has been collected");
    return bus->fake;
}

/* Locks the bus, which must hold a module by now. */
static struct lcd_emulator *lock_module(lua_State *L, struct lcd_fake *fake) {
    struct lcd_emulator *emulator = lcd_fake_lock(fake);
    if (!emulator) {
        lcd_fake_unlock(fake);
        luaL_error(L, "the fake bus has no panel yet: pass it to lcd.open as `bus` first");
    }
    return emulator;
}

static void copy_text(lua_State *L, struct lcd_emu_text *text) {
    struct lcd_fake *fake = check_bus(L, 1);
    *text = *lcd_emu_text(lock_module(L, fake));
    lcd_fake_unlock(fake);
}

static const struct lcd_emu_dots *push_dots(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    struct lcd_emu_dots *dots = lua_newuserdatauv(L, sizeof *dots, 0);
    *dots = *lcd_emu_dots(lock_module(L, fake));
    lcd_fake_unlock(fake);
    return dots;
}

static int bus_lines(lua_State *L) {
    struct lcd_emu_text text;
    copy_text(L, &text);
    lua_createtable(L, text.rows, 0);
    for (int row = 0; row < text.rows; row++) {
        lua_pushstring(L, text.lines[row]);
        lua_rawseti(L, -2, row + 1);
    }
    return 1;
}

static int bus_codes(lua_State *L) {
    struct lcd_emu_text text;
    copy_text(L, &text);
    lua_createtable(L, text.rows, 0);
    for (int row = 0; row < text.rows; row++) {
        lua_createtable(L, text.cols, 0);
        for (int col = 0; col < text.cols; col++) {
            lua_pushinteger(L, text.codes[row][col]);
            lua_rawseti(L, -2, col + 1);
        }
        lua_rawseti(L, -2, row + 1);
    }
    return 1;
}

static int bus_pixel(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    lua_Integer x = luaL_checkinteger(L, 2), y = luaL_checkinteger(L, 3);
    const struct lcd_emu_dots *dots = lcd_emu_dots(lock_module(L, fake));
    int width = dots->width, height = dots->height;
    bool on = x >= 0 && x < width && y >= 0 && y < height && (dots->dots[y][x] & LCD_EMU_INK);
    lcd_fake_unlock(fake);
    lcd_check_range(L, 2, "x", 0, width - 1);
    lcd_check_range(L, 3, "y", 0, height - 1);
    lua_pushinteger(L, on);
    return 1;
}

static void push_field(lua_State *L, const struct lcd_emu_field *field) {
    switch (field->kind) {
    case LCD_EMU_FLAG:
        lua_pushboolean(L, field->number != 0);
        break;
    case LCD_EMU_INTEGER:
        lua_pushinteger(L, (lua_Integer)field->number);
        break;
    case LCD_EMU_REAL:
        lua_pushnumber(L, field->number);
        break;
    case LCD_EMU_WORD:
        lua_pushstring(L, field->word);
        break;
    case LCD_EMU_SET:
        lua_newtable(L);
        for (int number = 1; number <= LCD_EMU_ICONS; number++) {
            if (lcd_emu_is_member(field, number)) {
                lua_pushboolean(L, true);
                lua_rawseti(L, -2, number);
            }
        }
        break;
    }
}

static void push_cgram(lua_State *L, const struct lcd_emu_state *state) {
    lua_createtable(L, state->slots, 0);
    for (int slot = 0; slot < state->slots; slot++) {
        lua_createtable(L, state->picture_height, 0);
        for (int y = 0; y < state->picture_height; y++) {
            lua_pushinteger(L, state->cgram[slot].rows[y]);
            lua_rawseti(L, -2, y + 1);
        }
        lua_rawseti(L, -2, slot + 1);
    }
}

static int bus_state(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    int chips = lock_module(L, fake)->chip_count;
    lcd_fake_unlock(fake);
    int chip = lua_isnoneornil(L, 2) ? 1 : lcd_check_range(L, 2, "chip", 1, chips);
    struct lcd_emu_state state;
    lcd_emu_state(lock_module(L, fake), chip - 1, &state);
    lcd_fake_unlock(fake);
    lua_createtable(L, 0, state.field_count + 1);
    for (int i = 0; i < state.field_count; i++) {
        push_field(L, &state.fields[i]);
        lua_setfield(L, -2, state.fields[i].name);
    }
    push_cgram(L, &state);
    lua_setfield(L, -2, "cgram");
    return 1;
}

static void push_seconds(lua_State *L, uint64_t nanoseconds) {
    lua_pushnumber(L, (lua_Number)nanoseconds / LCD_SECOND);
}

static void push_entry(lua_State *L, const struct lcd_emu_entry *entry) {
    lua_createtable(L, 0, 4);
    push_seconds(L, entry->time);
    lua_setfield(L, -2, "time");
    lua_pushinteger(L, entry->byte);
    lua_setfield(L, -2, "byte");
    lua_pushstring(L, entry->name);
    lua_setfield(L, -2, "name");
    if (entry->data) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, "data");
    }
    if (entry->chip > 0) {
        lua_pushinteger(L, entry->chip + 1);
        lua_setfield(L, -2, "chip");
    }
}

static int bus_log(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    struct lcd_emu_entry *entries = lua_newuserdatauv(L, LCD_EMU_LOG_ENTRIES * sizeof *entries, 0);
    const struct lcd_emulator *emulator = lcd_fake_lock(fake);
    int count = emulator ? (int)lcd_emu_copy_log(&emulator->journal, entries) : 0;
    lcd_fake_unlock(fake);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        push_entry(L, &entries[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int bus_violations(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    struct lcd_emu_violations violations;
    violations.kept = 0;
    const struct lcd_emulator *emulator = lcd_fake_lock(fake);
    if (emulator && emulator->journal.violations.kept > 0) {
        violations = emulator->journal.violations;
    }
    lcd_fake_unlock(fake);
    lua_createtable(L, (int)violations.kept, 0);
    for (size_t i = 0; i < violations.kept; i++) {
        lua_pushstring(L, violations.messages[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

static int bus_elapsed(lua_State *L) {
    push_seconds(L, lcd_fake_elapsed(check_bus(L, 1)));
    return 1;
}

static int bus_events(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)lcd_fake_events(check_bus(L, 1)));
    return 1;
}

static int bus_render(lua_State *L) {
    const struct lcd_emu_dots *dots = push_dots(L);
    struct lcd_emu_rendering *out = lua_newuserdatauv(L, sizeof *out, 0);
    lcd_emu_render(dots, (struct lcd_emu_style){.grain = LCD_EMU_HALF_BLOCKS, .bands = 1}, out);
    lua_pushlstring(L, out->bytes, out->length - 1); /* print adds the last newline */
    return 1;
}

static int bus_png(lua_State *L) {
    check_bus(L, 1);
    const char *path = lcd_check_path(L, 2);
    struct lcd_error error;
    return lcd_push_result(L, lcd_emu_save_photo(push_dots(L), path, &error), &error);
}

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

static int return_bus(lua_State *L) {
    lua_settop(L, 1);
    return 1;
}

static int bus_fail(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    check_options(L, 2, (const char *const[]){"after", NULL}, "after");
    lcd_fake_fail_after(fake, (uint64_t)integer_option(L, 2, "after", 0, LUA_MAXINTEGER));
    return return_bus(L);
}

static int bus_heal(lua_State *L) {
    lcd_fake_fail_after(check_bus(L, 1), LCD_FAKE_NEVER);
    return return_bus(L);
}

static int bus_power_cycle(lua_State *L) {
    lcd_fake_power_cycle(check_bus(L, 1));
    return return_bus(L);
}

static int bus_scramble(lua_State *L) {
    struct lcd_fake *fake = check_bus(L, 1);
    lcd_fake_scramble(fake, (uint64_t)luaL_optinteger(L, 2, 0));
    return return_bus(L);
}

static void release_bus(struct lcd_resource *resource) {
    struct bus *bus = (struct bus *)resource;
    if (bus->fake) {
        lcd_fake_release(bus->fake);
        bus->fake = NULL;
    }
}

static int bus_collect(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, BUS_TYPE));
    return 0;
}

static void read_timing(lua_State *L, int index, struct lcd_emulator_options *chip) {
    const char *name = lua_type(L, index) == LUA_TSTRING ? lua_tostring(L, index) : "";
    chip->fast = strcmp(name, "fast") == 0;
    chip->slowness = lua_type(L, index) == LUA_TNUMBER ? lua_tonumber(L, index) : 0;
    bool scaled = chip->slowness > 0 && chip->slowness <= MAX_SLOWNESS;
    if (!lua_isnoneornil(L, index) && strcmp(name, "safe") != 0 && !chip->fast && !scaled) {
        luaL_error(L, "option 'timing' must be \"safe\", \"fast\", or a number above 0 up to %d",
                   MAX_SLOWNESS);
    }
}

static int push_bus(lua_State *L, const struct lcd_fake_options *options) {
    struct bus *bus = lua_newuserdatauv(L, sizeof *bus, 0);
    *bus = (struct bus){0};
    luaL_setmetatable(L, BUS_TYPE);
    lcd_hold(L, &bus->resource, release_bus);
    bus->fake = lcd_fake_new(options);
    return bus->fake ? 1 : luaL_error(L, "not enough memory");
}

static int new_fake(lua_State *L) {
    static const char *const names[] = {"realtime", "timing", "i2c_hz", "address", "seed", NULL};
    check_options(L, 1, names, "realtime, timing, i2c_hz, address and seed");
    struct lcd_fake_options options = {0};
    options.i2c_hz = (uint32_t)integer_option(L, 1, "i2c_hz", 1000, 5000000);
    options.chip.address = (unsigned)integer_option(L, 1, "address", 0x01, 0x7F);
    options.chip.seed = (uint64_t)integer_option(L, 1, "seed", LUA_MININTEGER, LUA_MAXINTEGER);
    lua_getfield(L, 1, "timing");
    read_timing(L, -1, &options.chip);
    if (lua_getfield(L, 1, "realtime") != LUA_TNIL && !lua_isboolean(L, -1)) {
        return luaL_error(L, "option 'realtime' must be true or false");
    }
    options.realtime = lua_toboolean(L, -1);
    return push_bus(L, &options);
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
    return push_bus(L, &options);
}

struct lcd_port *lcd_attach_fake(lua_State *L, int index, const struct lcd_panel *panel,
                                 const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (!luaL_testudata(L, index, BUS_TYPE)) {
        luaL_error(L, "option 'bus' must come from lcd.fake(), and is a %s",
                   luaL_typename(L, index));
    }
    return lcd_fake_attach(check_bus(L, index), panel, wiring, error);
}

void lcd_bind_fake(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"lines", bus_lines},
        {"codes", bus_codes},
        {"pixel", bus_pixel},
        {"state", bus_state},
        {"log", bus_log},
        {"violations", bus_violations},
        {"elapsed", bus_elapsed},
        {"events", bus_events},
        {"render", bus_render},
        {"png", bus_png},
        {"fail", bus_fail},
        {"heal", bus_heal},
        {"power_cycle", bus_power_cycle},
        {"scramble", bus_scramble},
        {NULL, NULL},
    };
    static const luaL_Reg functions[] = {
        {"fake", new_fake}, {"preview", new_preview}, {NULL, NULL}};
    luaL_newmetatable(L, BUS_TYPE);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    lua_pushcfunction(L, bus_collect);
    lua_setfield(L, -2, "__gc");
    lua_pop(L, 1);
    lua_pushnil(L);
    luaL_setfuncs(L, functions, 1);
}
