#include "fake_glass.h"

#include "canvas.h"
#include "emulator/show/photo.h"
#include "emulator/show/render.h"
#include "fake_bus.h"

static void copy_text(lua_State *L, struct lcd_emu_text *text) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    *text = *lcd_emu_text(lcd_lock_module(L, fake));
    lcd_fake_unlock(fake);
}

static const struct lcd_emu_dots *push_dots(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    struct lcd_emu_dots *dots = lua_newuserdatauv(L, sizeof *dots, 0);
    *dots = *lcd_emu_dots(lcd_lock_module(L, fake));
    lcd_fake_unlock(fake);
    return dots;
}

static int bus_lines(lua_State *L) {
    struct lcd_emu_text text;
    copy_text(L, &text);
    lua_createtable(L, text.rows, 0);
    for (int row = 0; row < text.rows; row++) {
        lua_pushstring(L, text.lines[row]);
        lua_rawseti(L, -2, row + 1);
    }
    return 1;
}

static int bus_codes(lua_State *L) {
    struct lcd_emu_text text;
    copy_text(L, &text);
    lua_createtable(L, text.code_rows, 0);
    for (int row = 0; row < text.code_rows; row++) {
        lua_createtable(L, text.code_cols, 0);
        for (int col = 0; col < text.code_cols; col++) {
            lua_pushinteger(L, text.codes[row][col]);
            lua_rawseti(L, -2, col + 1);
        }
        lua_rawseti(L, -2, row + 1);
    }
    return 1;
}

static int bus_pixel(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    lua_Integer x = luaL_checkinteger(L, 2), y = luaL_checkinteger(L, 3);
    const struct lcd_emu_dots *dots = lcd_emu_dots(lcd_lock_module(L, fake));
    int width = dots->width, height = dots->height;
    bool on = x >= 0 && x < width && y >= 0 && y < height && (dots->dots[y][x] & LCD_EMU_INK);
    lcd_fake_unlock(fake);
    lcd_check_range(L, 2, "x", 0, width - 1);
    lcd_check_range(L, 3, "y", 0, height - 1);
    lua_pushinteger(L, on);
    return 1;
}

static int bus_render(lua_State *L) {
    const struct lcd_emu_dots *dots = push_dots(L);
    struct lcd_emu_rendering *out = lua_newuserdatauv(L, sizeof *out, 0);
    lcd_emu_render(dots, (struct lcd_emu_style){.grain = LCD_EMU_HALF_BLOCKS, .bands = 1}, out);
    lua_pushlstring(L, out->bytes, out->length - 1); /* print adds the last newline */
    return 1;
}

static int bus_png(lua_State *L) {
    lcd_check_fake(L, 1);
    const char *path = lcd_check_path(L, 2);
    struct lcd_error error;
    return lcd_push_result(L, lcd_emu_save_photo(push_dots(L), path, &error), &error);
}

void lcd_add_glass_methods(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"lines", bus_lines},   {"codes", bus_codes}, {"pixel", bus_pixel},
        {"render", bus_render}, {"png", bus_png},     {NULL, NULL},
    };
    luaL_setfuncs(L, methods, 0);
}
