#include "assembly.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#define FIELDS 2 /* where a method's table of fields is on the stack */

struct board *check_board(lua_State *L) {
    struct control *control = luaL_checkudata(L, 1, CONTROL);
    luaL_argcheck(L, control->board, 1, "the board is closed");
    return control->board;
}

/* The readers of fields take a missing one as zero. */

static double number_field(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    double value = luaL_optnumber(L, -1, 0);
    lua_pop(L, 1);
    return value;
}

static unsigned unsigned_field(lua_State *L, int table, const char *key) {
    return (unsigned)number_field(L, table, key);
}

static bool flag_field(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}

static void text_field(lua_State *L, int table, const char *key, char *text, size_t size) {
    lua_getfield(L, table, key);
    snprintf(text, size, "%s", luaL_optstring(L, -1, ""));
    lua_pop(L, 1);
}

static void name_field(lua_State *L, int table, const char *key, char name[BOARD_NAME_SIZE]) {
    text_field(L, table, key, name, BOARD_NAME_SIZE);
}

static unsigned choice_field(lua_State *L, const char *key, const char *const *choices) {
    lua_getfield(L, FIELDS, key);
    int choice = luaL_checkoption(L, -1, choices[0], choices);
    lua_pop(L, 1);
    return (unsigned)choice;
}

/* Finds the node that a field names; -1 without the field. */
static int node_field(lua_State *L, const struct board *board, const char *key) {
    char name[BOARD_NAME_SIZE];
    name_field(L, FIELDS, key, name);
    for (int i = 0; i < board->node_count; i++) {
        if (strcmp(board->nodes[i].name, name) == 0) {
            return i;
        }
    }
    return name[0] ? luaL_error(L, "the board has no %s", name) : -1;
}

static struct i2c_adapter read_adapter(lua_State *L) {
    int length_errno = (int)number_field(L, FIELDS, "length_errno");
    return (struct i2c_adapter){.hz = unsigned_field(L, FIELDS, "hz"),
                                .smbus_only = flag_field(L, FIELDS, "smbus_only"),
                                .no_blocks = flag_field(L, FIELDS, "no_blocks"),
                                .mangling = flag_field(L, FIELDS, "mangling"),
                                .claims_mangling = flag_field(L, FIELDS, "claims_mangling"),
                                .no_empty = flag_field(L, FIELDS, "no_empty"),
                                .max_length = unsigned_field(L, FIELDS, "max_length"),
                                .length_errno = length_errno ? length_errno : EOPNOTSUPP,
                                .starts_long = flag_field(L, FIELDS, "starts_long"),
                                .nak_errno = (int)number_field(L, FIELDS, "nak_errno"),
                                .bound = unsigned_field(L, FIELDS, "bound"),
                                .nak_gives_enxio = flag_field(L, FIELDS, "nak_gives_enxio")};
}

static struct spi_controller read_controller(lua_State *L) {
    static const char *const cs_high[] = {"ignored", "refused", "honoured", NULL};
    return (struct spi_controller){.bufsiz = unsigned_field(L, FIELDS, "bufsiz"),
                                   .alignment = unsigned_field(L, FIELDS, "alignment"),
                                   .cs_high = (enum cs_high)choice_field(L, "cs_high", cs_high),
                                   .mode0_only = flag_field(L, FIELDS, "mode0_only"),
                                   .half_duplex = flag_field(L, FIELDS, "half_duplex"),
                                   .hasty = flag_field(L, FIELDS, "hasty"),
                                   .late_polarity = flag_field(L, FIELDS, "late_polarity"),
                                   .min_hz = unsigned_field(L, FIELDS, "min_hz"),
                                   .cut = unsigned_field(L, FIELDS, "cut"),
                                   .latency_us = unsigned_field(L, FIELDS, "latency_us"),
                                   .mode = unsigned_field(L, FIELDS, "mode"),
                                   .hz = unsigned_field(L, FIELDS, "hz")};
}

