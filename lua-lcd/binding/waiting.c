#include "waiting.h"

#include <math.h>

#include "base/clock.h"

static int do_nothing(lua_State *L) {
    (void)L;
    return 0;
}

void lcd_run_hook(lua_State *L) {
    lua_pushcfunction(L, do_nothing);
    lua_call(L, 0, 0);
}

uint64_t lcd_check_deadline(lua_State *L, int argument) {
    const double forever = 1e9;
    double seconds = luaL_checknumber(L, argument);
    luaL_argcheck(L, !isnan(seconds), argument, "the time is not a number");
    if (seconds <= 0) {
        return 0;
    }
    return lcd_clock_now() + (uint64_t)((seconds < forever ? seconds : forever) * 1e9);
}
