#include "binding.h"

void lcd_bind_text(lua_State *L) {
    lua_getfield(L, -1, "features");
    lua_pushboolean(L, LCD_HAVE_FRIBIDI);
    lua_setfield(L, -2, "fribidi");
    lua_pushboolean(L, LCD_HAVE_ICU);
    lua_setfield(L, -2, "icu");
    lua_pop(L, 1);
}
