/* What the parts of the Lua C module share. */
#ifndef LCD_BINDING_H
#define LCD_BINDING_H

#include <lauxlib.h>
#include <lua.h>

#include "base/error.h"
#include "base/panel.h"
#include "canvas/canvas.h"
#include "port/port.h"

#if LUA_VERSION_NUM != 504
#error "lua-lcd needs the headers of Lua 5.4"
#endif

/* Each adds its functions to the module table on top of the stack, and what the build has to
 * that table's `features`. */
void lcd_bind_display(lua_State *L);
void lcd_bind_canvas(lua_State *L);
void lcd_bind_fake(lua_State *L);
void lcd_bind_keys(lua_State *L);
void lcd_bind_loop(lua_State *L);
void lcd_bind_text(lua_State *L);

/* The first member of a userdata that owns something outside Lua. All zeros holds nothing. */
struct lcd_resource {
    struct lcd_resource *next, **link;
    void (*release)(struct lcd_resource *);
};

void lcd_bind_resources(lua_State *L);

/* Has `release` called once: by lcd_release, which the userdata's __gc must call, or else by
 * lua_close. Raises if it is too late for that, so acquire only afterwards. */
void lcd_hold(lua_State *L, struct lcd_resource *resource, void (*release)(struct lcd_resource *));
void lcd_release(struct lcd_resource *resource);

/* Pushes `nil, message, errno` and returns 3. */
int lcd_push_failure(lua_State *L, const struct lcd_error *error);

/* Pushes `true`, or the failure. */
int lcd_push_result(lua_State *L, bool succeeded, const struct lcd_error *error);

/* Raises unless the argument is an integer from `low` to `high`; the message names `what`. */
int lcd_check_range(lua_State *L, int argument, const char *what, int low, int high);

/* Raises unless the argument is true, false or nil: 0 would count as true. */
bool lcd_check_flag(lua_State *L, int argument);

/* As luaL_checkoption, but the message lists the choices. */
int lcd_check_choice(lua_State *L, int argument, const char *absent, const char *const choices[]);

/* Pushes a blank canvas that lives wholly in Lua's memory. If its first user value is a function,
 * each drawing method ends by calling it, and returns what it returns if that starts with nil. */
struct lcd_canvas *lcd_push_canvas(lua_State *L, int width, int height);

/* Connects to the fake bus at `index`; raises if that is none. The port keeps the emulator alive
 * by itself. NULL on failure. */
struct lcd_port *lcd_attach_fake(lua_State *L, int index, const struct lcd_panel *panel,
                                 const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
