/* Standard input as it arrives, and a terminal that gives single keys. */
#ifndef LCD_CLI_INPUT_H
#define LCD_CLI_INPUT_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_input(lua_State *L);

#endif
