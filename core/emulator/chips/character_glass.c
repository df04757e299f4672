#include "emulator/chips/character_glass.h"

#include "text/font.h"
#include "text/rom.h"

struct cell {
    const struct lcd_emu_controller *chip;
    uint8_t code;
    enum lcd_rom rom;
    bool shows, has_cursor;
};

static int tall_row(const struct lcd_emu_view *view) {
    return view->chips->kind->layout(view->chips).tall_row;
}

static struct cell find_cell(const struct lcd_emu_view *view, int row, int col) {
    const struct lcd_emu_controller *chip = view->chips;
    const struct lcd_panel *panel = chip->panel;
    int line = row;
    if (panel->split_row) {
        int half = (panel->cols + 1) / 2;
        line = col / half;
        col %= half;
    } else if (view->chip_count == 2) {
        chip += row / 2;
        line = row % 2;
    } else if (panel->rows == 4) {
        col += row / 2 * panel->cols;
        line = row % 2;
    }
    struct lcd_emu_layout layout = chip->kind->layout(chip);
    line ^= layout.rows_swapped;
    if (line >= layout.lines) {
        return (struct cell){.chip = chip, .code = ' '};
    }
    int index = line * layout.line_length + (col + chip->registers.shift) % layout.line_length;
    return (struct cell){.chip = chip,
                         .code = chip->memory.ddram[index],
                         .rom = layout.rom,
                         .shows = chip->registers.display && !layout.blank,
                         .has_cursor = index == lcd_emu_ddram_cell(chip)};
}

static bool is_cgram(const struct cell *cell) {
    return cell->code < cell->chip->panel->first_rom_code;
}

static uint32_t rom_character(const struct cell *cell) {
    const struct lcd_panel *panel = cell->chip->panel;
    return cell->rom == panel->rom ? lcd_panel_character(panel, cell->code)
                                   : lcd_rom_character(cell->rom, cell->code);
}

/* The name given, else the built-in font's, else 0. */
static uint32_t cgram_character(const struct lcd_emu_view *view, const struct cell *cell) {
    struct lcd_emu_picture picture = lcd_emu_slot_picture(cell->chip, cell->code & 7);
    uint32_t name = lcd_emu_name_of(view->names, &picture);
    uint8_t rows[LCD_FONT_HEIGHT];
    for (int y = 0; y < LCD_FONT_HEIGHT; y++) {
        rows[y] = (uint8_t)picture.rows[y];
    }
    return name ? name : lcd_font_character(rows);
}

static uint32_t character_of(const struct lcd_emu_view *view, const struct cell *cell) {
    if (!cell->shows) {
        return ' ';
    }
    uint32_t character = is_cgram(cell) ? cgram_character(view, cell) : rom_character(cell);
    return character ? character : LCD_EMU_UNREADABLE;
}

void lcd_emu_read_character_glass(const struct lcd_emu_view *view, struct lcd_emu_text *text) {
    text->cell_width = LCD_FONT_WIDTH;
    text->cell_height = LCD_FONT_HEIGHT;
    text->tall_row = tall_row(view);
    if (text->tall_row >= 0 && text->rows > 1) {
        text->rows--;
    }
    for (int row = 0; row < text->rows; row++) {
        for (int col = 0; col < text->cols; col++) {
            struct cell cell = find_cell(view, row, col);
            text->codes[row][col] = cell.code;
            text->characters[row][col] = character_of(view, &cell);
        }
    }
}

static struct lcd_emu_picture picture_of(const struct cell *cell) {
    if (is_cgram(cell)) {
        return lcd_emu_slot_picture(cell->chip, cell->code & 7);
    }
    struct lcd_emu_picture picture = {0};
    const uint8_t *rows = lcd_font_picture(rom_character(cell));
    for (int y = 0; rows && y < LCD_FONT_HEIGHT; y++) {
        picture.rows[y] = rows[y];
    }
    return picture;
}

static void paint_cell(struct lcd_emu_dots *dots, const struct cell *cell, int left, int top,
                       int scale) {
    const struct lcd_emu_registers *r = &cell->chip->registers;
    struct lcd_emu_picture picture = picture_of(cell);
    for (int y = 0; y < scale * LCD_FONT_HEIGHT && top + y < dots->height; y++) {
        int row = y / scale;
        bool cursor = cell->has_cursor && (r->blink || (r->cursor && row == LCD_FONT_HEIGHT - 1));
        for (int x = 0; x < LCD_FONT_WIDTH; x++) {
            bool ink = picture.rows[row] >> (LCD_FONT_WIDTH - 1 - x) & 1;
            dots->dots[top + y][left + x] =
                (uint8_t)((ink ? LCD_EMU_INK : 0) | (cursor ? LCD_EMU_CURSOR : 0));
        }
    }
}

void lcd_emu_paint_character_glass(const struct lcd_emu_view *view, struct lcd_emu_dots *dots) {
    for (int row = 0, top = 0; top < dots->height; row++) {
        int scale = row == tall_row(view) ? 2 : 1;
        for (int col = 0; col < dots->width / LCD_FONT_WIDTH; col++) {
            struct cell cell = find_cell(view, row, col);
            if (cell.shows) {
                paint_cell(dots, &cell, col * LCD_FONT_WIDTH, top, scale);
            }
        }
        top += scale * LCD_FONT_HEIGHT;
    }
}
