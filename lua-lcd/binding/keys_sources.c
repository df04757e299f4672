/* Opens the sources of keys that a plan from lcd.keys lists. Each function finds the plan on top of
 * the stack, and leaves it there if it succeeds. */
#include "emulator/keys/contacts.h"
#include "fake_bus.h"
#include "fields.h"
#include "keys.h"
#include "keys/evdev.h"
#include "keys/keypad.h"
#include "keys/lines.h"
#include "keys/terminal.h"

/* Pushes a field that is a list, and returns its length: 0 if it is absent. */
static int push_list(lua_State *L, const char *key, int most) {
    lua_Unsigned length = lua_getfield(L, -1, key) == LUA_TTABLE ? lua_rawlen(L, -1) : 0;
    if (length > (lua_Unsigned)most) {
        luaL_error(L, "the keys have more than %d %s", most, key);
    }
    return (int)length;
}

static void get_input(lua_State *L, struct lcd_input *input) {
    static const char *const biases[] = {"pull-up", "pull-down", "none", "as-is", NULL};
    input->line.offset = (unsigned)lcd_get_integer(L, "pin");
    lcd_get_string(L, "pin", input->line.name, sizeof input->line.name);
    lcd_get_string(L, "option", input->option, sizeof input->option);
    input->bias = (enum lcd_bias)lcd_get_choice(L, "bias", biases);
}

static bool open_lines(lua_State *L, struct lcd_keys_handle *handle, struct lcd_error *error) {
    struct lcd_input_wiring wiring = {0};
    struct lcd_key_lines layout = {.encoder_steps = lcd_get_integer(L, "encoder_steps")};
    bool fake = lcd_get_flag(L, "bus");
    lcd_get_string(L, "gpiochip", wiring.gpiochip, sizeof wiring.gpiochip);
    wiring.count = push_list(L, "lines", LCD_MAX_INPUTS);
    layout.buttons = wiring.count - (layout.encoder_steps ? 2 : 0);
    for (int line = 0; line < wiring.count; line++) {
        lua_rawgeti(L, -1, line + 1);
        get_input(L, &wiring.inputs[line]);
        layout.active_low |= lcd_get_flag(L, "active_low") ? LCD_INPUT_BIT(line) : 0;
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    if (wiring.count == 0) {
        return true;
    }
    struct lcd_inputs *inputs =
        fake ? lcd_emu_pins_new(layout.active_low, error) : lcd_linux_inputs_open(&wiring, error);
    handle->fake_pins = fake ? inputs : NULL;
    return inputs && lcd_keys_add(handle->keys,
                                  lcd_key_lines_open(&layout, inputs, &handle->keys->queue, error));
}

static bool open_evdevs(lua_State *L, struct lcd_keys_handle *handle, struct lcd_error *error) {
    bool grab = lcd_get_flag(L, "grab");
    int count = push_list(L, "evdev", LCD_MAX_EVDEVS);
    for (int i = 1; i <= count; i++) {
        lua_rawgeti(L, -1, i);
        struct lcd_key_source *evdev =
            lcd_evdev_open(luaL_checkstring(L, -1), grab, &handle->keys->queue, error);
        if (!lcd_keys_add(handle->keys, evdev)) {
            return false;
        }
        handle->evdev = evdev;
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    return true;
}

static void get_registers(lua_State *L, const char *key, struct lcd_register_list *list) {
    list->count = (size_t)push_list(L, key, LCD_KEYPAD_MAX_WRITES);
    for (size_t i = 0; i < list->count; i++) {
        lua_rawgeti(L, -1, (lua_Integer)i + 1);
        for (int half = 0; half < 2; half++) {
            lua_geti(L, -1, half + 1);
            list->pairs[i][half] = (uint8_t)lua_tointeger(L, -1);
            lua_pop(L, 1);
        }
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

static void get_keypad(lua_State *L, struct lcd_keypad *keypad) {
    keypad->active_low = lcd_get_flag(L, "active_low");
    keypad->mask = (uint8_t)((1U << (unsigned)push_list(L, "inputs", 8)) - 1);
    lua_pop(L, 1);
    keypad->map_count = (size_t)push_list(L, "maps", LCD_KEYPAD_MAX_MAPS);
    for (size_t i = 0; i < keypad->map_count; i++) {
        struct lcd_keypad_map *map = &keypad->maps[i];
        lua_rawgeti(L, -1, (lua_Integer)i + 1);
        get_registers(L, "known_by", &map->known_by);
        get_registers(L, "setup", &map->setup);
        get_registers(L, "before_reading", &map->before_reading);
        map->keys_register = (uint8_t)lcd_get_integer(L, "keys_register");
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

/* NULL on a real machine. */
static struct lcd_fake *get_fake(lua_State *L) {
    struct lcd_fake *fake = lua_getfield(L, -1, "bus") == LUA_TNIL ? NULL : lcd_check_fake(L, -1);
    lua_pop(L, 1);
    return fake;
}

static bool open_keypad(lua_State *L, struct lcd_keys_handle *handle, struct lcd_error *error) {
    if (!lcd_get_flag(L, "keypad")) {
        return true;
    }
    struct lcd_keypad keypad = {0};
    char device[256] = "", chip_name[16] = "";
    unsigned address = (unsigned)lcd_get_integer(L, "address");
    lcd_get_string(L, "device", device, sizeof device);
    lua_getfield(L, -1, "keypad");
    lcd_get_string(L, "chip", chip_name, sizeof chip_name);
    get_keypad(L, &keypad);
    lua_pop(L, 1);
    snprintf(keypad.title, sizeof keypad.title, "%s: the keys' %s at 0x%02X", device, chip_name,
             (uint8_t)address);
    struct lcd_fake *fake = get_fake(L);
    struct lcd_peripheral *chip = fake ? lcd_fake_open_peripheral(fake, device, address, error)
                                       : lcd_linux_peripheral_open(device, address, error);
    return chip &&
           lcd_keys_add(handle->keys, lcd_keypad_open(&keypad, chip, &handle->keys->queue, error));
}

static bool open_terminal(lua_State *L, struct lcd_keys_handle *handle, struct lcd_error *error) {
    static const char registry_key = 0;
    if (!lcd_get_flag(L, "terminal")) {
        return true;
    }
    struct lcd_keystroke_map map;
    lua_getfield(L, -1, "terminal");
    for (int keystroke = 0; keystroke < LCD_KEYSTROKES; keystroke++) {
        lua_Integer key = lua_geti(L, -1, keystroke) == LUA_TNIL ? -1 : lua_tointeger(L, -1);
        map.keys[keystroke] = (int16_t)(key >= 0 && key < LCD_KEY_COUNT ? key : -1);
        lua_pop(L, 1);
    }
    lua_rawgetp(L, LUA_REGISTRYINDEX, &registry_key);
    struct lcd_keyboard *keyboard = lua_touserdata(L, -1);
    lua_pop(L, 2);
    bool added = lcd_keys_add(handle->keys,
                              lcd_terminal_keys_open(&keyboard, &map, &handle->keys->queue, error));
    lua_pushlightuserdata(L, keyboard);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &registry_key);
    return added;
}

bool lcd_open_key_sources(lua_State *L, struct lcd_keys_handle *handle, struct lcd_error *error) {
    const struct lcd_fake *fake = get_fake(L);
    handle->keys = lcd_keys_new(fake && !lcd_fake_is_realtime(fake), error);
    return handle->keys && open_lines(L, handle, error) && open_keypad(L, handle, error) &&
           open_evdevs(L, handle, error) && open_terminal(L, handle, error);
}
