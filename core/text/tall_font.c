#include "text/tall_font.h"

#include <stdlib.h>
#include <string.h>

#include "text/font.h"
#include "text/lookalikes.h"
#include "text/unicode.h"

enum {
    HEIGHT = LCD_TALL_FONT_HEIGHT,
    CAPITAL_TOP = 3,
    BASELINE = 12,
    MAX_MARKS_ABOVE = 2,
    MAX_SQUEEZE = 2, /* rows; any more, and a capital would pass for its small letter */
    HORN = 0x31B
};

struct drawing {
    uint32_t character;
    uint8_t rows[HEIGHT];
};

#define ROW(a, b, c, d, e, f, g, h)                                                                \
    ((a) << 7 | (b) << 6 | (c) << 5 | (d) << 4 | (e) << 3 | (f) << 2 | (g) << 1 | (h))

static const struct drawing drawings[] = {
#include "tall_font.inc"
};

static int compare(const void *character, const void *drawing) {
    uint32_t wanted = *(const uint32_t *)character;
    uint32_t found = ((const struct drawing *)drawing)->character;
    return (wanted > found) - (wanted < found);
}

static const uint8_t *find_exactly(uint32_t character) {
    const struct drawing *drawing = bsearch(
        &character, drawings, sizeof drawings / sizeof *drawings, sizeof *drawings, compare);
    return drawing ? drawing->rows : NULL;
}

static bool copy(const uint8_t *drawn, uint8_t rows[HEIGHT]) {
    if (drawn) {
        memcpy(rows, drawn, HEIGHT);
    }
    return drawn != NULL;
}

static bool copy_own_or_lookalike(uint32_t character, uint8_t rows[HEIGHT]) {
    return copy(find_exactly(character), rows) ||
           copy(find_exactly(lcd_pair_lookup(lcd_lookalikes, character)), rows);
}

static int top_of(const uint8_t rows[HEIGHT]) {
    int top = 0;
    while (top < HEIGHT && !rows[top]) {
        top++;
    }
    return top;
}

static int bottom_of(const uint8_t rows[HEIGHT]) {
    int bottom = HEIGHT - 1;
    while (bottom > 0 && !rows[bottom]) {
        bottom--;
    }
    return bottom;
}

static int height_of(const uint8_t rows[HEIGHT]) {
    return bottom_of(rows) - top_of(rows) + 1;
}

static void overlay(uint8_t rows[HEIGHT], const uint8_t mark[HEIGHT], int rise) {
    for (int y = rise > 0 ? rise : 0; y < HEIGHT && y - rise < HEIGHT; y++) {
        rows[y - rise] |= mark[y];
    }
}

/* Lowers a letter's top by one row, taken from the longest run of equal rows. */
static void squeeze(uint8_t rows[HEIGHT]) {
    int dropped = 0, longest = 0;
    for (int y = top_of(rows) + 1, run = 0; y <= BASELINE; y++) {
        run = rows[y] == rows[y - 1] ? run + 1 : 0;
        if (run > longest) {
            longest = run;
            dropped = y;
        }
    }
    memmove(rows + 1, rows, (size_t)dropped);
    rows[0] = 0;
}

/* Each mark gets a blank row under it while there is room, the lowest mark first. */
static bool stack_above(uint8_t rows[HEIGHT], const uint8_t *const marks[], int count) {
    int needed = 0;
    for (int i = 0; i < count; i++) {
        needed += height_of(marks[i]);
    }
    for (int i = 0; i < MAX_SQUEEZE && top_of(rows) <= needed; i++) {
        squeeze(rows);
    }
    int top = top_of(rows), spare = top - needed;
    for (int i = 0; i < count && spare >= 0; i++) {
        top -= height_of(marks[i]) + (i < spare);
        overlay(rows, marks[i], top_of(marks[i]) - top);
    }
    return spare >= 0;
}

static uint32_t replaced(const char32_t *pairs, uint32_t character) {
    uint32_t partner = lcd_pair_lookup(pairs, character);
    return partner ? partner : character;
}

static bool compose(uint32_t character, uint8_t rows[HEIGHT]) {
    uint32_t parts[LCD_MAX_PARTS];
    size_t count = lcd_decompose(character, LCD_CANONICAL, parts);
    uint32_t base = parts[0];
    const uint8_t *above[MAX_MARKS_ABOVE], *below = NULL;
    int above_count = 0;
    for (size_t i = 1; i < count; i++) {
        const uint8_t *mark = find_exactly(parts[i]);
        if (parts[i] == HORN) {
            base = replaced(U"OƠ oơ UƯ uư ", base);
        } else if (mark && top_of(mark) > BASELINE && !below) {
            below = mark;
        } else if (mark && top_of(mark) <= BASELINE && above_count < MAX_MARKS_ABOVE) {
            above[above_count++] = mark;
        } else {
            return false;
        }
    }
    if (!copy_own_or_lookalike(above_count ? replaced(U"iı іı jȷ ", base) : base, rows)) {
        return false;
    }
    if (below) {
        /* Under a descender only the last row is free, and a mark is cut to fit. */
        overlay(rows, below, bottom_of(rows) >= top_of(below) ? top_of(below) - (HEIGHT - 1) : 0);
    }
    return !above_count || stack_above(rows, above, above_count);
}

/* Stretches a 5x8 picture so that its capitals and small letters reach this font's heights. */
static bool enlarge(const uint8_t *small, uint8_t rows[HEIGHT]) {
    static const uint8_t source_rows[] = {0, 1, 1, 2, 3, 3, 4, 5, 5, 6, 7, 7};
    if (!small) {
        return false;
    }
    memset(rows, 0, HEIGHT);
    for (size_t i = 0; i < sizeof source_rows; i++) {
        unsigned dots = small[source_rows[i]];
        rows[CAPITAL_TOP + i] = (uint8_t)((dots & 0x10) << 3 | dots << 2 | (dots & 1) << 1);
    }
    return true;
}

bool lcd_tall_font_picture(uint32_t character, uint8_t rows[LCD_TALL_FONT_HEIGHT]) {
    if (lcd_is_accent(character)) {
        return false;
    }
    return copy(find_exactly(character), rows) || compose(character, rows) ||
           copy_own_or_lookalike(character, rows) || enlarge(lcd_font_picture(character), rows);
}
