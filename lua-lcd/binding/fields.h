/* Each reads a field of the table on top of the stack, which the Lua side has already checked. */
#ifndef LCD_BINDING_FIELDS_H
#define LCD_BINDING_FIELDS_H

#include "binding.h"

double lcd_get_number(lua_State *L, const char *key, double absent);
int lcd_get_integer(lua_State *L, const char *key); /* 0 if absent */
bool lcd_get_flag(lua_State *L, const char *key);
int lcd_get_choice(lua_State *L, const char *key, const char *const choices[]); /* 0 if absent */

/* Leaves `buffer` as it is unless the field is a string. */
void lcd_get_string(lua_State *L, const char *key, char *buffer, size_t size);

#endif
