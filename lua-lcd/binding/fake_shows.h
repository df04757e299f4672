/* bus:shows, which is written in lcd/shows.lua, and what that needs of the core. */
#ifndef LCD_BINDING_FAKE_SHOWS_H
#define LCD_BINDING_FAKE_SHOWS_H

#include <lua.h>

int lcd_bus_shows(lua_State *L);

/* To the table on top of the stack. */
void lcd_add_shows_functions(lua_State *L);

#endif
