#include "fake_shows.h"

#include "emulator/show/look.h"
#include "emulator/wires/module.h"
#include "fake_bus.h"
#include "text/font.h"
#include "text/lookalikes.h"
#include "text/unicode.h"

#define OPENED 1 /* the bus's user value */

/* core.fake_attached(bus, config, given): remembers how the display was opened. */
static int remember_display(lua_State *L) {
    lcd_check_fake(L, 1);
    luaL_checktype(L, 3, LUA_TTABLE);
    lua_settop(L, 3);
    lua_createtable(L, 0, 2);
    lua_pushvalue(L, 2);
    lua_setfield(L, 4, "config");
    lua_newtable(L);
    for (lua_pushnil(L); lua_next(L, 3);) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, 5);
    }
    lua_setfield(L, 4, "options");
    lua_setiuservalue(L, 1, OPENED);
    return 0;
}

struct glass {
    struct lcd_emu_text text;
    struct lcd_emu_dots dots;
};

static void push_cell(lua_State *L, const struct glass *glass, int row, int col) {
    const struct lcd_emu_text *text = &glass->text;
    lua_createtable(L, 0, 2);
    lua_pushinteger(L, text->characters[row][col]);
    lua_setfield(L, -2, "character");
    luaL_Buffer picture;
    luaL_buffinit(L, &picture);
    for (int y = 0; y < text->cell_height; y++) {
        for (int x = 0; x < text->cell_width; x++) {
            struct lcd_emu_point at = lcd_emu_cell_dot(text, &glass->dots, row, col, x, y);
            luaL_addchar(&picture, glass->dots.dots[at.y][at.x] & LCD_EMU_INK ? '#' : '.');
        }
    }
    luaL_pushresult(&picture);
    lua_setfield(L, -2, "dots");
}

/* core.fake_cells(bus, row): a list of { character, dots }, and the row as text. */
static int read_cells(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    lua_settop(L, 2);
    struct glass *glass = lua_newuserdatauv(L, sizeof *glass, 0);
    struct lcd_emulator *emulator = lcd_lock_module(L, fake);
    glass->text = *lcd_emu_text(emulator);
    glass->dots = *lcd_emu_dots(emulator);
    lcd_fake_unlock(fake);
    int row = lcd_check_range(L, 2, "row", 1, glass->text.rows) - 1;
    lua_createtable(L, glass->text.cols, 0);
    for (int col = 0; col < glass->text.cols; col++) {
        push_cell(L, glass, row, col);
        lua_rawseti(L, -2, col + 1);
    }
    lua_pushstring(L, glass->text.lines[row]);
    return 2;
}

/* core.fake_twins(bus, meant, shown): whether one character looks like the other on this glass. */
static int are_twins(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    uint32_t meant = (uint32_t)luaL_checkinteger(L, 2), shown = (uint32_t)luaL_checkinteger(L, 3);
    enum lcd_rom rom = lcd_lock_module(L, fake)->panel.rom;
    lcd_fake_unlock(fake);
    uint32_t drawing = lcd_font_drawn_as(meant);
    lua_pushboolean(L, meant == shown || (drawing && drawing == lcd_font_drawn_as(shown)) ||
                           (shown && lcd_pair_lookup(lcd_lookalikes, meant) == shown) ||
                           (shown && lcd_pair_lookup(lcd_rom_lookalikes(rom), meant) == shown));
    return 1;
}

/* core.fake_characters(text): a list of { text, character, letter }, for what a person sees. */
static int split_characters(lua_State *L) {
    size_t length;
    const char *text = luaL_checklstring(L, 1, &length);
    lua_newtable(L);
    for (size_t at = 0; at < length;) {
        struct lcd_cluster cluster = lcd_read_cluster(text + at, length - at);
        if (cluster.kind == LCD_CLUSTER_VISIBLE) {
            lua_createtable(L, 0, 3);
            lua_pushlstring(L, text + at, cluster.length);
            lua_setfield(L, -2, "text");
            lua_pushinteger(L, cluster.character);
            lua_setfield(L, -2, "character");
            lua_pushboolean(L, lcd_is_letter(cluster.character));
            lua_setfield(L, -2, "letter");
            lua_rawseti(L, -2, luaL_len(L, -2) + 1);
        }
        at += cluster.length;
    }
    return 1;
}

int lcd_bus_shows(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    int rows = lcd_emu_text(lcd_lock_module(L, fake))->rows;
    lcd_fake_unlock(fake);
    lcd_check_range(L, 2, "row", 1, rows);
    luaL_checkstring(L, 3);
    lua_settop(L, 3);
    if (lua_getiuservalue(L, 1, OPENED) != LUA_TTABLE) {
        return luaL_error(L, "no display has been opened on this fake bus yet");
    }
    lua_getglobal(L, "require");
    lua_pushliteral(L, "lcd.shows");
    lua_call(L, 1, 1);
    lua_insert(L, 1);
    lua_call(L, 4, LUA_MULTRET);
    return lua_gettop(L);
}

void lcd_add_shows_functions(lua_State *L) {
    static const luaL_Reg functions[] = {{"fake_attached", remember_display},
                                         {"fake_cells", read_cells},
                                         {"fake_twins", are_twins},
                                         {"fake_characters", split_characters},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
