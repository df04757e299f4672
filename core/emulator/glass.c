#include <string.h>

#include "emulator/module.h"
#include "text/font.h"

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

const struct lcd_emu_text *lcd_emu_text(struct lcd_emulator *emulator) {
    struct lcd_emu_text *text = &emulator->glass.text;
    if (!emulator->text_current) {
        emulator->text_current = true;
        memset(text, 0, sizeof *text);
        text->rows = at_most(emulator->panel.rows, LCD_EMU_MAX_ROWS);
        text->cols = at_most(emulator->panel.cols, LCD_EMU_MAX_COLS);
        if (emulator->panel.controller == LCD_ST7920) {
            lcd_emu_read_st7920_glass(emulator, text);
        } else {
            lcd_emu_read_character_glass(emulator, text);
        }
    }
    return text;
}

bool lcd_emu_backlight(const struct lcd_emulator *emulator) {
    bool active_low = emulator->bus == LCD_BUS_EXPANDER && emulator->expander.backlight_active_low;
    bool high = emulator->levels & LCD_BIT(LCD_PIN_BACKLIGHT);
    return high != active_low;
}

const struct lcd_emu_dots *lcd_emu_dots(struct lcd_emulator *emulator) {
    const struct lcd_panel *panel = &emulator->panel;
    struct lcd_emu_dots *dots = &emulator->glass.dots;
    if (!emulator->dots_current) {
        emulator->dots_current = true;
        memset(dots, 0, sizeof *dots);
        dots->cells = panel->controller != LCD_ST7920;
        dots->lit = !(emulator->wired & LCD_BIT(LCD_PIN_BACKLIGHT)) || lcd_emu_backlight(emulator);
        dots->width =
            at_most(dots->cells ? panel->cols * LCD_FONT_WIDTH : panel->width, LCD_EMU_MAX_WIDTH);
        dots->height = dots->cells ? at_most(panel->rows, LCD_EMU_MAX_ROWS) * LCD_FONT_HEIGHT
                                   : at_most(panel->height, LCD_EMU_MAX_HEIGHT);
        if (dots->cells) {
            lcd_emu_paint_character_glass(emulator, dots);
        } else {
            lcd_emu_paint_st7920_glass(emulator, dots);
        }
    }
    return dots;
}

int lcd_emu_grid_width(const struct lcd_emu_dots *dots) {
    return dots->width + (dots->cells ? dots->width / LCD_FONT_WIDTH - 1 : 0);
}

int lcd_emu_grid_height(const struct lcd_emu_dots *dots) {
    return dots->height + (dots->cells ? dots->height / LCD_FONT_HEIGHT - 1 : 0);
}

enum lcd_emu_spot lcd_emu_grid_spot(const struct lcd_emu_dots *dots, int x, int y) {
    if (x < 0 || y < 0) {
        return LCD_EMU_GAP;
    }
    if (dots->cells) {
        if (x % (LCD_FONT_WIDTH + 1) == LCD_FONT_WIDTH ||
            y % (LCD_FONT_HEIGHT + 1) == LCD_FONT_HEIGHT) {
            return LCD_EMU_GAP;
        }
        x -= x / (LCD_FONT_WIDTH + 1);
        y -= y / (LCD_FONT_HEIGHT + 1);
    }
    if (x >= dots->width || y >= dots->height) {
        return LCD_EMU_GAP;
    }
    return dots->dots[y][x] ? LCD_EMU_ON : LCD_EMU_OFF;
}
