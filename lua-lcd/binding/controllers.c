/* The controllers' descriptions, as tables for the library's Lua. */
#include "display.h"

static void set_flag(lua_State *L, const char *name, bool flag) {
    lua_pushboolean(L, flag);
    lua_setfield(L, -2, name);
}

static void set_unless_zero(lua_State *L, const char *name, uint32_t number) {
    if (number) {
        lua_pushinteger(L, number);
        lua_setfield(L, -2, name);
    }
}

static void push_traits(lua_State *L, const struct lcd_traits *traits) {
    lua_newtable(L);
    lua_pushstring(L, traits->title);
    lua_setfield(L, -2, "title");
    lua_newtable(L);
    for (int row = 0; row < LCD_MAX_GLASS_ROWS; row++) {
        if (traits->widest[row]) {
            lua_pushinteger(L, traits->widest[row]);
            lua_rawseti(L, -2, row + 1);
        }
    }
    lua_setfield(L, -2, "widest");
    lua_newtable(L);
    for (int index = 0; traits->roms[index]; index++) {
        lua_pushstring(L, traits->roms[index]);
        lua_rawseti(L, -2, index + 1);
    }
    lua_setfield(L, -2, "roms");
    lua_pushstring(L, traits->eight_bit_rom);
    lua_setfield(L, -2, "eight_bit_rom");
    set_unless_zero(L, "i2c_max_hz", traits->i2c_max_hz);
    set_unless_zero(L, "i2c_low_supply_hz", traits->i2c_low_supply_hz);
    set_flag(L, "splits_16x1", traits->splits_16x1);
    set_flag(L, "graphics", traits->graphics);
    set_flag(L, "extension", traits->extension);
    set_flag(L, "oscillator", traits->oscillator);
    set_flag(L, "parallel", traits->parallel);
    set_flag(L, "serial", traits->serial);
    set_flag(L, "reset_pin", traits->reset_pin);
    set_flag(L, "sync_bytes", traits->sync_bytes);
}

void lcd_bind_controllers(lua_State *L) {
    lua_newtable(L);
    for (size_t index = 0; lcd_traits_at(index); index++) {
        push_traits(L, lcd_traits_at(index));
        lua_setfield(L, -2, lcd_traits_at(index)->name);
    }
    lua_setfield(L, -2, "controllers");
}
