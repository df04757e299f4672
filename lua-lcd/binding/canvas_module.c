/* Adds canvases, fonts and images to the module. */
#include "canvas.h"

static void set_feature(lua_State *L, const char *name, bool built) {
    lua_pushboolean(L, built);
    lua_setfield(L, -2, name);
}

void lcd_bind_canvas(lua_State *L) {
    lcd_bind_canvas_type(L);
    lcd_bind_font(L);
    lcd_bind_image(L);

    lua_getfield(L, -1, "features");
    set_feature(L, "freetype", LCD_HAVE_FREETYPE);
    set_feature(L, "harfbuzz", LCD_HAVE_HARFBUZZ);
    set_feature(L, "png", LCD_HAVE_PNG);
    set_feature(L, "stb", LCD_HAVE_STB);
    lua_pop(L, 1);
}
