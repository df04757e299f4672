#include "binding.h"

void lcd_bind_loop(lua_State *L) {
    (void)L;
}
