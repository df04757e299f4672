/* lcd.font, its methods, and the options that text takes. */
#include <string.h>

#include "canvas.h"

#define FONT_TYPE "lcd.font"

struct font {
    struct lcd_resource resource;
    bool open;
    struct lcd_typeface *typeface; /* NULL for the built-in font */
};

struct lcd_typeface *lcd_check_typeface(lua_State *L, int index) {
    const struct font *font = luaL_checkudata(L, index, FONT_TYPE);
    luaL_argcheck(L, font->open, index, "the font is closed");
    return font->typeface;
}

static enum lcd_text_align align_option(lua_State *L, int argument) {
    static const char *const names[] = {
        [LCD_TEXT_LEFT] = "left", [LCD_TEXT_CENTER] = "center", [LCD_TEXT_RIGHT] = "right"};
    const char *given = lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "";
    enum lcd_text_align align = LCD_TEXT_LEFT;
    while (align < LCD_TEXT_RIGHT && strcmp(given, names[align]) != 0) {
        align++;
    }
    luaL_argcheck(L, strcmp(given, names[align]) == 0, argument,
                  "align must be \"left\", \"center\" or \"right\"");
    return align;
}

void lcd_check_text_options(lua_State *L, int argument, struct lcd_text *text,
                            enum lcd_color *color) {
    for (lua_pushnil(L); lua_next(L, argument); lua_pop(L, 1)) {
        const char *name = lcd_option_name(L, argument);
        if (strcmp(name, "color") == 0) {
            *color = lcd_check_color(L, -1, argument);
        } else if (strcmp(name, "align") == 0) {
            text->align = align_option(L, argument);
        } else if (strcmp(name, "width") == 0) {
            text->width = lcd_integer_option(L, argument, 1, INT32_MAX);
        } else if (strcmp(name, "font") == 0) {
            const struct font *font = luaL_testudata(L, -1, FONT_TYPE);
            luaL_argcheck(L, font, argument, "font must be what lcd.font gives");
            luaL_argcheck(L, font && font->open, argument, "the font is closed");
            text->typeface = lcd_check_typeface(L, -1);
        } else {
            lcd_refuse_option(L, argument, "font, color, align and width");
        }
    }
}

static int font_measure(lua_State *L) {
    luaL_checkudata(L, 1, FONT_TYPE);
    struct lcd_text text = {0};
    text.bytes = luaL_checklstring(L, 2, &text.length);
    if (lua_istable(L, 3)) {
        enum lcd_color unused = LCD_COLOR_ON;
        lcd_check_text_options(L, 3, &text, &unused);
    }
    /* The font last: turning a number into a string can run a finaliser that closes it. */
    text.typeface = lcd_check_typeface(L, 1);
    struct lcd_extent extent;
    struct lcd_error error;
    if (!lcd_text_extent(&text, &extent, &error)) {
        return lcd_push_failure(L, &error);
    }
    lua_pushinteger(L, extent.width);
    lua_pushinteger(L, extent.height);
    return 2;
}

static void release_font(struct lcd_resource *resource) {
    struct font *font = (struct font *)resource;
    lcd_typeface_close(font->typeface);
    *font = (struct font){0};
}

static int font_close(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, FONT_TYPE));
    return 0;
}

static struct font *push_closed_font(lua_State *L) {
    struct font *font = lua_newuserdatauv(L, sizeof *font, 0);
    *font = (struct font){0};
    luaL_setmetatable(L, FONT_TYPE);
    lcd_hold(L, &font->resource, release_font);
    return font;
}

static int new_font(lua_State *L) {
    if (lua_gettop(L) == 0) {
        push_closed_font(L)->open = true;
        return 1;
    }
    const char *path = lcd_check_path(L, 1);
    int size = lua_isnoneornil(L, 2) ? 0 : lcd_check_range(L, 2, "size", 1, LCD_TYPEFACE_MAX_SIZE);
    struct font *font = push_closed_font(L);
    struct lcd_error error;
    font->typeface = lcd_typeface_open(path, size, &error);
    if (!font->typeface) {
        return lcd_push_failure(L, &error);
    }
    font->open = true;
    /* The collector sees a few bytes where there may be megabytes, and would let them pile up. */
    if (lua_gc(L, LUA_GCISRUNNING) == 1) {
        lua_gc(L, LUA_GCSTEP, (int)(lcd_typeface_metrics(font->typeface).memory >> 10));
    }
    return 1;
}

static const luaL_Reg methods[] = {{"measure", font_measure}, {NULL, NULL}};
static const luaL_Reg metamethods[] = {{"__close", font_close}, {"__gc", font_close}, {NULL, NULL}};

void lcd_bind_font(lua_State *L) {
    luaL_newmetatable(L, FONT_TYPE);
    luaL_setfuncs(L, metamethods, 0);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);

    lua_pushcfunction(L, new_font);
    lua_setfield(L, -2, "font");
}
