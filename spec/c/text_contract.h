/* What must hold for every unit, whatever the text. Shared by the tests and the fuzz target. */
#ifndef LCD_SPEC_TEXT_CONTRACT_H
#define LCD_SPEC_TEXT_CONTRACT_H

#include "check.h"
#include "text/font.h"
#include "text/rom.h"
#include "text/shaper.h"

static inline bool is_half_width_code(unsigned code) {
    return code >= 0x02 && code <= 0x7F;
}

/* The ranges are those of the ST7920 datasheet's section on display data RAM. */
static inline void check_st7920_code(enum lcd_rom rom, const struct lcd_unit *unit) {
    unsigned code = unit->code;
    if (unit->cells == 1) {
        CHECK(unit->kind == LCD_UNIT_ROM && is_half_width_code(code));
    } else if (code < 0x8000) {
        CHECK(unit->kind == LCD_UNIT_PICTURE);
        CHECK(is_half_width_code(code >> 8) && is_half_width_code(code & 0xFF));
    } else if (rom == LCD_ROM_GB2312) {
        CHECK(code >= 0xA1A0 && code <= 0xF7FF && (code & 0xFF) >= 0xA0);
    } else {
        CHECK(code >= 0xA140 && code <= 0xD75F && (code & 0xFF) >= 0x40);
    }
}

static inline void check_unit(const struct lcd_panel *panel, const struct lcd_user_glyphs *glyphs,
                              const struct lcd_unit *unit) {
    if (unit->kind == LCD_UNIT_PICTURE) {
        CHECK(lcd_font_picture(unit->character) ||
              (glyphs && glyphs->has(glyphs->table, unit->character)));
    } else if (unit->kind != LCD_UNIT_ROM) {
        CHECK(unit->character == '\n' || unit->character == '\r' || unit->character == '\t');
        return;
    } else if (unit->cells == 1) {
        CHECK_EQUAL(unit->character, lcd_rom_character(panel->rom, (uint8_t)unit->code));
    }
    if (panel->rom == LCD_ROM_GB2312 || panel->rom == LCD_ROM_BIG5) {
        check_st7920_code(panel->rom, unit);
    } else {
        CHECK_EQUAL(1, unit->cells);
        CHECK(unit->code >= panel->first_rom_code && unit->code <= 0xFF);
    }
}

#endif
