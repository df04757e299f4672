/* Looks at device nodes. Nothing here opens one for writing. */
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

static int push_paths(lua_State *L) {
    const glob_t *found = lua_touserdata(L, 1);
    lua_newtable(L);
    for (size_t index = 0; index < found->gl_pathc; index++) {
        lua_pushstring(L, found->gl_pathv[index]);
        lua_rawseti(L, -2, (lua_Integer)index + 1);
    }
    return 1;
}

/* list(pattern): the paths that match. */
static int list(lua_State *L) {
    glob_t found = {0};
    glob(luaL_checkstring(L, 1), 0, NULL, &found);
    /* Protected, so that the list is freed even if Lua runs out of memory. */
    lua_pushcfunction(L, push_paths);
    lua_pushlightuserdata(L, &found);
    int status = lua_pcall(L, 1, 1, 0);
    globfree(&found);
    return status == LUA_OK ? 1 : lua_error(L);
}

/* resolve(path): with no symbolic link in it, or as it was. */
static int resolve(lua_State *L) {
    char resolved[PATH_MAX];
    const char *path = luaL_checkstring(L, 1);
    lua_pushstring(L, realpath(path, resolved) ? resolved : path);
    return 1;
}

/* access(path): whether this process may read and write it; then the group that may, if any. */
static int check_access(lua_State *L) {
    const char *path = luaL_checkstring(L, 1);
    struct stat node;
    lua_pushboolean(L, access(path, R_OK | W_OK) == 0);
    if (stat(path, &node) != 0 || node.st_gid == 0 || !(node.st_mode & S_IWGRP)) {
        return 1;
    }
    const struct group *owner = getgrgid(node.st_gid);
    lua_pushstring(L, owner ? owner->gr_name : NULL);
    return 2;
}

/* gpio_chip(path): its label and its number of lines. */
static int gpio_chip(lua_State *L) {
    struct gpiochip_info info = {0};
    int fd = open(luaL_checkstring(L, 1), O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) {
        return 0;
    }
    int status = ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);
    close(fd);
    lua_pushlstring(L, info.label, strnlen(info.label, sizeof info.label));
    lua_pushinteger(L, info.lines);
    return status == 0 ? 2 : 0;
}

void cli_bind_devices(lua_State *L) {
    static const luaL_Reg functions[] = {{"list", list},
                                         {"resolve", resolve},
                                         {"access", check_access},
                                         {"gpio_chip", gpio_chip},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
