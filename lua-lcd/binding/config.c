/* Turns the table that lcd.options has checked and completed into C structures. */
#include <string.h>

#include "base/clock.h"
#include "canvas.h"
#include "display.h"
#include "fields.h"

/* Reads LCD_ROM_CODES numbers, from the index `first` on. */
static void get_characters(lua_State *L, const char *key, int first, uint32_t *characters) {
    if (lua_getfield(L, -1, key) == LUA_TTABLE) {
        for (int index = 0; index < LCD_ROM_CODES; index++) {
            lua_geti(L, -1, first + index);
            characters[index] = (uint32_t)lua_tointeger(L, -1);
            lua_pop(L, 1);
        }
    }
    lua_pop(L, 1);
}

static void get_panel(lua_State *L, struct lcd_panel *panel) {
    static const char *const roms[] = {"st703x", "a00",     "a02",     "gb2312",
                                       "big5",   "russian", "western", NULL};
    lcd_get_string(L, "chip", panel->chip, sizeof panel->chip);
    lcd_get_string(L, "board", panel->board, sizeof panel->board);
    panel->cols = lcd_get_integer(L, "chip_cols");
    panel->rows = lcd_get_integer(L, "chip_rows");
    panel->width = lcd_get_integer(L, "width");
    panel->height = lcd_get_integer(L, "height");
    panel->rom = (enum lcd_rom)lcd_get_choice(L, "rom", roms);
    panel->latin_in_russian_rom = lcd_traits_of(panel)->latin_in_russian_rom;
    get_characters(L, "own_rom", 0, panel->own_rom);
    get_characters(L, "own_twins", 1, panel->own_twins);
    panel->cgram_slots = lcd_get_integer(L, "cgram");
    panel->first_rom_code = lcd_get_integer(L, "rom_start");
    panel->extended = lcd_get_flag(L, "extended");
    panel->reverse_segments = lcd_get_flag(L, "reverse_segments");
    panel->split_row = lcd_get_flag(L, "split");
    panel->vdd = lcd_get_number(L, "vdd", 0);
}

static uint16_t get_mask(lua_State *L, const char *key) {
    int bit = (int)lcd_get_number(L, key, -1);
    return (uint16_t)(bit < 0 ? 0 : 1 << bit);
}

static const char *const color_names[LCD_COLORS] = {"red", "green", "blue"};

static void get_expander(lua_State *L, struct lcd_expander *expander) {
    static const char *const chips[] = {"pcf8574", "mcp23008", "mcp23017", NULL};
    expander->chip = (enum lcd_expander_chip)lcd_get_choice(L, "chip", chips);
    expander->backlight_active_low = lcd_get_flag(L, "backlight_active_low");
    expander->color_active_low = lcd_get_flag(L, "color_active_low");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        expander->masks[pin] = get_mask(L, lcd_pin_names[pin]);
    }
    for (int color = 0; color < LCD_COLORS; color++) {
        expander->color_masks[color] = get_mask(L, color_names[color]);
    }
}

static void get_light_wiring(lua_State *L, struct lcd_wiring *wiring) {
    static const char *const kinds[] = {"none", "pwm", "led", NULL};
    wiring->backlight_active_low = lcd_get_flag(L, "backlight_active_low");
    wiring->starts_dark = lcd_get_flag(L, "starts_dark");
    lcd_get_string(L, "light_chip", wiring->light_chip, sizeof wiring->light_chip);
    wiring->light_address = (unsigned)lcd_get_integer(L, "light_address");
    lcd_get_string(L, "side_device", wiring->side_device, sizeof wiring->side_device);
    if (lua_getfield(L, -1, "dimmer") == LUA_TTABLE) {
        struct lcd_dimmer_wiring *dimmer = &wiring->dimmer;
        dimmer->kind = (enum lcd_dimmer_kind)lcd_get_choice(L, "kind", kinds);
        lcd_get_string(L, "name", dimmer->name, sizeof dimmer->name);
        dimmer->channel = (unsigned)lcd_get_integer(L, "channel");
        dimmer->active_low = lcd_get_flag(L, "active_low");
    }
    lua_pop(L, 1);
}

static void get_writes(lua_State *L, const char *key, struct lcd_writes *writes) {
    size_t length;
    lua_getfield(L, -1, key);
    const char *bytes = luaL_checklstring(L, -1, &length);
    if (length > sizeof writes->bytes) {
        luaL_error(L, "a light's chip has too many registers to write");
    }
    memcpy(writes->bytes, bytes, length);
    writes->length = (uint8_t)length;
    lua_pop(L, 1);
}

