/* Looks at device nodes, and asks who answers on an I2C bus. */
#ifndef LCD_CLI_DEVICES_H
#define LCD_CLI_DEVICES_H

#include <lua.h>

/* Adds the functions to the module table on top of the stack. */
void cli_bind_devices(lua_State *L);

#endif
