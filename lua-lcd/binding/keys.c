#include "binding.h"

void lcd_bind_keys(lua_State *L) {
    (void)L;
}
