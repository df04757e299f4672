/* How the ST7920's text and graphics appear. It drives 256 by 32 dots; a panel of 64 rows carries
 * the right half of them below the left. */
#include "emulator/module.h"
#include "emulator/shapes.h"
#include "text/rom.h"
#include "text/unicode.h"

#define WORD_DOTS 16
#define DRIVEN_ROWS 32
#define FIRST_WIDE_BYTE 0xA1

/* Where in RAM a word of the glass comes from. */
struct source {
    int row;          /* of dots */
    int graphic_word; /* in that row */
    int text_word;    /* in DDRAM */
};

static struct source find_source(const struct lcd_emulator *emulator, int word, int y) {
    const struct lcd_emu_registers *r = &emulator->chips[0].registers;
    word += y / DRIVEN_ROWS * (emulator->panel.width / WORD_DOTS);
    int row = (y % DRIVEN_ROWS + r->scroll) % LCD_EMU_GDRAM_ROWS;
    return (struct source){.row = row,
                           .graphic_word = word % LCD_EMU_WORDS_PER_LINE,
                           .text_word = row / WORD_DOTS * LCD_EMU_WORDS_PER_LINE +
                                        (word + r->shift) % LCD_EMU_WORDS_PER_LINE};
}

static const uint8_t *text_bytes(const struct lcd_emulator *emulator, struct source source) {
    return &emulator->chips[0].memory.ddram[2 * (size_t)source.text_word];
}

static bool shows(const struct lcd_emulator *emulator) {
    return emulator->chips[0].registers.display && !emulator->chips[0].registers.standby;
}

/* The slot that a word selects, or -1. */
static int cgram_slot(const uint8_t word[2]) {
    return word[0] == 0 && word[1] < 0x10 ? word[1] >> 1 & 3 : -1;
}

static uint32_t narrow_character(const struct lcd_emulator *emulator, uint8_t code) {
    uint32_t character = code < 0x80 ? lcd_rom_character(emulator->panel.rom, code) : 0;
    return character ? character : LCD_EMU_UNREADABLE;
}

static size_t spell_word(struct lcd_emulator *emulator, const uint8_t word[2], char *out) {
    if (!shows(emulator)) {
        out[0] = out[1] = ' ';
        return 2;
    }
    if (cgram_slot(word) >= 0) {
        return lcd_encode_utf8(
            lcd_emu_slot_character(&emulator->names, emulator->chips, cgram_slot(word)), out);
    }
    if (word[0] >= FIRST_WIDE_BYTE) {
        return lcd_encode_utf8(lcd_emu_wide_character(emulator->shapes, word[0], word[1]), out);
    }
    size_t length = lcd_encode_utf8(narrow_character(emulator, word[0]), out);
    return length + lcd_encode_utf8(narrow_character(emulator, word[1]), out + length);
}

void lcd_emu_read_st7920_glass(struct lcd_emulator *emulator, struct lcd_emu_text *text) {
    for (int row = 0; row < text->rows; row++) {
        char *end = text->lines[row];
        for (int col = 0; col + 1 < text->cols; col += 2) {
            const uint8_t *word =
                text_bytes(emulator, find_source(emulator, col / 2, row * WORD_DOTS));
            text->codes[row][col] = word[0];
            text->codes[row][col + 1] = word[1];
            end += spell_word(emulator, word, end);
        }
    }
}

static struct lcd_emu_picture picture_of(struct lcd_emulator *emulator, const uint8_t word[2]) {
    struct lcd_emu_shapes *shapes = emulator->shapes;
    if (cgram_slot(word) >= 0) {
        return lcd_emu_slot_picture(emulator->chips, cgram_slot(word));
    }
    if (word[0] >= FIRST_WIDE_BYTE) {
        return lcd_emu_shape(shapes, lcd_emu_wide_character(shapes, word[0], word[1]), true);
    }
    struct lcd_emu_picture left = lcd_emu_shape(shapes, narrow_character(emulator, word[0]), false);
    struct lcd_emu_picture both = lcd_emu_shape(shapes, narrow_character(emulator, word[1]), false);
    for (int y = 0; y < WORD_DOTS; y++) {
        both.rows[y] |= (uint16_t)(left.rows[y] << 8);
    }
    return both;
}

static void paint_word(struct lcd_emulator *emulator, struct lcd_emu_dots *dots, int word, int y) {
    const struct lcd_emu_controller *chip = emulator->chips;
    const struct lcd_emu_registers *r = &chip->registers;
    struct source source = find_source(emulator, word, y);
    int row = source.row % WORD_DOTS;
    unsigned bits = picture_of(emulator, text_bytes(emulator, source)).rows[row];
    if (r->graphics) {
        const uint8_t *graphic = &chip->memory.gdram[source.row][2 * (size_t)source.graphic_word];
        bits ^= (unsigned)(graphic[0] << 8 | graphic[1]);
        dots->graphics |= graphic[0] || graphic[1];
    }
    if (r->reversed_lines >> (source.row / WORD_DOTS) & 1) {
        bits = ~bits;
    }
    bool cursor = r->ram == LCD_EMU_DDRAM && r->address == source.text_word &&
                  (r->blink || (r->cursor && row == WORD_DOTS - 1));
    for (int x = 0; x < WORD_DOTS; x++) {
        bool ink = bits >> (WORD_DOTS - 1 - x) & 1;
        dots->dots[y][word * WORD_DOTS + x] =
            (uint8_t)((ink ? LCD_EMU_INK : 0) | (cursor ? LCD_EMU_CURSOR : 0));
    }
}

void lcd_emu_paint_st7920_glass(struct lcd_emulator *emulator, struct lcd_emu_dots *dots) {
    for (int y = 0; shows(emulator) && y < dots->height; y++) {
        for (int word = 0; word < dots->width / WORD_DOTS; word++) {
            paint_word(emulator, dots, word, y);
        }
    }
}
