/* Any bytes as text: the first picks the ROM, the first code that is ROM, and a glyph table. */
#include "../c/text_contract.h"
#include "frame/pictures.h"
#include "text/pieces.h"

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

/* However the text is ordered, cut or wrapped, no pair of cells is torn and no cell is a slot. */
static void lay_out(const struct run *run, struct lcd_charset *charset, const char *text,
                    size_t length) {
    bool pairs = run->panel.rom == LCD_ROM_GB2312 || run->panel.rom == LCD_ROM_BIG5;
    struct lcd_cell cells[3 * 8];
    struct lcd_sheet sheet = {.layout = lcd_layout_grid(8, 3, LCD_PAIRS_EVEN), .cells = cells};
    struct lcd_pen pen = {.charset = charset};
    struct lcd_modes modes = {0};
    struct lcd_picture pictures[LCD_MAX_CELLS];
    struct lcd_scene_text scene;
    scene.pictures = pictures;
    for (int index = 0; index < sheet.layout.cells; index++) {
        cells[index] = LCD_BLANK_CELL;
    }
    lcd_sheet_line(&sheet, &pen, 0, text, length, LCD_ALIGN_CENTER);
    sheet.col = (int)(length % 8);
    lcd_sheet_write(&sheet, &pen, text, length);
    lcd_compose_text(&scene,
                     &(struct lcd_text_source){
                         .sheet = &sheet, .pen = &pen, .modes = &modes, .large_pictures = pairs});
    for (int index = 0; index < sheet.layout.cells; index++) {
        CHECK((cells[index].width == 2) == (index % 2 == 0 && cells[index + 1].width == 0));
        CHECK(cells[index].width != 0 || (index % 2 == 1 && cells[index - 1].width == 2));
        CHECK(scene.cells[index].code >= (pairs ? 2 : run->panel.first_rom_code));
    }
}

/* The pieces cover the text, in order. */
static void split(struct lcd_charset *charset, const char *text, size_t length) {
    enum { CAPACITY = 64 };
    struct lcd_piece pieces[CAPACITY];
    struct lcd_unit units[CAPACITY];
    struct lcd_shaper shaper;
    lcd_shaper_start(&shaper, charset, NULL);
    size_t count = lcd_split_text(&shaper, text, length, pieces, units, CAPACITY), end = 0;
    for (size_t index = 0; index < count && index < CAPACITY; index++) {
        CHECK_EQUAL(end, pieces[index].start);
        end += pieces[index].length;
    }
    CHECK(count > CAPACITY || end == length);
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
    struct lcd_charset *charset =
        lcd_charset_new(&run.panel, &(struct lcd_text_options){0}, &error);
    CHECK(charset != NULL);
    lcd_shape(charset, run.glyphs, text, size - 1, check, &run);
    CHECK(run.units > 0 || lcd_single_character(text, size - 1) == 0);
    lay_out(&run, charset, text, size - 1);
    split(charset, text, size - 1);
    lcd_charset_close(charset);
    return 0;
}
