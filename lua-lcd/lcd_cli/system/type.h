/* Userdata types that hold something to give back. */
#ifndef LCD_CLI_TYPE_H
#define LCD_CLI_TYPE_H

#include <lauxlib.h>

/* Makes a metatable whose __close and __gc are `release`. */
void cli_define_type(lua_State *L, const char *name, const luaL_Reg *methods,
                     lua_CFunction release);

#endif
