/* Turns the table that lcd.options has checked and completed into C structures. */
#include <string.h>

#include "base/clock.h"
#include "display.h"

static const char *const controllers[] = {"st7032", "st7036", "st7920", "hd44780", NULL};

/* Each reads a field of the table on top of the stack. */
static double get_number(lua_State *L, const char *key, double absent) {
    double number = lua_getfield(L, -1, key) == LUA_TNUMBER ? lua_tonumber(L, -1) : absent;
    lua_pop(L, 1);
    return number;
}

static int get_integer(lua_State *L, const char *key) {
    return (int)get_number(L, key, 0);
}

static bool get_flag(lua_State *L, const char *key) {
    lua_getfield(L, -1, key);
    bool flag = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return flag;
}

static int get_choice(lua_State *L, const char *key, const char *const choices[]) {
    lua_getfield(L, -1, key);
    int choice = luaL_checkoption(L, lua_gettop(L), choices[0], choices);
    lua_pop(L, 1);
    return choice;
}

static void get_string(lua_State *L, const char *key, char *buffer, size_t size) {
    if (lua_getfield(L, -1, key) == LUA_TSTRING) {
        snprintf(buffer, size, "%s", lua_tostring(L, -1));
    }
    lua_pop(L, 1);
}

static void get_panel(lua_State *L, struct lcd_panel *panel) {
    static const char *const roms[] = {"st703x", "a00",     "a02",     "gb2312",
                                       "big5",   "russian", "western", NULL};
    panel->controller = (enum lcd_controller)get_choice(L, "chip", controllers);
    get_string(L, "chip", panel->chip, sizeof panel->chip);
    get_string(L, "board", panel->board, sizeof panel->board);
    panel->cols = get_integer(L, "cols");
    panel->rows = get_integer(L, "rows");
    panel->width = get_integer(L, "width");
    panel->height = get_integer(L, "height");
    panel->rom = (enum lcd_rom)get_choice(L, "rom", roms);
    panel->cgram_slots = get_integer(L, "cgram");
    panel->first_rom_code = get_integer(L, "rom_start");
    panel->extended = get_flag(L, "extended");
    panel->reverse_segments = get_flag(L, "reverse_segments");
    panel->split_row = get_flag(L, "split");
    panel->vdd = get_number(L, "vdd", 0);
}

static void get_expander(lua_State *L, struct lcd_expander *expander) {
    static const char *const chips[] = {"pcf8574", "mcp23008", NULL};
    expander->chip = get_choice(L, "chip", chips) ? LCD_MCP23008 : LCD_PCF8574;
    expander->backlight_active_low = get_flag(L, "backlight_active_low");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        int bit = (int)get_number(L, lcd_pin_names[pin], -1);
        expander->masks[pin] = (uint16_t)(bit < 0 ? 0 : 1 << bit);
    }
}

static void get_pins(lua_State *L, struct lcd_wiring *wiring) {
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        struct lcd_line *line = &wiring->lines[pin];
        wiring->pins |= get_flag(L, lcd_pin_names[pin]) ? LCD_BIT(pin) : 0;
        line->offset = (unsigned)get_integer(L, lcd_pin_names[pin]);
        get_string(L, lcd_pin_names[pin], line->name, sizeof line->name);
    }
}

static void get_wiring(lua_State *L, struct lcd_wiring *wiring) {
    static const char *const buses[] = {"i2c", "expander", "spi", "serial", "4bit", "8bit", NULL};
    wiring->bus = (enum lcd_bus)get_choice(L, "wiring", buses);
    get_string(L, "device", wiring->device, sizeof wiring->device);
    get_string(L, "gpiochip", wiring->gpiochip, sizeof wiring->gpiochip);
    wiring->address = (unsigned)get_integer(L, "address");
    wiring->i2c_hz = (uint32_t)get_integer(L, "i2c_hz");
    wiring->ignore_nak = get_flag(L, "ignore_nak");
    wiring->spi_hz = (uint32_t)get_integer(L, "spi_hz");
    wiring->spi_mode = (unsigned)get_integer(L, "spi_mode");
    if (lua_getfield(L, -1, "expander") == LUA_TTABLE) {
        get_expander(L, &wiring->expander);
    }
    if (lua_getfield(L, -2, "pins") == LUA_TTABLE) {
        get_pins(L, wiring);
    }
    lua_pop(L, 2);
}

void lcd_check_config(lua_State *L, int index, struct lcd_config *config) {
    luaL_checktype(L, index, LUA_TTABLE);
    lua_pushvalue(L, index);
    memset(config, 0, sizeof *config);
    get_panel(L, &config->panel);
    get_wiring(L, &config->wiring);
    config->wiring.idle_levels = lcd_link_idle_levels(&config->panel) & config->wiring.pins;
    config->settings.fast = get_flag(L, "fast");
    config->settings.scale = get_number(L, "timing", 1);
    config->settings.booster = get_flag(L, "booster");
    config->settings.quarter_bias = get_flag(L, "quarter_bias");
    config->settings.follower = (int)get_number(L, "follower", LCD_UNKNOWN);
    config->settings.oscillator = get_integer(L, "oscillator");
    config->contrast = get_integer(L, "contrast");
    config->has_icons = get_flag(L, "icons");
    config->keep = get_flag(L, "keep");
    config->refresh_period = (uint64_t)(get_number(L, "refresh", 0) * (double)LCD_SECOND);
    lua_pop(L, 1);
}
