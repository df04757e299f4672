/* A C program that runs a Lua script with lua-lcd, and lives on after the Lua state is gone.
 *
 *   cc embed.c $(pkg-config --cflags --libs lua5.4) -o embed
 *   ./embed screen.lua
 *
 * It needs to do nothing for the displays: lua_close flushes them, ends their threads and releases
 * their devices. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <lauxlib.h>
#include <lualib.h>

static bool run_script(const char *path) {
    lua_State *L = luaL_newstate();
    if (!L) {
        return false;
    }
    luaL_openlibs(L);
    bool succeeded = luaL_dofile(L, path) == LUA_OK;
    if (!succeeded) {
        fprintf(stderr, "%s\n", luaL_tolstring(L, -1, NULL));
    }
    lua_close(L);
    return succeeded;
}

int main(int count, char **arguments) {
    if (count < 2) {
        fprintf(stderr, "usage: %s SCRIPT...\n", arguments[0]);
        return EXIT_FAILURE;
    }
    for (int index = 1; index < count; index++) {
        if (!run_script(arguments[index])) {
            return EXIT_FAILURE;
        }
        /* The host's own work would go here. */
        nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
    }
    puts("the host is still running");
    return EXIT_SUCCESS;
}
