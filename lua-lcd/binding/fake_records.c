#include "fake_records.h"

#include "base/clock.h"
#include "emulator/show/look.h"
#include "emulator/wires/module.h"
#include "fake_bus.h"

static void push_field(lua_State *L, const struct lcd_emu_field *field) {
    switch (field->kind) {
    case LCD_EMU_FLAG:
        lua_pushboolean(L, field->number != 0);
        break;
    case LCD_EMU_INTEGER:
        lua_pushinteger(L, (lua_Integer)field->number);
        break;
    case LCD_EMU_REAL:
        lua_pushnumber(L, field->number);
        break;
    case LCD_EMU_COLOUR:
        lua_createtable(L, LCD_COLORS, 0);
        for (int i = 0; i < LCD_COLORS; i++) {
            lua_pushnumber(L, field->colour[i]);
            lua_rawseti(L, -2, i + 1);
        }
        break;
    case LCD_EMU_WORD:
        lua_pushstring(L, field->word);
        break;
    case LCD_EMU_SET:
        lua_newtable(L);
        for (int number = 1; number <= LCD_EMU_ICONS; number++) {
            if (lcd_emu_is_member(field, number)) {
                lua_pushboolean(L, true);
                lua_rawseti(L, -2, number);
            }
        }
        break;
    }
}

static void push_cgram(lua_State *L, const struct lcd_emu_state *state) {
    lua_createtable(L, state->slots, 0);
    for (int slot = 0; slot < state->slots; slot++) {
        lua_createtable(L, state->picture_height, 0);
        for (int y = 0; y < state->picture_height; y++) {
            lua_pushinteger(L, state->cgram[slot].rows[y]);
            lua_rawseti(L, -2, y + 1);
        }
        lua_rawseti(L, -2, slot + 1);
    }
}

static int bus_state(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    int chips = lcd_lock_module(L, fake)->chip_count;
    lcd_fake_unlock(fake);
    int chip = lua_isnoneornil(L, 2) ? 1 : lcd_check_range(L, 2, "chip", 1, chips);
    struct lcd_emu_state state;
    lcd_emu_state(lcd_lock_module(L, fake), chip - 1, &state);
    lcd_fake_unlock(fake);
    lua_createtable(L, 0, state.field_count + 1);
    for (int i = 0; i < state.field_count; i++) {
        push_field(L, &state.fields[i]);
        lua_setfield(L, -2, state.fields[i].name);
    }
    push_cgram(L, &state);
    lua_setfield(L, -2, "cgram");
    return 1;
}

static void push_seconds(lua_State *L, uint64_t nanoseconds) {
    lua_pushnumber(L, (lua_Number)nanoseconds / LCD_SECOND);
}

static void push_entry(lua_State *L, const struct lcd_emu_entry *entry) {
    lua_createtable(L, 0, 4);
    push_seconds(L, entry->time);
    lua_setfield(L, -2, "time");
    lua_pushinteger(L, entry->byte);
    lua_setfield(L, -2, "byte");
    lua_pushstring(L, entry->name);
    lua_setfield(L, -2, "name");
    if (entry->data) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, "data");
    }
    if (entry->chip > 0) {
        lua_pushinteger(L, entry->chip + 1);
        lua_setfield(L, -2, "chip");
    }
}

static int bus_log(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    struct lcd_emu_entry *entries = lua_newuserdatauv(L, LCD_EMU_LOG_ENTRIES * sizeof *entries, 0);
    const struct lcd_emulator *emulator = lcd_fake_lock(fake);
    int count = emulator ? (int)lcd_emu_copy_log(&emulator->journal, entries) : 0;
    lcd_fake_unlock(fake);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        push_entry(L, &entries[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int bus_violations(lua_State *L) {
    struct lcd_fake *fake = lcd_check_fake(L, 1);
    struct lcd_emu_violations violations;
    violations.kept = 0;
    const struct lcd_emulator *emulator = lcd_fake_lock(fake);
    if (emulator && emulator->journal.violations.kept > 0) {
        violations = emulator->journal.violations;
    }
    lcd_fake_unlock(fake);
    lua_createtable(L, (int)violations.kept, 0);
    for (size_t i = 0; i < violations.kept; i++) {
        lua_pushstring(L, violations.messages[i]);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

static int bus_elapsed(lua_State *L) {
    push_seconds(L, lcd_fake_elapsed(lcd_check_fake(L, 1)));
    return 1;
}

static int bus_events(lua_State *L) {
    lua_pushinteger(L, (lua_Integer)lcd_fake_events(lcd_check_fake(L, 1)));
    return 1;
}

void lcd_add_record_methods(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"state", bus_state},     {"log", bus_log},       {"violations", bus_violations},
        {"elapsed", bus_elapsed}, {"events", bus_events}, {NULL, NULL},
    };
    luaL_setfuncs(L, methods, 0);
}
