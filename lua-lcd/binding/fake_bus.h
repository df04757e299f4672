/* The userdata that holds a fake bus. */
#ifndef LCD_BINDING_FAKE_BUS_H
#define LCD_BINDING_FAKE_BUS_H

#include "binding.h"
#include "emulator/fake.h"

#define LCD_FAKE_TYPE "lcd.fake"

/* Pushes the metatable, with no methods yet. */
void lcd_push_fake_type(lua_State *L);

/* Its first user value is what bus:shows knows of the display that was last opened on it, and its
 * second is for the keys. */
void lcd_push_fake(lua_State *L, const struct lcd_fake_options *options);

struct lcd_fake *lcd_check_fake(lua_State *L, int index);

/* Locks the bus; raises unless it holds a module by now. No Lua call may raise until the unlock. */
struct lcd_emulator *lcd_lock_module(lua_State *L, struct lcd_fake *fake);

#endif