static void read_chip(lua_State *L, struct gpio_chip *chip) {
    name_field(L, FIELDS, "label", chip->label);
    chip->pinmux = flag_field(L, FIELDS, "pinmux");
    chip->posted = flag_field(L, FIELDS, "posted");
    lua_getfield(L, FIELDS, "lines");
    chip->count = (unsigned)luaL_len(L, -1);
    luaL_argcheck(L, chip->count <= BOARD_MAX_LINES, FIELDS, "too many lines");
    for (unsigned offset = 0; offset < chip->count; offset++) {
        struct gpio_line *line = &chip->lines[offset];
        lua_geti(L, -1, offset + 1);
        name_field(L, -1, "name", line->name);
        name_field(L, -1, "holder", line->consumer);
        line->use = line->consumer[0] ? LINE_HOGGED : LINE_FREE;
        lua_pop(L, 1);
    }
}

int add_node(lua_State *L) {
    static const char *const kinds[] = {"i2c", "spi", "gpio", NULL};
    struct board *board = check_board(L);
    struct stat file;
    luaL_argcheck(L, stat(luaL_checkstring(L, 3), &file) == 0, 3, "no such file");
    luaL_argcheck(L, board->node_count < BOARD_MAX_NODES, FIELDS, "too many nodes");
    struct node *node = &board->nodes[board->node_count++];
    board->file_system = file.st_dev;
    node->inode = file.st_ino;
    node->kind = (enum node_kind)choice_field(L, "kind", kinds);
    name_field(L, FIELDS, "name", node->name);
    node->number = makedev(unsigned_field(L, FIELDS, "major"), unsigned_field(L, FIELDS, "minor"));
    node->group = unsigned_field(L, FIELDS, "group");
    node->denied = flag_field(L, FIELDS, "denied");
    node->instant = flag_field(L, FIELDS, "instant");
    if (node->kind == NODE_I2C) {
        node->i2c = read_adapter(L);
    } else if (node->kind == NODE_SPI) {
        node->spi = read_controller(L);
    } else {
        read_chip(L, &node->gpio);
    }
    return 0;
}

static void read_glass(lua_State *L, struct lcd_panel *glass) {
    static const char *const roms[] = {"st703x", "a00",     "a02",     "gb2312",
                                       "big5",   "russian", "western", NULL};
    *glass = (struct lcd_panel){.cols = (int)number_field(L, FIELDS, "chip_cols"),
                                .rows = (int)number_field(L, FIELDS, "chip_rows"),
                                .width = (int)number_field(L, FIELDS, "width"),
                                .height = (int)number_field(L, FIELDS, "height"),
                                .rom = (enum lcd_rom)choice_field(L, "rom", roms),
                                .cgram_slots = (int)number_field(L, FIELDS, "cgram"),
                                .first_rom_code = (int)number_field(L, FIELDS, "rom_start"),
                                .extended = flag_field(L, FIELDS, "extended"),
                                .split_row = flag_field(L, FIELDS, "split"),
                                .vdd = number_field(L, FIELDS, "vdd")};
    text_field(L, FIELDS, "chip", glass->chip, sizeof glass->chip);
    text_field(L, FIELDS, "board", glass->board, sizeof glass->board);
    glass->latin_in_russian_rom = strcmp(glass->chip, "ws0010") == 0;
}

static uint16_t mask_field(lua_State *L, const char *key) {
    return (uint16_t)(flag_field(L, -1, key) ? 1u << unsigned_field(L, -1, key) : 0);
}

