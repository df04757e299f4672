#include "emulator/base/state.h"

struct lcd_emu_field *lcd_emu_add_field(struct lcd_emu_state *state, const char *name,
                                        enum lcd_emu_field_kind kind) {
    state->fields[state->field_count] = (struct lcd_emu_field){.name = name, .kind = kind};
    return &state->fields[state->field_count++];
}

void lcd_emu_add_flag(struct lcd_emu_state *state, const char *name, bool value) {
    lcd_emu_add_field(state, name, LCD_EMU_FLAG)->number = value;
}

void lcd_emu_add_integer(struct lcd_emu_state *state, const char *name, int value) {
    lcd_emu_add_field(state, name, LCD_EMU_INTEGER)->number = value;
}

void lcd_emu_add_real(struct lcd_emu_state *state, const char *name, double value) {
    lcd_emu_add_field(state, name, LCD_EMU_REAL)->number = value;
}
