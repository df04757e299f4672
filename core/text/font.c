#include "text/font.h"

#include <string.h>

#include "text/lookalikes.h"

struct drawing {
    uint32_t character;
    uint8_t rows[LCD_FONT_HEIGHT];
};

#define ROW(a, b, c, d, e) ((a) << 4 | (b) << 3 | (c) << 2 | (d) << 1 | (e))

static const struct drawing drawings[] = {
#include "font5x8.inc"
};

enum { DRAWING_COUNT = sizeof drawings / sizeof *drawings };

static const struct drawing *find_exactly(uint32_t character) {
    uint32_t as_ascii = character - ' '; /* which comes first, with no gaps */
    if (as_ascii < DRAWING_COUNT && drawings[as_ascii].character == character) {
        return &drawings[as_ascii];
    }
    size_t low = 0;
    size_t high = DRAWING_COUNT;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (drawings[middle].character < character) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < DRAWING_COUNT && drawings[low].character == character ? &drawings[low] : NULL;
}

static const struct drawing *find(uint32_t character) {
    const struct drawing *own = find_exactly(character);
    return own ? own : find_exactly(lcd_pair_lookup(lcd_lookalikes, character));
}

const uint8_t *lcd_font_picture(uint32_t character) {
    const struct drawing *drawing = find(character);
    return drawing ? drawing->rows : NULL;
}

uint32_t lcd_font_drawn_as(uint32_t character) {
    const struct drawing *drawing = find(character);
    return drawing ? drawing->character : 0;
}

bool lcd_font_is_cramped(uint32_t character) {
    return character == U'⅓' || character == U'№' || character == U'Ⅰ' || character == U'Ⅱ' ||
           character == U'≡';
}

uint32_t lcd_font_character(const uint8_t rows[LCD_FONT_HEIGHT]) {
    for (size_t i = 0; i < DRAWING_COUNT; i++) {
        if (memcmp(drawings[i].rows, rows, LCD_FONT_HEIGHT) == 0) {
            return drawings[i].character;
        }
    }
    return 0;
}
