/* The fake bus's methods that look at the glass. */
#ifndef LCD_BINDING_FAKE_GLASS_H
#define LCD_BINDING_FAKE_GLASS_H

#include <lua.h>

/* To the table on top of the stack. */
void lcd_add_glass_methods(lua_State *L);

#endif
