/* The life of a display object. */
#include "display.h"

#include "canvas.h"

static bool close_handle(struct lcd_handle *handle, struct lcd_error *error) {
    struct lcd_display *display = handle->display;
    handle->display = NULL;
    return !display || lcd_display_close(display, error);
}

static void discard(struct lcd_resource *resource) {
    struct lcd_error error;
    close_handle((struct lcd_handle *)resource, &error);
}

static int display_close(lua_State *L) {
    struct lcd_error error;
    return lcd_push_result(L, close_handle(luaL_checkudata(L, 1, LCD_DISPLAY_TYPE), &error),
                           &error);
}

static int display_discard(lua_State *L) {
    lcd_release(luaL_checkudata(L, 1, LCD_DISPLAY_TYPE));
    return 0;
}

/* open(config [, fake bus]) */
static int open_display(lua_State *L) {
    struct lcd_config config;
    struct lcd_error error;
    lcd_check_config(L, 1, &config);
    lua_settop(L, 2);
    lua_getfield(L, 1, "autoflush");
    struct lcd_handle *handle = lua_newuserdatauv(L, sizeof *handle, LCD_DISPLAY_VALUES);
    *handle = (struct lcd_handle){.autoflush = lua_toboolean(L, -2)};
    luaL_setmetatable(L, LCD_DISPLAY_TYPE);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, LCD_CONFIG_VALUE);
    lcd_hold(L, &handle->resource, discard);

    struct lcd_port *port = lua_isnil(L, 2)
                                ? lcd_linux_port_open(&config.wiring, &error)
                                : lcd_attach_fake(L, 2, &config.panel, &config.wiring, &error);
    handle->display = port ? lcd_display_open(&config, port, &error) : NULL;
    return handle->display ? 1 : lcd_push_failure(L, &error);
}

static int config_of(lua_State *L) {
    lua_settop(L, 1);
    if (lcd_check_surface(L).layer) {
        lua_getiuservalue(L, 1, LCD_DISPLAY_VALUE);
    }
    lua_getiuservalue(L, -1, LCD_CONFIG_VALUE);
    return 1;
}

/* font_cell(font): the width and height of its cells; nothing for the built-in font. */
static int font_cell(lua_State *L) {
    const struct lcd_typeface *typeface = lcd_check_typeface(L, 1);
    if (!typeface) {
        return 0;
    }
    struct lcd_typeface_metrics metrics = lcd_typeface_metrics(typeface);
    lua_pushinteger(L, metrics.advance);
    lua_pushinteger(L, metrics.height);
    return 2;
}

void lcd_bind_display(lua_State *L) {
    static const luaL_Reg metamethods[] = {{"__gc", display_discard},
                                           {"__close", display_discard},
                                           {"__tostring", lcd_surface_tostring},
                                           {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"close", display_close}, {"chip", lcd_display_chip}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"open", open_display},
                                         {"config_of", config_of},
                                         {"dims_colors", lcd_dims_colors},
                                         {"font_cell", font_cell},
                                         {"set_light", lcd_set_light},
                                         {"define_glyphs", lcd_define_glyphs},
                                         {"glyph_character", lcd_glyph_character},
                                         {NULL, NULL}};
    lcd_register_chip(L);
    lcd_bind_layer(L);
    lcd_bind_controllers(L);
    luaL_newmetatable(L, LCD_DISPLAY_TYPE);
    luaL_setfuncs(L, metamethods, 0);
    luaL_newlib(L, methods);
    luaL_setfuncs(L, lcd_drawing_methods, 0);
    luaL_setfuncs(L, lcd_setting_methods, 0);
    luaL_setfuncs(L, lcd_flushing_methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "__index");
    lua_setfield(L, -3, "display_methods");
    lua_pop(L, 1);

    luaL_setfuncs(L, functions, 0);
    luaL_setfuncs(L, lcd_time_functions, 0);

    lua_getfield(L, -1, "features");
    const char *gpiod = lcd_gpiod_version();
    if (gpiod) {
        lua_pushstring(L, gpiod);
    } else {
        lua_pushboolean(L, false);
    }
    lua_setfield(L, -2, "gpiod");
    lua_pop(L, 1);
}
