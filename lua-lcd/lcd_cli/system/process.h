/* This process: its environment, its terminal, its kernel and Ctrl-C. */
#ifndef LCD_CLI_PROCESS_H
#define LCD_CLI_PROCESS_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_process(lua_State *L);

#endif
