/* lcd.image. */
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "canvas/image.h"

enum { PATH_ARGUMENT = 1, OPTIONS_ARGUMENT = 2 };

static bool boolean_option(lua_State *L, const char *name) {
    if (!lua_isboolean(L, -1)) {
        luaL_argerror(L, OPTIONS_ARGUMENT, lua_pushfstring(L, "%s must be true or false", name));
    }
    return lua_toboolean(L, -1);
}

static void read_option(lua_State *L, const char *name, struct lcd_image_options *options) {
    if (strcmp(name, "width") == 0) {
        options->width = lcd_integer_option(L, OPTIONS_ARGUMENT, 1, LCD_CANVAS_MAX_SIDE);
    } else if (strcmp(name, "height") == 0) {
        options->height = lcd_integer_option(L, OPTIONS_ARGUMENT, 1, LCD_CANVAS_MAX_SIDE);
    } else if (strcmp(name, "threshold") == 0) {
        options->threshold = lcd_integer_option(L, OPTIONS_ARGUMENT, 1, UINT8_MAX);
    } else if (strcmp(name, "dither") == 0) {
        options->dither = boolean_option(L, name);
    } else if (strcmp(name, "invert") == 0) {
        options->invert = boolean_option(L, name);
    } else if (strcmp(name, "enlarge") == 0) {
        options->only_shrink = !boolean_option(L, name);
    } else {
        lcd_refuse_option(L, OPTIONS_ARGUMENT,
                          "width, height, enlarge, dither, threshold and invert");
    }
}

static struct lcd_image_options check_options(lua_State *L) {
    struct lcd_image_options options = {.threshold = LCD_IMAGE_DEFAULT_THRESHOLD};
    if (lua_isnoneornil(L, OPTIONS_ARGUMENT)) {
        return options;
    }
    luaL_checktype(L, OPTIONS_ARGUMENT, LUA_TTABLE);
    for (lua_pushnil(L); lua_next(L, OPTIONS_ARGUMENT); lua_pop(L, 1)) {
        read_option(L, lcd_option_name(L, OPTIONS_ARGUMENT), &options);
    }
    return options;
}

static int push_copy(lua_State *L) {
    const struct lcd_canvas *picture = lua_touserdata(L, 1);
    lcd_canvas_load(lcd_push_canvas(L, picture->width, picture->height), picture->bits);
    return 1;
}

static int new_image(lua_State *L) {
    const char *path = lcd_check_path(L, PATH_ARGUMENT);
    struct lcd_image_options options = check_options(L);
    struct lcd_canvas picture;
    struct lcd_error error;
    if (!lcd_image_load(path, &options, &picture, &error)) {
        return lcd_push_failure(L, &error);
    }
    /* Protected, so that the picture is freed even if Lua runs out of memory. */
    lua_pushcfunction(L, push_copy);
    lua_pushlightuserdata(L, &picture);
    int status = lua_pcall(L, 1, 1, 0);
    free(picture.bits);
    return status == LUA_OK ? 1 : lua_error(L);
}

void lcd_bind_image(lua_State *L) {
    lua_pushcfunction(L, new_image);
    lua_setfield(L, -2, "image");
}
