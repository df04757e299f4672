#include "process.h"

#include <lauxlib.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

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

/* kernel(): its name, release and machine. */
static int kernel(lua_State *L) {
    struct utsname names;
    if (uname(&names) != 0) {
        return luaL_fileresult(L, false, "uname");
    }
    lua_pushfstring(L, "%s %s %s", names.sysname, names.release, names.machine);
    return 1;
}

void cli_bind_process(lua_State *L) {
    static const luaL_Reg functions[] = {{"set_environment", set_environment},
                                         {"is_terminal", is_terminal},
                                         {"die_of_interrupt", die_of_interrupt},
                                         {"kernel", kernel},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    sigaction(SIGINT, NULL, lua_newuserdatauv(L, sizeof(struct sigaction), 0));
    lua_pushcclosure(L, rearm_interrupt, 1);
    lua_setfield(L, -2, "rearm_interrupt");
}
