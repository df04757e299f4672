#include "emulator/show/look.h"

#include <string.h>

#include "emulator/wires/lighting.h"
#include "text/font.h"

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

static struct lcd_emu_view view_of(struct lcd_emulator *emulator) {
    return (struct lcd_emu_view){.chips = emulator->chips,
                                 .chip_count = emulator->chip_count,
                                 .names = &emulator->names,
                                 .shapes = emulator->shapes};
}

const struct lcd_emu_dots *lcd_emu_dots(struct lcd_emulator *emulator) {
    const struct lcd_panel *panel = &emulator->panel;
    struct lcd_emu_dots *dots = &emulator->dots;
    if (emulator->dots_current) {
        return dots;
    }
    emulator->dots_current = true;
    memset(dots, 0, sizeof *dots);
    dots->cells = !emulator->kind->graphic;
    dots->glowing = emulator->kind->glowing;
    dots->light = lcd_emu_light(emulator);
    dots->width =
        at_most(dots->cells ? panel->cols * LCD_FONT_WIDTH : panel->width, LCD_EMU_MAX_WIDTH);
    dots->height = dots->cells ? at_most(panel->rows, LCD_EMU_CHIP_ROWS) * LCD_FONT_HEIGHT
                               : at_most(panel->height, LCD_EMU_MAX_HEIGHT);
    struct lcd_emu_view view = view_of(emulator);
    emulator->kind->paint_glass(&view, dots);
    return dots;
}

const struct lcd_emu_text *lcd_emu_text(struct lcd_emulator *emulator) {
    const struct lcd_panel *panel = &emulator->panel;
    struct lcd_emu_text *text = &emulator->text;
    if (emulator->text_current) {
        return text;
    }
    emulator->text_current = true;
    text->rows = at_most(panel->rows, LCD_EMU_CHIP_ROWS);
    text->cols = at_most(panel->cols, LCD_EMU_MAX_WIDTH / LCD_FONT_WIDTH);
    text->tall_row = -1;
    text->upside_down = false;
    struct lcd_emu_view view = view_of(emulator);
    emulator->kind->read_glass(&view, text);
    text->code_rows = text->rows;
    text->code_cols = text->cols;
    if (lcd_emu_drawn_matters(&emulator->drawn, text)) {
        lcd_emu_read_drawn(&emulator->drawn, lcd_emu_dots(emulator), text);
    }
    lcd_emu_spell_lines(text);
    return text;
}

void lcd_emu_state(const struct lcd_emulator *emulator, int chip, struct lcd_emu_state *state) {
    lcd_emu_describe(&emulator->chips[chip], state);
    struct lcd_emu_light light = lcd_emu_light(emulator);
    if (light.controlled) {
        lcd_emu_add_flag(state, "backlight", lcd_emu_is_lit(&light));
        lcd_emu_add_real(state, "brightness", light.brightness);
        lcd_emu_add_integer(state, "times_lit", emulator->lighting.times_lit);
    }
    if (light.coloured) {
        memcpy(lcd_emu_add_field(state, "color", LCD_EMU_COLOUR)->colour, light.colour,
               sizeof light.colour);
    }
}
