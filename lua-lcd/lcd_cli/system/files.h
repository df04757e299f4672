/* Replaces a file whole or not at all. */
#ifndef LCD_CLI_FILES_H
#define LCD_CLI_FILES_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_files(lua_State *L);

#endif
