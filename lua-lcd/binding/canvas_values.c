/* The arguments and options that canvases, fonts and images have in common. */
#include <string.h>

#include "canvas.h"

const char *lcd_check_path(lua_State *L, int argument) {
    size_t length = 0;
    const char *path = luaL_checklstring(L, argument, &length);
    luaL_argcheck(L, strlen(path) == length, argument, "the path contains a zero byte");
    return path;
}

enum lcd_color lcd_check_color(lua_State *L, int index, int argument) {
    int type = lua_type(L, index);
    if (type <= LUA_TNIL || (type == LUA_TNUMBER && lua_tonumber(L, index) == 1)) {
        return LCD_COLOR_ON;
    }
    if (type == LUA_TNUMBER && lua_tonumber(L, index) == 0) {
        return LCD_COLOR_OFF;
    }
    luaL_argcheck(L, type == LUA_TSTRING && strcmp(lua_tostring(L, index), "xor") == 0, argument,
                  "color must be 1, 0 or \"xor\"");
    return LCD_COLOR_XOR;
}

const char *lcd_option_name(lua_State *L, int argument) {
    luaL_argcheck(L, lua_type(L, -2) == LUA_TSTRING, argument,
                  "options have names, as in { width = 128 }");
    return lua_tostring(L, -2);
}

int lcd_integer_option(lua_State *L, int argument, int low, int high) {
    int is_integer = 0;
    lua_Integer value = lua_tointegerx(L, -1, &is_integer);
    if (!is_integer || value < low || value > high) {
        luaL_argerror(L, argument,
                      lua_pushfstring(L, "%s must be an integer from %d to %d",
                                      lcd_option_name(L, argument), low, high));
    }
    return (int)value;
}

int lcd_refuse_option(lua_State *L, int argument, const char *known) {
    char name[80];
    lcd_escape(name, sizeof name, lcd_option_name(L, argument));
    return luaL_argerror(L, argument,
                         lua_pushfstring(L, "unknown option '%s'; there are %s", name, known));
}
