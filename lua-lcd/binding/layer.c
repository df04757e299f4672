/* Layers. One lives wholly in Lua's memory, and its display holds on to it while it is shown. */
#include "display.h"

/* Far more than could be told apart on the glass. Each flush goes through them all. */
enum { MOST_SHOWN = 256 };

static void hold(lua_State *L, bool shown) {
    lua_getiuservalue(L, 1, LCD_DISPLAY_VALUE);
    lua_getiuservalue(L, -1, LCD_LAYERS_VALUE);
    lua_pushvalue(L, 1);
    if (shown) {
        lua_pushboolean(L, true);
    } else {
        lua_pushnil(L);
    }
    lua_rawset(L, -3);
    lua_pop(L, 2);
}

static struct lcd_surface check_layer(lua_State *L) {
    luaL_checkudata(L, 1, LCD_LAYER_TYPE);
    return lcd_check_surface(L);
}

static int layer_show(lua_State *L) {
    struct lcd_surface surface = check_layer(L);
    int others = 0;
    for (const struct lcd_layer *layer = surface.frame->layers; layer; layer = layer->above) {
        others += layer != surface.layer;
    }
    if (others == MOST_SHOWN) {
        return luaL_error(L, "a display shows at most %d layers at once", MOST_SHOWN);
    }
    hold(L, true);
    lcd_frame_show_layer(check_layer(L).frame, surface.layer);
    return lcd_finish_drawing(L);
}

static int layer_hide(lua_State *L) {
    struct lcd_surface surface = check_layer(L);
    lcd_layer_hide(&surface.frame->layers, surface.layer);
    hold(L, false);
    check_layer(L);
    return lcd_finish_drawing(L);
}

static int layer_close(lua_State *L) {
    struct lcd_layer_handle *self = luaL_checkudata(L, 1, LCD_LAYER_TYPE);
    int results = !self->closed && self->owner->display ? layer_hide(L) : 1;
    self->closed = true;
    if (results == 1) {
        lua_pushboolean(L, true);
    }
    return results;
}

/* layer(display, row, col, width, height), all checked and counted from 1. */
static int new_layer(lua_State *L) {
    int row = (int)luaL_checkinteger(L, 2) - 1, col = (int)luaL_checkinteger(L, 3) - 1;
    struct lcd_layout layout =
        lcd_frame_layer_layout(&lcd_check_display(L, 1)->frame, col, (int)luaL_checkinteger(L, 4),
                               (int)luaL_checkinteger(L, 5));
    if (lua_getiuservalue(L, 1, LCD_LAYERS_VALUE) == LUA_TNIL) {
        lua_newtable(L);
        lua_setiuservalue(L, 1, LCD_LAYERS_VALUE);
    }
    struct lcd_layer_handle *self = lua_newuserdatauv(
        L, sizeof *self + (size_t)layout.cells * sizeof self->cells[0], LCD_LAYER_VALUES);
    self->owner = lua_touserdata(L, 1);
    self->closed = false;
    self->layer = (struct lcd_layer){
        .sheet = {.layout = layout, .cells = self->cells, .capacity = layout.cells},
        .row = row,
        .col = col};
    lcd_sheet_clear(&self->layer.sheet, false);
    luaL_setmetatable(L, LCD_LAYER_TYPE);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, LCD_DISPLAY_VALUE);
    return 1;
}

void lcd_bind_layer(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"show", layer_show}, {"hide", layer_hide}, {"close", layer_close}, {NULL, NULL}};
    luaL_newmetatable(L, LCD_LAYER_TYPE);
    lua_pushcfunction(L, layer_close);
    lua_setfield(L, -2, "__close");
    lua_pushcfunction(L, lcd_surface_tostring);
    lua_setfield(L, -2, "__tostring");
    luaL_newlib(L, methods);
    luaL_setfuncs(L, lcd_drawing_methods, 0);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "__index");
    lua_setfield(L, -3, "layer_methods");
    lua_pop(L, 1);
    lua_pushcfunction(L, new_layer);
    lua_setfield(L, -2, "layer");
}
