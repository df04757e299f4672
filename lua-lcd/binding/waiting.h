/* For the functions that wait. */
#ifndef LCD_BINDING_WAITING_H
#define LCD_BINDING_WAITING_H

#include "binding.h"

/* The time on the host's clock when the argument's seconds will have passed; 0 if they have. */
uint64_t lcd_check_deadline(lua_State *L, int argument);

/* The interpreter answers Ctrl-C by setting a hook. This runs it, and so may raise. */
void lcd_run_hook(lua_State *L);

#endif
