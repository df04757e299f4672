/* Line editing, completion and history, from the readline library if the machine has it. */
#ifndef LCD_CLI_EDITOR_H
#define LCD_CLI_EDITOR_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_editor(lua_State *L);

#endif
