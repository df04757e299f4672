/* What lcdctl needs and plain Lua cannot do. Private to lcdctl. */
#ifndef LCD_CLI_SYSTEM_H
#define LCD_CLI_SYSTEM_H

#include <lauxlib.h>
#include <lua.h>

/* Each adds its functions to the module table on top of the stack. */
void cli_bind_converter(lua_State *L);
void cli_bind_devices(lua_State *L);
void cli_bind_editor(lua_State *L);
void cli_bind_input(lua_State *L);

/* Makes a metatable whose __close and __gc are `release`. */
void cli_define_type(lua_State *L, const char *name, const luaL_Reg *methods,
                     lua_CFunction release);

#endif