struct lcd_light lcd_check_light(lua_State *L) {
    struct lcd_light light = {.duty = 1, .color = {1, 1, 1}};
    if (!lua_istable(L, -1)) {
        return light;
    }
    light.duty = lcd_get_number(L, "duty", 1);
    for (int color = 0; color < LCD_COLORS; color++) {
        light.color[color] = lcd_get_number(L, color_names[color], 1);
    }
    while (light.chip_count < LCD_LIGHT_VERSIONS && (size_t)light.chip_count < lua_rawlen(L, -1)) {
        struct lcd_light_chip *chip = &light.chips[light.chip_count++];
        lua_rawgeti(L, -1, light.chip_count);
        chip->address = (uint8_t)lcd_get_integer(L, "address");
        get_writes(L, "setup", &chip->setup);
        get_writes(L, "values", &chip->values);
        lua_pop(L, 1);
    }
    return light;
}

static void get_pins(lua_State *L, struct lcd_wiring *wiring) {
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        struct lcd_line *line = &wiring->lines[pin];
        wiring->pins |= lcd_get_flag(L, lcd_pin_names[pin]) ? LCD_BIT(pin) : 0;
        line->offset = (unsigned)lcd_get_integer(L, lcd_pin_names[pin]);
        lcd_get_string(L, lcd_pin_names[pin], line->name, sizeof line->name);
    }
}

static void get_wiring(lua_State *L, struct lcd_wiring *wiring) {
    static const char *const buses[] = {"i2c", "expander", "spi", "serial", "4bit", "8bit", NULL};
    wiring->bus = (enum lcd_bus)lcd_get_choice(L, "wiring", buses);
    lcd_get_string(L, "device", wiring->device, sizeof wiring->device);
    lcd_get_string(L, "gpiochip", wiring->gpiochip, sizeof wiring->gpiochip);
    wiring->address = (unsigned)lcd_get_integer(L, "address");
    wiring->i2c_hz = (uint32_t)lcd_get_integer(L, "i2c_hz");
    wiring->ignore_nak = lcd_get_flag(L, "ignore_nak");
    wiring->spi_hz = (uint32_t)lcd_get_integer(L, "spi_hz");
    wiring->spi_mode = (unsigned)lcd_get_integer(L, "spi_mode");
    wiring->busy_flag = lcd_get_flag(L, "busy_flag");
    get_light_wiring(L, wiring);
    if (lua_getfield(L, -1, "expander") == LUA_TTABLE) {
        get_expander(L, &wiring->expander);
    }
    if (lua_getfield(L, -2, "pins") == LUA_TTABLE) {
        get_pins(L, wiring);
    }
    lua_pop(L, 2);
}

static void get_frame_options(lua_State *L, struct lcd_frame_options *options) {
    static const char *const kinds[] = {"chip", "tall", "small", "file", NULL};
    struct lcd_cell_font *font = &options->font;
    options->keep = lcd_get_flag(L, "keep");
    options->romanize = lcd_get_flag(L, "romanize");
    options->upside_down = lcd_get_flag(L, "upside_down");
    font->kind = (enum lcd_font_kind)lcd_get_choice(L, "font_kind", kinds);
    font->width = lcd_get_integer(L, "cell_width");
    font->height = lcd_get_integer(L, "cell_height");
    font->alone = options->upside_down || font->kind >= LCD_FONT_SMALL;
    if (lua_getfield(L, -1, "typeface") != LUA_TNIL) {
        font->typeface = lcd_check_typeface(L, lua_gettop(L));
    }
    lua_pop(L, 1);
}

void lcd_check_config(lua_State *L, int index, struct lcd_config *config) {
    luaL_checktype(L, index, LUA_TTABLE);
    lua_pushvalue(L, index);
    memset(config, 0, sizeof *config);
    get_panel(L, &config->panel);
    get_wiring(L, &config->wiring);
    lcd_link_choose_idle_levels(&config->wiring, &config->panel);
    config->settings.fast = lcd_get_flag(L, "fast");
    config->settings.scale = lcd_get_number(L, "timing", 1);
    config->settings.booster = lcd_get_flag(L, "booster");
    config->settings.quarter_bias = lcd_get_flag(L, "quarter_bias");
    config->settings.follower = (int)lcd_get_number(L, "follower", LCD_UNKNOWN);
    config->settings.oscillator = lcd_get_integer(L, "oscillator");
    lua_getfield(L, -1, "glow");
    config->light = lcd_check_light(L);
    lua_pop(L, 1);
    config->contrast = lcd_get_integer(L, "contrast");
    config->has_icons = lcd_get_flag(L, "icons");
    get_frame_options(L, &config->frame);
    config->refresh_period = (uint64_t)(lcd_get_number(L, "refresh", 0) * (double)LCD_SECOND);
    lua_pop(L, 1);
}
