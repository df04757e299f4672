/* No character yields a CGRAM code or a stray byte, on any ROM. */
#include "text/substitutes.h"
#include "text_contract.h"
#include "text_support.h"

/* The planes above hold only hanzi, tags and private use, so samples of them suffice. */
static uint32_t after(uint32_t character) {
    return character + (character < 0x20000 ? 1 : 97);
}

static void every_unit_is_safe(enum lcd_rom rom) {
    const struct lcd_panel panel = {.rom = rom, .first_rom_code = 16};
    struct lcd_charset *charset = open_charset(rom, panel.first_rom_code);
    for (uint32_t character = 0; character <= 0x10FFFF; character = after(character)) {
        struct shaped shaped = shape_character(charset, character);
        for (size_t i = 0; i < shaped.count; i++) {
            check_unit(&panel, NULL, &shaped.units[i]);
        }
    }
    lcd_charset_close(charset);
}

static void the_search_for_a_stand_in_ends(void) {
    for (uint32_t start = 0; start <= 0x10FFFF; start = after(start)) {
        int steps = 0;
        for (uint32_t character = start; character; character = lcd_simpler_character(character)) {
            CHECK(++steps < 10);
        }
    }
}

int main(void) {
    the_search_for_a_stand_in_ends();
    for (enum lcd_rom rom = LCD_ROM_ST703X; rom <= LCD_ROM_WESTERN; rom++) {
        every_unit_is_safe(rom);
    }
    return 0;
}