static void read_expander(lua_State *L, struct lcd_expander *expander) {
    static const char *const chips[] = {"pcf8574", "mcp23008", "mcp23017", NULL};
    static const char *const colors[LCD_COLORS] = {"red", "green", "blue"};
    lua_getfield(L, FIELDS, "expander");
    lua_getfield(L, -1, "chip");
    expander->chip = (enum lcd_expander_chip)luaL_checkoption(L, -1, chips[0], chips);
    lua_pop(L, 1);
    expander->backlight_active_low = flag_field(L, -1, "backlight_active_low");
    expander->color_active_low = flag_field(L, -1, "color_active_low");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        expander->masks[pin] = mask_field(L, lcd_pin_names[pin]);
    }
    for (int color = 0; color < LCD_COLORS; color++) {
        expander->color_masks[color] = mask_field(L, colors[color]);
    }
}

/* Joins the panel that is being added to the GPIO lines of its `pins`, and returns those. */
static uint32_t wire_pins(lua_State *L, struct board *board, struct gpio_chip *chip) {
    uint32_t pins = 0;
    lua_getfield(L, FIELDS, "pins");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (flag_field(L, -1, lcd_pin_names[pin])) {
            unsigned offset = unsigned_field(L, -1, lcd_pin_names[pin]);
            luaL_argcheck(L, offset < chip->count && !chip->lines[offset].wired, FIELDS,
                          "a line is missing, or wired twice");
            chip->lines[offset].wired = true;
            chip->lines[offset].panel = (uint8_t)board->panel_count;
            chip->lines[offset].pin = (uint8_t)pin;
            pins |= LCD_BIT(pin);
        }
    }
    return pins;
}

static void read_side_chips(lua_State *L, const struct board *board, struct panel *panel) {
    struct lcd_wiring *wiring = &panel->wiring;
    text_field(L, FIELDS, "light_chip", wiring->light_chip, sizeof wiring->light_chip);
    wiring->light_address = unsigned_field(L, FIELDS, "light_address");
    panel->side_node = node_field(L, board, "side_node");
    struct lcd_emulator *emulator = lcd_emulator_new(&panel->glass, wiring, &panel->options);
    luaL_argcheck(L, emulator, FIELDS, "the emulator does not know this panel");
    panel->address_count = lcd_emulator_addresses(emulator, panel->addresses);
    lcd_emulator_free(emulator);
}

int add_panel(lua_State *L) {
    static const char *const buses[] = {"i2c", "expander", "spi", "serial", "4bit", "8bit", NULL};
    struct board *board = check_board(L);
    luaL_argcheck(L, board->panel_count < BOARD_MAX_PANELS, FIELDS, "too many panels");
    struct panel *panel = &board->panels[board->panel_count];
    read_glass(L, &panel->glass);
    panel->node = node_field(L, board, "node");
    panel->weak_ack = flag_field(L, FIELDS, "weak_ack");
    panel->options.fast = flag_field(L, FIELDS, "fast");
    panel->options.stuck_busy = flag_field(L, FIELDS, "stuck_busy");
    text_field(L, FIELDS, "version", panel->options.version, sizeof panel->options.version);
    panel->options.slowness = number_field(L, FIELDS, "slowness");
    panel->wiring.backlight_active_low = flag_field(L, FIELDS, "backlight_active_low");
    panel->wiring.bus = (enum lcd_bus)choice_field(L, "wiring", buses);
    panel->wiring.address = unsigned_field(L, FIELDS, "address");
    if (panel->wiring.bus == LCD_BUS_EXPANDER) {
        read_expander(L, &panel->wiring.expander);
    }
    int chip = node_field(L, board, "gpiochip");
    if (chip >= 0) {
        panel->wiring.pins = wire_pins(L, board, &board->nodes[chip].gpio);
    }
    read_side_chips(L, board, panel);
    board->panel_count++;
    return 0;
}

int add_stranger(lua_State *L) {
    struct board *board = check_board(L);
    luaL_argcheck(L, board->stranger_count < BOARD_MAX_STRANGERS, FIELDS, "too many devices");
    board->strangers[board->stranger_count++] =
        (struct stranger){.node = node_field(L, board, "node"),
                          .address = unsigned_field(L, FIELDS, "address"),
                          .last_byte = 0xFF};
    return 0;
}
