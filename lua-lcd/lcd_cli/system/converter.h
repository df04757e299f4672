/* iconv, as a stream into UTF-8. */
#ifndef LCD_CLI_CONVERTER_H
#define LCD_CLI_CONVERTER_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_converter(lua_State *L);

#endif
