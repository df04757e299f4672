/* How the DDRAM of the 5x8 chips appears on glass of each shape. */
#include "emulator/module.h"
#include "text/font.h"
#include "text/rom.h"
#include "text/unicode.h"

struct cell {
    const struct lcd_emu_controller *chip;
    uint8_t code;
    bool shows, has_cursor;
};

/* The row of text that is twice as high, or -1. */
static int tall_row(const struct lcd_emulator *emulator) {
    const struct lcd_emu_controller *chip = &emulator->chips[0];
    if (!chip->registers.double_height) {
        return -1;
    }
    return lcd_emu_line_count(chip) == 3 && !chip->registers.tall_row_on_top;
}

static struct cell find_cell(const struct lcd_emulator *emulator, int row, int col) {
    const struct lcd_panel *panel = &emulator->panel;
    const struct lcd_emu_controller *chip = &emulator->chips[0];
    int line = row;
    if (panel->split_row) {
        int half = (panel->cols + 1) / 2;
        line = col / half;
        col %= half;
    } else if (emulator->chip_count == 2) {
        chip += row / 2;
        line = row % 2;
    } else if (panel->rows == 4) {
        col += row / 2 * panel->cols;
        line = row % 2;
    }
    if (line >= lcd_emu_line_count(chip)) {
        return (struct cell){.chip = chip, .code = ' '};
    }
    int length = lcd_emu_line_length(chip);
    int index = line * length + (col + chip->registers.shift) % length;
    return (struct cell){.chip = chip,
                         .code = chip->memory.ddram[index],
                         .shows = chip->registers.display,
                         .has_cursor = index == lcd_emu_ddram_cell(chip)};
}

static bool is_cgram(const struct cell *cell) {
    return cell->code < cell->chip->panel->first_rom_code;
}

static uint32_t character_of(const struct lcd_emulator *emulator, const struct cell *cell) {
    if (!cell->shows) {
        return ' ';
    }
    if (is_cgram(cell)) {
        return lcd_emu_slot_character(&emulator->names, cell->chip, cell->code & 7);
    }
    uint32_t character = lcd_rom_character(emulator->panel.rom, cell->code);
    return character ? character : LCD_EMU_UNREADABLE;
}

void lcd_emu_read_character_glass(struct lcd_emulator *emulator, struct lcd_emu_text *text) {
    if (tall_row(emulator) >= 0 && text->rows > 1) {
        text->rows--;
    }
    for (int row = 0; row < text->rows; row++) {
        char *end = text->lines[row];
        for (int col = 0; col < text->cols; col++) {
            struct cell cell = find_cell(emulator, row, col);
            text->codes[row][col] = cell.code;
            end += lcd_encode_utf8(character_of(emulator, &cell), end);
        }
    }
}

static struct lcd_emu_picture picture_of(const struct cell *cell) {
    if (is_cgram(cell)) {
        return lcd_emu_slot_picture(cell->chip, cell->code & 7);
    }
    struct lcd_emu_picture picture = {0};
    const uint8_t *rows = lcd_font_picture(lcd_rom_character(cell->chip->panel->rom, cell->code));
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

void lcd_emu_paint_character_glass(struct lcd_emulator *emulator, struct lcd_emu_dots *dots) {
    for (int row = 0, top = 0; top < dots->height; row++) {
        int scale = row == tall_row(emulator) ? 2 : 1;
        for (int col = 0; col < dots->width / LCD_FONT_WIDTH; col++) {
            struct cell cell = find_cell(emulator, row, col);
            if (cell.shows) {
                paint_cell(dots, &cell, col * LCD_FONT_WIDTH, top, scale);
            }
        }
        top += scale * LCD_FONT_HEIGHT;
    }
}
