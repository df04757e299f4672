#include "converter.h"

#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

#include "type.h"

#define CONVERTER_TYPE "lcd_cli.converter"

enum { STEP_BYTES = 16384 };

struct converter {
    iconv_t state;
    bool open;
    size_t unit; /* bytes to skip after a fault, to stay in step */
};

static int release(lua_State *L) {
    struct converter *converter = luaL_checkudata(L, 1, CONVERTER_TYPE);
    if (converter->open) {
        converter->open = false;
        iconv_close(converter->state);
    }
    return 0;
}

/* NUL is one code unit long in every encoding. */
static size_t measure_unit(iconv_t state) {
    char zeros[4] = {0}, out[1];
    char *from = zeros, *to = out;
    size_t left = sizeof zeros, room = sizeof out;
    iconv(state, &from, &left, &to, &room);
    iconv(state, NULL, NULL, NULL, NULL);
    return left < sizeof zeros ? sizeof zeros - left : 1;
}

/* converter(encoding): nil if the C library does not know it. */
static int new_converter(lua_State *L) {
    const char *encoding = luaL_checkstring(L, 1);
    struct converter *converter = lua_newuserdatauv(L, sizeof *converter, 0);
    converter->open = false;
    luaL_setmetatable(L, CONVERTER_TYPE);
    /* Measured apart, since a converter that has read anything no longer looks for a mark. */
    iconv_t trial = iconv_open("UTF-8", encoding);
    if ((intptr_t)trial == -1) {
        return 0;
    }
    converter->unit = measure_unit(trial);
    iconv_close(trial);
    converter->state = iconv_open("UTF-8", encoding);
    converter->open = (intptr_t)converter->state != -1;
    return converter->open ? 1 : 0;
}

/* converter:convert(bytes): the text, with ? for each fault; the bytes of an unfinished character;
 * and the position of the first fault, if any. */
static int convert(lua_State *L) {
    struct converter *converter = luaL_checkudata(L, 1, CONVERTER_TYPE);
    luaL_argcheck(L, converter->open, 1, "closed");
    size_t left;
    const char *start = luaL_checklstring(L, 2, &left), *fault = NULL;
    char *from = (char *)start;
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    for (int problem = 0; left > 0 && problem != EINVAL;) {
        char *to = luaL_prepbuffsize(&text, STEP_BYTES);
        size_t room = STEP_BYTES;
        problem = iconv(converter->state, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        luaL_addsize(&text, STEP_BYTES - room);
        if (problem == EILSEQ) {
            size_t skip = left < converter->unit ? left : converter->unit;
            fault = fault ? fault : from;
            from += skip;
            left -= skip;
            luaL_addchar(&text, '?');
        }
    }
    luaL_pushresult(&text);
    lua_pushlstring(L, from, left);
    if (!fault) {
        return 2;
    }
    lua_pushinteger(L, fault - start + 1);
    return 3;
}

/* converter:finish(): a letter that was held back in case an accent followed. */
static int finish(lua_State *L) {
    struct converter *converter = luaL_checkudata(L, 1, CONVERTER_TYPE);
    luaL_argcheck(L, converter->open, 1, "closed");
    char text[64], *to = text;
    size_t room = sizeof text;
    iconv(converter->state, NULL, NULL, &to, &room);
    lua_pushlstring(L, text, sizeof text - room);
    return 1;
}

void cli_bind_converter(lua_State *L) {
    static const luaL_Reg methods[] = {{"convert", convert}, {"finish", finish}, {NULL, NULL}};
    cli_define_type(L, CONVERTER_TYPE, methods, release);
    lua_pushcfunction(L, new_converter);
    lua_setfield(L, -2, "converter");
}
