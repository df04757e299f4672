/* d:chip(): the controller's own instructions. */
#include "display.h"

#define CHIP_TYPE "lcd.chip"

/* Many times any RAM, and still done within seconds on the slowest wiring. */
enum { MOST_BYTES = 16384 };

struct request {
    const struct lcd_instruction *instruction;
    int values[LCD_MAX_FIELDS];
    const char *text;
    uint8_t *bytes;
    size_t length;
    bool at_once;
};

static struct lcd_display *check_chip(lua_State *L) {
    luaL_checkudata(L, 1, CHIP_TYPE);
    lua_getiuservalue(L, 1, 1);
    struct lcd_display *display = lcd_check_display(L, -1);
    lua_pop(L, 1);
    return display;
}

static bool perform(lua_State *L, void (*use)(struct lcd_driver *, void *), struct request *request,
                    struct lcd_error *error) {
    struct lcd_display *display = check_chip(L);
    return lcd_display_direct(display, *(unsigned *)lua_touserdata(L, 1), use, request, error);
}

static int send(lua_State *L, void (*use)(struct lcd_driver *, void *), struct request *request) {
    struct lcd_error error;
    if (!perform(L, use, request, &error)) {
        return lcd_push_failure(L, &error);
    }
    lua_settop(L, 1);
    return 1;
}

static void send_instruction(struct lcd_driver *driver, void *context) {
    const struct request *request = context;
    lcd_instruction_send(&driver->chip, request->instruction, request->values);
}

static int chip_instruction(lua_State *L) {
    const struct lcd_chip *chip = &check_chip(L)->driver.chip;
    const struct lcd_instruction *instruction = lua_touserdata(L, lua_upvalueindex(1));
    struct request request = {.instruction = instruction};
    for (int index = 0; index < LCD_MAX_FIELDS && instruction->fields[index].name; index++) {
        const struct lcd_field *field = &instruction->fields[index];
        int argument = index + 2;
        if (index == 0 || !lua_isnoneornil(L, argument)) {
            request.values[index] =
                field->highest ? lcd_check_range(L, argument, field->name, 0, field->highest)
                               : lcd_check_flag(L, argument);
        }
    }
    const char *objection = instruction->refuse ? instruction->refuse(chip, request.values) : NULL;
    if (objection) {
        return luaL_error(L, "%s: %s", instruction->name, objection);
    }
    return send(L, send_instruction, &request);
}

static void send_command(struct lcd_driver *driver, void *context) {
    const struct request *request = context;
    for (size_t sent = 0; sent < request->length; sent++) {
        driver->chip.type->command(&driver->chip, request->values[0]);
    }
}

static int chip_command(lua_State *L) {
    check_chip(L);
    struct request request = {.values = {lcd_check_range(L, 2, "byte", 0, 255)}, .length = 1};
    return send(L, send_command, &request);
}

/* repeat_command(chip, byte, count): as much traffic as a frame, for `lcdctl doctor`. */
static int repeat_command(lua_State *L) {
    check_chip(L);
    struct request request = {.values = {lcd_check_range(L, 2, "byte", 0, 255)},
                              .length = (size_t)lcd_check_range(L, 3, "count", 1, MOST_BYTES)};
    return send(L, send_command, &request);
}

static void send_data(struct lcd_driver *driver, void *context) {
    const struct request *request = context;
    lcd_chip_data(&driver->chip, (const uint8_t *)request->text, request->length);
}

static int chip_data(lua_State *L) {
    struct request request = {0};
    check_chip(L);
    luaL_checktype(L, 2, LUA_TSTRING);
    request.text = lua_tolstring(L, 2, &request.length);
    if (request.length > MOST_BYTES) {
        luaL_argerror(L, 2, lua_pushfstring(L, "at most %d bytes go in one call", MOST_BYTES));
    }
    return send(L, send_data, &request);
}

static void check_readable(lua_State *L) {
    if (!(check_chip(L)->config.wiring.pins & LCD_BIT(LCD_PIN_RW))) {
        luaL_error(L, "reading needs a parallel bus on GPIO lines, with pins.rw");
    }
}

static void read_status(struct lcd_driver *driver, void *context) {
    struct request *request = context;
    request->values[0] = lcd_driver_read_status(driver, request->at_once);
}

static int push_status(lua_State *L, bool at_once) {
    enum { BUSY = 0x80 };
    struct request request = {.at_once = at_once};
    struct lcd_error error;
    check_readable(L);
    if (!perform(L, read_status, &request, &error)) {
        return lcd_push_failure(L, &error);
    }
    lua_pushboolean(L, request.values[0] & BUSY);
    lua_pushinteger(L, request.values[0] & ~BUSY);
    return at_once ? 2 : 1;
}

static int chip_read_status(lua_State *L) {
    return push_status(L, true);
}

static int chip_read_address(lua_State *L) {
    return push_status(L, false);
}

static void read_data(struct lcd_driver *driver, void *context) {
    const struct request *request = context;
    lcd_driver_read_data(driver, request->bytes, request->length);
}

static int chip_read_data(lua_State *L) {
    struct request request = {.length = 1};
    struct lcd_error error;
    luaL_Buffer buffer;
    check_readable(L);
    if (!lua_isnoneornil(L, 2)) {
        request.length = (size_t)lcd_check_range(L, 2, "count", 1, MOST_BYTES);
    }
    request.bytes = (uint8_t *)luaL_buffinitsize(L, &buffer, request.length);
    if (!perform(L, read_data, &request, &error)) {
        return lcd_push_failure(L, &error);
    }
    luaL_pushresultsize(&buffer, request.length);
    return 1;
}

static int chip_index(lua_State *L) {
    const char *name = luaL_checkstring(L, 2);
    if (lua_getfield(L, lua_upvalueindex(1), name) != LUA_TNIL) {
        return 1;
    }
    const struct lcd_display *display = check_chip(L);
    const struct lcd_instruction *instruction = lcd_instruction_find(&display->driver.chip, name);
    if (!instruction) {
        char shown[64];
        lcd_escape(shown, sizeof shown, name);
        return luaL_error(L, "this %s has no instruction '%s'", display->frame.traits->title,
                          shown);
    }
    lua_pushlightuserdata(L, (void *)instruction);
    lua_pushcclosure(L, chip_instruction, 1);
    return 1;
}

int lcd_display_chip(lua_State *L) {
    int count = lcd_check_display(L, 1)->driver.chip.all_chips == LCD_FIRST_CHIP ? 1 : 2;
    int number = lua_isnoneornil(L, 2) ? 1 : lcd_check_range(L, 2, "controller", 1, count);
    *(unsigned *)lua_newuserdatauv(L, sizeof(unsigned), 1) =
        number == 1 ? LCD_FIRST_CHIP : LCD_SECOND_CHIP;
    luaL_setmetatable(L, CHIP_TYPE);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    return 1;
}

void lcd_register_chip(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"command", chip_command},         {"data", chip_data},
        {"read_status", chip_read_status}, {"read_address", chip_read_address},
        {"read_data", chip_read_data},     {NULL, NULL},
    };
    luaL_newmetatable(L, CHIP_TYPE);
    luaL_newlib(L, methods);
    lua_pushcclosure(L, chip_index, 1);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
    lua_pushcfunction(L, repeat_command);
    lua_setfield(L, -2, "repeat_command");
}
