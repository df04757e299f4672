#include "devices.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <lauxlib.h>
#include <limits.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* glibc's ioctl takes an unsigned long, and musl's an int. */
#ifdef __GLIBC__
typedef unsigned long ioctl_request;
#else
typedef int ioctl_request;
#endif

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
    int status = ioctl(fd, (ioctl_request)GPIO_GET_CHIPINFO_IOCTL, &info);
    close(fd);
    lua_pushlstring(L, info.label, strnlen(info.label, sizeof info.label));
    lua_pushinteger(L, info.lines);
    return status == 0 ? 2 : 0;
}

/* As i2cdetect does it: an address with no data, which changes nothing in most chips. That can
 * corrupt some EEPROMs, so where those live one byte is read instead. */
static const char *probe_address(int fd, unsigned long address, unsigned long functions,
                                 bool reads) {
    reads |= (address >= 0x30 && address <= 0x37) || (address >= 0x50 && address <= 0x5F);
    union i2c_smbus_data byte;
    struct i2c_smbus_ioctl_data request = {.read_write = reads ? I2C_SMBUS_READ : I2C_SMBUS_WRITE,
                                           .size = reads ? I2C_SMBUS_BYTE : I2C_SMBUS_QUICK,
                                           .data = reads ? &byte : NULL};
    if (ioctl(fd, I2C_SLAVE, address) != 0) {
        return errno == EBUSY ? "claimed" : "unknown";
    }
    if (!(functions & (reads ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_QUICK))) {
        return "unknown";
    }
    if (ioctl(fd, I2C_SMBUS, &request) == 0) {
        return "present";
    }
    return errno == EOPNOTSUPP ? "unknown" : "absent";
}

/* i2c_probe(path, address [, by_reading]): "present", "absent", "claimed" by a kernel driver, or
 * "unknown" if the adapter has no safe way to ask; or nil and a message. */
static int i2c_probe(lua_State *L) {
    const char *path = luaL_checkstring(L, 1);
    lua_Integer address = luaL_checkinteger(L, 2);
    luaL_argcheck(L, address >= 0x08 && address <= 0x77, 2, "not an I2C address");
    int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) {
        return luaL_fileresult(L, false, path);
    }
    unsigned long functions = 0;
    const char *answer =
        ioctl(fd, I2C_FUNCS, &functions) == 0
            ? probe_address(fd, (unsigned long)address, functions, lua_toboolean(L, 3))
            : "unknown";
    close(fd);
    lua_pushstring(L, answer);
    return 1;
}

void cli_bind_devices(lua_State *L) {
    static const luaL_Reg functions[] = {{"list", list},           {"resolve", resolve},
                                         {"access", check_access}, {"gpio_chip", gpio_chip},
                                         {"i2c_probe", i2c_probe}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
