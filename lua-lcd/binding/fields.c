#include "fields.h"

double lcd_get_number(lua_State *L, const char *key, double absent) {
    double number = lua_getfield(L, -1, key) == LUA_TNUMBER ? lua_tonumber(L, -1) : absent;
    lua_pop(L, 1);
    return number;
}

int lcd_get_integer(lua_State *L, const char *key) {
    return (int)lcd_get_number(L, key, 0);
}

bool lcd_get_flag(lua_State *L, const char *key) {
    lua_getfield(L, -1, key);
    bool flag = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return flag;
}

int lcd_get_choice(lua_State *L, const char *key, const char *const choices[]) {
    lua_getfield(L, -1, key);
    int choice = luaL_checkoption(L, lua_gettop(L), choices[0], choices);
    lua_pop(L, 1);
    return choice;
}

void lcd_get_string(lua_State *L, const char *key, char *buffer, size_t size) {
    if (lua_getfield(L, -1, key) == LUA_TSTRING) {
        snprintf(buffer, size, "%s", lua_tostring(L, -1));
    }
    lua_pop(L, 1);
}
