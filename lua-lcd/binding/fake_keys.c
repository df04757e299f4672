/* Moves the fake bus's input pins, for lcd.fake_keys. */
#include <stdlib.h>

#include "base/clock.h"
#include "emulator/keys/contacts.h"
#include "fake_bus.h"
#include "keys.h"

struct contact {
    struct lcd_keys_handle *handle;
    int line;
    bool new_level;
    bool level; /* for the move in progress */
};

/* Raises unless this process may move the keys. */
static struct lcd_keys_handle *check_own_keys(lua_State *L) {
    struct lcd_keys_handle *handle = lcd_check_keys(L, 1);
    struct lcd_error error;
    if (!lcd_keys_check_owner(handle->keys, &error)) {
        luaL_error(L, "%s", error.message);
    }
    return handle;
}

static struct contact check_contact(lua_State *L, int last_line) {
    struct lcd_keys_handle *handle = check_own_keys(L);
    luaL_argcheck(L, handle->fake_pins, 1, "these keys have no pins on a fake bus");
    return (struct contact){.handle = handle, .line = lcd_check_range(L, 2, "line", 0, last_line)};
}

static void set_pin(void *context, uint64_t now) {
    const struct contact *contact = context;
    lcd_emu_set_pin(contact->handle->fake_pins, contact->line, contact->level, now);
}

static void move_pin(void *context, bool moved, uint64_t duration) {
    struct contact *contact = context;
    contact->level = moved == contact->new_level;
    lcd_keys_pass(contact->handle->keys, set_pin, contact, duration);
}

/* move_button(keys, line, level) */
static int move_button(lua_State *L) {
    struct contact contact = check_contact(L, LCD_MAX_INPUTS - 1);
    contact.new_level = lua_toboolean(L, 3);
    if (lcd_emu_pin_level(contact.handle->fake_pins, contact.line) != contact.new_level) {
        lcd_emu_bounce_button(move_pin, &contact);
    }
    return 0;
}

/* turn_encoder(keys, line of A, transitions) */
static int turn_encoder(lua_State *L) {
    struct contact contact = check_contact(L, LCD_MAX_INPUTS - 2);
    const struct lcd_inputs *pins = contact.handle->fake_pins;
    int line_a = contact.line;
    lua_Integer transitions = luaL_checkinteger(L, 3);
    for (long long left = llabs(transitions); left > 0; left--) {
        bool a = lcd_emu_pin_level(pins, line_a), b = lcd_emu_pin_level(pins, line_a + 1);
        contact.line = lcd_emu_encoder_moves_a(a, b, transitions > 0) ? line_a : line_a + 1;
        contact.new_level = !lcd_emu_pin_level(pins, contact.line);
        lcd_emu_bounce_encoder(move_pin, &contact);
    }
    return 0;
}

struct board_key {
    struct lcd_keys *keys;
    struct lcd_fake *fake;
    const char *name;
    bool new_state, down;
};

static void set_board_key(void *context, uint64_t now) {
    const struct board_key *key = context;
    (void)now;
    lcd_fake_press(key->fake, key->name, key->down);
}

static void move_chip_contact(void *context, bool moved, uint64_t duration) {
    struct board_key *key = context;
    key->down = moved == key->new_state;
    lcd_keys_pass(key->keys, set_board_key, key, duration);
}

/* move_board_key(keys, bus, name, down) */
static int move_board_key(lua_State *L) {
    struct board_key key = {.name = luaL_checkstring(L, 3), .new_state = lua_toboolean(L, 4)};
    key.fake = lcd_check_fake(L, 2);
    key.keys = check_own_keys(L)->keys;
    lcd_emu_bounce_button(move_chip_contact, &key);
    return 0;
}

/* pass_key_time(keys, seconds) */
static int pass_key_time(lua_State *L) {
    uint64_t duration = (uint64_t)(luaL_checknumber(L, 2) * (double)LCD_SECOND);
    lcd_keys_pass(check_own_keys(L)->keys, NULL, NULL, duration);
    return 0;
}

/* Calls the function of lcd.fake_keys that its upvalue names, and blames the caller for errors. */
static int call_lua_method(lua_State *L) {
    luaL_checkudata(L, 1, LCD_FAKE_TYPE);
    lua_getglobal(L, "require");
    lua_pushliteral(L, "lcd.fake_keys");
    lua_call(L, 1, 1);
    lua_getfield(L, -1, lua_tostring(L, lua_upvalueindex(1)));
    lua_insert(L, 1);
    lua_pop(L, 1);
    if (lua_pcall(L, lua_gettop(L) - 1, 1, 0) != LUA_OK) {
        return luaL_error(L, "%s", luaL_tolstring(L, -1, NULL));
    }
    return 1;
}

void lcd_bind_fake_keys(lua_State *L) {
    static const luaL_Reg functions[] = {{"move_button", move_button},
                                         {"turn_encoder", turn_encoder},
                                         {"move_board_key", move_board_key},
                                         {"pass_key_time", pass_key_time},
                                         {NULL, NULL}};
    static const char *const methods[] = {"press", "release", "turn", NULL};
    luaL_setfuncs(L, functions, 0);
    luaL_getmetatable(L, LCD_FAKE_TYPE);
    lua_getfield(L, -1, "__index");
    for (const char *const *name = methods; *name; name++) {
        lua_pushstring(L, *name);
        lua_pushcclosure(L, call_lua_method, 1);
        lua_setfield(L, -2, *name);
    }
    lua_pop(L, 2);
}
