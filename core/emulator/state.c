#include "emulator/state.h"

#include "emulator/module.h"

static struct lcd_emu_field *add(struct lcd_emu_state *state, struct lcd_emu_field field) {
    state->fields[state->field_count] = field;
    return &state->fields[state->field_count++];
}

static void add_flag(struct lcd_emu_state *state, const char *name, bool value) {
    add(state, (struct lcd_emu_field){.name = name, .kind = LCD_EMU_FLAG, .number = value});
}

static void add_integer(struct lcd_emu_state *state, const char *name, int value) {
    add(state, (struct lcd_emu_field){.name = name, .kind = LCD_EMU_INTEGER, .number = value});
}

static void add_real(struct lcd_emu_state *state, const char *name, double value) {
    add(state, (struct lcd_emu_field){.name = name, .kind = LCD_EMU_REAL, .number = value});
}

static void add_icons(struct lcd_emu_state *state, const struct lcd_emu_controller *chip) {
    struct lcd_emu_field *icons =
        add(state, (struct lcd_emu_field){.name = "icons", .kind = LCD_EMU_SET});
    for (int bit = 0; bit < LCD_EMU_ICONS; bit++) {
        int segment = chip->panel->reverse_segments ? LCD_EMU_ICONS - 1 - bit : bit;
        if (chip->memory.icons[bit / 5] & 0x10 >> bit % 5) {
            icons->members[segment / 8] |= (uint8_t)(1 << segment % 8);
        }
    }
}

static void add_extensions(struct lcd_emu_state *state, const struct lcd_emu_controller *chip) {
    const struct lcd_emu_registers *r = &chip->registers;
    add_integer(state, "table", r->table);
    add_integer(state, "contrast", r->contrast);
    add_flag(state, "booster", r->booster);
    add_flag(state, "follower", r->follower);
    add_real(state, "ratio", lcd_emu_follower_ratio(chip));
    add_real(state, "v0", lcd_emu_v0(chip));
    add_integer(state, "bias", r->quarter_bias ? 4 : 5);
    if (chip->panel->controller == LCD_ST7032) {
        add_integer(state, "oscillator", r->oscillator);
    }
    add_flag(state, "icon_display", r->icon_display);
    add_icons(state, chip);
}

static void add_character_modes(struct lcd_emu_state *state,
                                const struct lcd_emu_controller *chip) {
    const struct lcd_emu_registers *r = &chip->registers;
    add_integer(state, "shift", r->shift % lcd_emu_line_length(chip));
    add_integer(state, "lines", lcd_emu_line_count(chip));
    if (r->double_height && lcd_emu_line_count(chip) == 3) {
        add(state, (struct lcd_emu_field){.name = "double_height",
                                          .kind = LCD_EMU_WORD,
                                          .word = r->tall_row_on_top ? "top" : "bottom"});
    } else {
        add_flag(state, "double_height", r->double_height);
    }
}

static void add_st7920_modes(struct lcd_emu_state *state, const struct lcd_emu_registers *r) {
    add_integer(state, "shift", 2 * (r->shift % LCD_EMU_WORDS_PER_LINE));
    add_flag(state, "extended", r->extended);
    add_flag(state, "graphics", r->graphics);
    add_integer(state, "scroll", r->scroll);
    add_flag(state, "standby", r->standby);
    add(state, (struct lcd_emu_field){
                   .name = "reversed", .kind = LCD_EMU_SET, .members = {r->reversed_lines}});
}

void lcd_emu_state(const struct lcd_emulator *emulator, int index, struct lcd_emu_state *state) {
    const struct lcd_emu_controller *chip = &emulator->chips[index];
    const struct lcd_emu_registers *r = &chip->registers;
    state->field_count = 0;
    add_flag(state, "display", r->display);
    add_flag(state, "cursor", r->cursor);
    add_flag(state, "blink", r->blink);
    add_integer(state, "address", r->address);
    add_flag(state, "increment", r->increment);
    add_flag(state, "entry_shift", r->entry_shift);
    add_integer(state, "bits", r->eight_bit ? 8 : 4);
    if (emulator->wired & LCD_BIT(LCD_PIN_BACKLIGHT)) {
        add_flag(state, "backlight", lcd_emu_backlight(emulator));
    }
    if (emulator->panel.controller == LCD_ST7920) {
        add_st7920_modes(state, r);
    } else {
        add_character_modes(state, chip);
    }
    if (lcd_emu_has_extensions(&emulator->panel)) {
        add_extensions(state, chip);
    }
    state->slots = lcd_emu_slot_count(chip);
    if (emulator->panel.cgram_slots < state->slots) {
        state->slots = emulator->panel.cgram_slots;
    }
    state->picture_height = lcd_emu_picture_height(chip);
    for (int slot = 0; slot < state->slots; slot++) {
        state->cgram[slot] = lcd_emu_slot_picture(chip, slot);
    }
}
