/* The keys object, for the files that open it and that move its pins. */
#ifndef LCD_BINDING_KEYS_H
#define LCD_BINDING_KEYS_H

#include "binding.h"
#include "keys/keys.h"
#include "port/inputs.h"

#define LCD_KEYS_TYPE "lcd.keys"

/* Its user value is a table from a key's number to its name. */
struct lcd_keys_handle {
    struct lcd_resource resource;
    struct lcd_keys *keys; /* NULL once closed */
    /* Both belong to `keys`, and may be NULL. */
    struct lcd_inputs *fake_pins;
    const struct lcd_key_source *evdev;
};

/* Raises if the keys are closed. The result is good until anything allocates. */
static inline struct lcd_keys_handle *lcd_check_keys(lua_State *L, int index) {
    struct lcd_keys_handle *handle = luaL_checkudata(L, index, LCD_KEYS_TYPE);
    if (!handle->keys) {
        luaL_error(L, "attempt to use closed keys");
    }
    return handle;
}

/* Opens what the plan from lcd.keys, on top of the stack, asks for. On failure the handle may
 * hold a part of it. */
bool lcd_open_key_sources(lua_State *L, struct lcd_keys_handle *, struct lcd_error *);

/* Gives the fake bus its methods for keys, and the module what those need. */
void lcd_bind_fake_keys(lua_State *L);

#endif
