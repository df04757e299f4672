#include "binding.h"

void lcd_bind_text(lua_State *L) {
    (void)L;
}
