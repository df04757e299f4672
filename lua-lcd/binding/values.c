/* Arguments and results, as every part of the module reads and gives them. */
#include <string.h>

#include "binding.h"

int lcd_push_failure(lua_State *L, const struct lcd_error *error) {
    luaL_pushfail(L);
    lua_pushstring(L, error->message);
    lua_pushinteger(L, error->code);
    return 3;
}

int lcd_push_result(lua_State *L, bool succeeded, const struct lcd_error *error) {
    if (!succeeded) {
        return lcd_push_failure(L, error);
    }
    lua_pushboolean(L, true);
    return 1;
}

int lcd_check_range(lua_State *L, int argument, const char *what, int low, int high) {
    lua_Integer value = luaL_checkinteger(L, argument);
    if (value < low || value > high) {
        luaL_argerror(
            L, argument,
            lua_pushfstring(L, "%s %I is out of range, %d to %d", what, value, low, high));
    }
    return (int)value;
}

bool lcd_check_flag(lua_State *L, int argument) {
    luaL_argexpected(L, lua_isboolean(L, argument) || lua_isnil(L, argument), argument, "boolean");
    return lua_toboolean(L, argument);
}

int lcd_check_choice(lua_State *L, int argument, const char *absent, const char *const choices[]) {
    const char *name = absent ? luaL_optstring(L, argument, absent) : luaL_checkstring(L, argument);
    for (int index = 0; choices[index]; index++) {
        if (strcmp(choices[index], name) == 0) {
            return index;
        }
    }
    char shown[64];
    lcd_escape(shown, sizeof shown, name);
    lua_pushfstring(L, "'%s' is none of '%s'", shown, choices[0]);
    for (int index = 1; choices[index]; index++) {
        lua_pushfstring(L, ", '%s'", choices[index]);
        lua_concat(L, 2);
    }
    return luaL_argerror(L, argument, lua_tostring(L, -1));
}
