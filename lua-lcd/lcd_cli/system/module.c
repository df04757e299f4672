/* The opener of lcd_cli.system, and its functions that concern the process. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "system.h"

void cli_define_type(lua_State *L, const char *name, const luaL_Reg *methods,
                     lua_CFunction release) {
    const luaL_Reg metamethods[] = {{"__close", release}, {"__gc", release}, {NULL, NULL}};
    luaL_newmetatable(L, name);
    luaL_setfuncs(L, metamethods, 0);
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

static int set_environment(lua_State *L) {
    const char *name = luaL_checkstring(L, 1), *value = luaL_checkstring(L, 2);
    return luaL_fileresult(L, setenv(name, value, 1) == 0, name);
}

static int is_terminal(lua_State *L) {
    lua_pushboolean(L, isatty((int)luaL_checkinteger(L, 1)));
    return 1;
}

/* The interpreter turns one Ctrl-C into an error and lets the next one kill. This puts back the
 * handler that was there when the module was loaded. */
static int rearm_interrupt(lua_State *L) {
    sigaction(SIGINT, lua_touserdata(L, lua_upvalueindex(1)), NULL);
    return 0;
}

/* A shell leaves a loop on Ctrl-C only if the command died of it. */
static int die_of_interrupt(lua_State *L) {
    (void)L;
    fflush(NULL);
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
    return 0;
}

__attribute__((visibility("default"))) int luaopen_lcd_cli_system(lua_State *L) {
    static const luaL_Reg functions[] = {{"set_environment", set_environment},
                                         {"is_terminal", is_terminal},
                                         {"die_of_interrupt", die_of_interrupt},
                                         {NULL, NULL}};
    luaL_newlib(L, functions);
    sigaction(SIGINT, NULL, lua_newuserdatauv(L, sizeof(struct sigaction), 0));
    lua_pushcclosure(L, rearm_interrupt, 1);
    lua_setfield(L, -2, "rearm_interrupt");

    cli_bind_converter(L);
    cli_bind_devices(L);
    cli_bind_editor(L);
    cli_bind_input(L);
    return 1;
}
