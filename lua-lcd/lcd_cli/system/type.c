#include "type.h"

void cli_define_type(lua_State *L, const char *name, const luaL_Reg *methods,
                     lua_CFunction release) {
    const luaL_Reg metamethods[] = {{"__close", release}, {"__gc", release}, {NULL, NULL}};
    luaL_newmetatable(L, name);
    luaL_setfuncs(L, metamethods, 0);
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}
