/* The module's opener, and the helpers that its parts share. */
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

__attribute__((visibility("default"))) int luaopen_lcd_core(lua_State *L) {
    luaL_checkversion(L);
    lua_newtable(L);
    lua_newtable(L);
    lua_setfield(L, -2, "features");

    lcd_bind_resources(L);
    lcd_bind_display(L);
    lcd_bind_canvas(L);
    lcd_bind_fake(L);
    return 1;
}
