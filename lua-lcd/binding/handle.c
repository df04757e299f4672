/* From a method's first argument to the display or the layer that it works on. */
#include "display.h"

static struct lcd_display *open_display_of(lua_State *L, const struct lcd_handle *handle) {
    if (!handle->display) {
        luaL_error(L, "attempt to use a closed display");
    }
    return handle->display;
}

struct lcd_display *lcd_check_display(lua_State *L, int index) {
    return open_display_of(L, luaL_checkudata(L, index, LCD_DISPLAY_TYPE));
}

struct lcd_surface lcd_check_surface(lua_State *L) {
    struct lcd_handle *handle = luaL_testudata(L, 1, LCD_DISPLAY_TYPE);
    struct lcd_layer_handle *layer = handle ? NULL : luaL_testudata(L, 1, LCD_LAYER_TYPE);
    if (layer && layer->closed) {
        luaL_error(L, "attempt to use a closed layer");
    }
    if (!handle) {
        handle = layer ? layer->owner : luaL_checkudata(L, 1, LCD_DISPLAY_TYPE);
    }
    struct lcd_frame *frame = &open_display_of(L, handle)->frame;
    return (struct lcd_surface){.handle = handle,
                                .frame = frame,
                                .layer = layer ? &layer->layer : NULL,
                                .sheet = layer ? &layer->layer.sheet : &frame->sheet};
}

int lcd_finish_drawing(lua_State *L) {
    struct lcd_handle *handle = lcd_check_surface(L).handle;
    struct lcd_error error;
    handle->display->drawn = true;
    if (handle->autoflush && !lcd_display_flush(handle->display, LCD_SEND_CHANGES, &error)) {
        return lcd_push_failure(L, &error);
    }
    lua_settop(L, 1);
    return 1;
}

void lcd_check_graphics(lua_State *L, const struct lcd_frame *frame, const char *feature) {
    if (!frame->traits->graphics) {
        luaL_error(L, "the %s has no %s: only the ST7920 has", frame->traits->title, feature);
    }
}
