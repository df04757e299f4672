#include "canvas/marks.h"

#include "text/font.h"

/* Collisions are looked for on a scrap of this size, which holds any bitmap font in use. */
enum { SCRAP_SIDE = 96, SCRAP_MARGIN = 24 };

static bool within(uint32_t character, uint32_t first, uint32_t last) {
    return character >= first && character <= last;
}

/* Joiners and variation selectors, which some fonts draw as labelled boxes. */
static bool is_unseen(uint32_t character) {
    return character == 0x34F || within(character, 0x180B, 0x180F) ||
           within(character, 0x200C, 0x200D) || within(character, 0xFE00, 0xFE0F) ||
           character >= 0xE0000;
}

/* Strokes, slashes and frames, which are meant to cross their letter. */
static bool is_overlay(uint32_t mark) {
    return within(mark, 0x334, 0x338) || within(mark, 0x488, 0x489) ||
           within(mark, 0x20D2, 0x20D3) || within(mark, 0x20D8, 0x20EB);
}

/* Hangul's parts, kana's voicing marks and the parts of emoji attach too, but are not marks. */
static bool has_marks(const struct lcd_cluster *cluster) {
    uint32_t first = cluster->attached;
    return first && !cluster->is_emoji && !within(first, 0x1100, 0x11FF) &&
           !within(first, 0x3099, 0x309A) && !within(first, 0xD7B0, 0xD7FF) && first < 0x1F000;
}

static void push(struct lcd_stack *stack, const struct lcd_pen *pen, uint32_t character) {
    if (stack->count <= LCD_MAX_MARKS && !is_unseen(character) && lcd_pen_letter(pen, character)) {
        stack->characters[stack->count++] = character;
    }
}

static bool take_out(uint32_t *parts, size_t count, uint32_t part) {
    for (size_t i = 0; i < count; i++) {
        if (parts[i] == part) {
            parts[i] = 0;
            return true;
        }
    }
    return false;
}

/* Adds the parts of `text` other than `composed`, which are in the stack already. */
static void push_others(struct lcd_stack *stack, const struct lcd_pen *pen, const char *text,
                        size_t length, uint32_t *composed, size_t composed_count) {
    for (size_t at = 0; at < length;) {
        size_t end = at + 1;
        while (end < length && ((uint8_t)text[end] & 0xC0) == 0x80) {
            end++;
        }
        uint32_t parts[LCD_MAX_PARTS];
        size_t count =
            lcd_decompose(lcd_read_cluster(text + at, end - at).character, LCD_CANONICAL, parts);
        for (size_t i = 0; i < count; i++) {
            if (!take_out(composed, composed_count, parts[i])) {
                push(stack, pen, parts[i]);
            }
        }
        at = end;
    }
}

struct lcd_stack lcd_stack_of(const struct lcd_pen *pen, const char *text,
                              const struct lcd_cluster *cluster) {
    struct lcd_stack stack = {.count = 0};
    if (!pen->typeface || cluster->kind != LCD_CLUSTER_VISIBLE) {
        return stack;
    }
    uint32_t parts[LCD_MAX_PARTS];
    size_t count = lcd_decompose(cluster->character, LCD_CANONICAL, parts);
    push(&stack, pen, cluster->character);
    if (stack.count == 0 && lcd_is_letter(parts[0]) && lcd_is_accent(parts[count - 1]) &&
        !lcd_font_drawn_as(cluster->character)) {
        for (size_t i = 0; i < count; i++) {
            push(&stack, pen, parts[i]);
        }
        stack.count = stack.count == count ? count : 0;
    }
    if (stack.count > 0 && has_marks(cluster)) {
        push_others(&stack, pen, text, cluster->length, parts, count);
    }
    return stack;
}

/* The rows of the line that a letter's ink takes, and whether the ink would hit the scrap's. */
struct fit {
    int top, bottom;
    bool collides;
};

static struct fit try_at(const struct lcd_canvas *scrap, const struct lcd_letter *mark, int x,
                         int rise) {
    struct fit fit = {.top = INT16_MAX, .bottom = INT16_MIN};
    for (int row = 0; row < mark->picture.height && row < SCRAP_SIDE; row++) {
        for (int column = 0; column < mark->picture.width && column < SCRAP_SIDE; column++) {
            if (lcd_canvas_get(&mark->picture, column, row)) {
                int y = mark->top + row - rise;
                fit.top = y < fit.top ? y : fit.top;
                fit.bottom = y;
                fit.collides |=
                    lcd_canvas_get(scrap, SCRAP_MARGIN + x + mark->left + column, SCRAP_MARGIN + y);
            }
        }
    }
    return fit;
}

/* A mark is drawn for a small letter. Over a tall one, or another mark, it rises if there is room.
 */
static int rise_of(const struct lcd_canvas *scrap, const struct lcd_letter *mark, int x,
                   int ascent) {
    struct fit fit = try_at(scrap, mark, x, 0);
    if (!fit.collides || 3 * fit.bottom >= 2 * ascent) {
        return 0;
    }
    for (int rise = 1; rise <= fit.top && rise < SCRAP_MARGIN; rise++) {
        if (!try_at(scrap, mark, x, rise).collides) {
            return rise < fit.top ? rise + 1 : rise;
        }
    }
    return 0;
}

/* From the letter's start. A mark has a cell of its own, or hangs back from the letter's end, or
 * in a right-to-left script reaches forward from its start. */
static int offset_of(const struct lcd_letter *mark, int letter_advance) {
    if (mark->advance > 0) {
        return (letter_advance - mark->advance) / 2;
    }
    return 2 * mark->left + mark->picture.width <= 0 ? letter_advance : 0;
}

bool lcd_sign_takes_room(const struct lcd_pen *pen, uint32_t sign, int letter_advance) {
    const struct lcd_letter *letter = lcd_pen_letter(pen, sign);
    if (!letter || lcd_is_accent(sign) || is_overlay(sign) || is_unseen(sign)) {
        return false;
    }
    return lcd_is_letter(sign) || pen->metrics.outlines || letter->advance < letter_advance;
}

void lcd_pen_stack(struct lcd_pen *pen, const struct lcd_stack *stack) {
    uint8_t bits[SCRAP_SIDE * SCRAP_SIDE / 8] = {0};
    struct lcd_canvas scrap = {SCRAP_SIDE, SCRAP_SIDE, SCRAP_SIDE / 8, bits};
    int start = 0, advance = 0;
    for (size_t i = 0; i < stack->count; i++) {
        uint32_t character = stack->characters[i];
        const struct lcd_letter *letter = lcd_pen_letter(pen, character);
        if (!letter) {
            continue;
        }
        int x = start + offset_of(letter, advance), rise = 0;
        if ((i == 0 && !lcd_is_accent(character)) || lcd_sign_takes_room(pen, character, advance)) {
            start += advance;
            x = start;
            advance = letter->advance;
        } else if (pen->canvas && lcd_is_accent(character) && !is_overlay(character)) {
            rise = rise_of(&scrap, letter, x, pen->metrics.ascent);
        }
        lcd_pen_stamp(pen, letter, x, -rise);
        lcd_canvas_blit(&scrap, &letter->picture, SCRAP_MARGIN + x + letter->left,
                        SCRAP_MARGIN + letter->top - rise, LCD_COLOR_ON);
    }
    lcd_pen_advance(pen, start + advance);
}
