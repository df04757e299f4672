/* Any bytes as text: the first picks the ROM, the first code that is ROM, and a glyph table. */
#include "../c/text_contract.h"

struct run {
    struct lcd_panel panel;
    const struct lcd_user_glyphs *glyphs;
    size_t units;
};

static bool has_every_third(const void *table, uint32_t character) {
    (void)table;
    return character % 3 == 0;
}

static bool check(void *context, const struct lcd_unit *unit) {
    struct run *run = context;
    check_unit(&run->panel, run->glyphs, unit);
    run->units++;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const int first_rom_codes[] = {16, 8, 6, 0};
    static const struct lcd_user_glyphs glyphs = {has_every_third, NULL};
    if (size == 0) {
        return 0;
    }
    struct run run = {
        .panel.rom = (enum lcd_rom)((data[0] >> 3) % (LCD_ROM_WESTERN + 1)),
        .panel.first_rom_code = first_rom_codes[data[0] & 3],
        .glyphs = data[0] & 4 ? &glyphs : NULL,
    };
    const char *text = (const char *)data + 1;
    struct lcd_error error;
    struct lcd_charset *charset = lcd_charset_new(&run.panel, &(struct lcd_text_options){0}, &error);
    CHECK(charset != NULL);
    lcd_shape(charset, run.glyphs, text, size - 1, check, &run);
    CHECK(run.units > 0 || lcd_single_character(text, size - 1) == 0);
    lcd_charset_close(charset);
    return 0;
}
