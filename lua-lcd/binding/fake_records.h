/* The fake bus's methods that give the chips' registers, and what they have been through. */
#ifndef LCD_BINDING_FAKE_RECORDS_H
#define LCD_BINDING_FAKE_RECORDS_H

#include <lua.h>

/* To the table on top of the stack. */
void lcd_add_record_methods(lua_State *L);

#endif
