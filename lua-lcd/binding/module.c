/* The module's opener. */
#include "binding.h"

__attribute__((visibility("default"))) int luaopen_lcd_core(lua_State *L) {
    luaL_checkversion(L);
    lua_newtable(L);
    lua_newtable(L);
    lua_setfield(L, -2, "features");

    lcd_bind_resources(L);
    lcd_bind_display(L);
    lcd_bind_canvas(L);
    lcd_bind_fake(L);
    lcd_bind_keys(L);
    lcd_bind_loop(L);
    lcd_bind_text(L);
    return 1;
}
