#include "text/pieces.h"

struct split {
    struct lcd_piece *pieces;
    struct lcd_unit *units;
    size_t count, capacity;
    bool extensible; /* the last piece is a stretch of the text that takes cells */
};

static void add(struct split *split, struct lcd_piece piece, const struct lcd_unit *unit) {
    if (split->count < split->capacity) {
        split->pieces[split->count] = piece;
        split->units[split->count] = *unit;
    }
    split->count++;
    split->extensible = !piece.replacement && unit->cells > 0;
}

static void extend(struct split *split, size_t length) {
    if (split->count <= split->capacity) {
        split->pieces[split->count - 1].length += length;
    }
}

size_t lcd_split_text(struct lcd_shaper *shaper, const char *text, size_t length,
                      struct lcd_piece *pieces, struct lcd_unit *units, size_t capacity) {
    static const struct lcd_unit invisible = {.kind = LCD_UNIT_MARK, .character = 0x200B};
    const struct lcd_spelling *spelling = &shaper->spelling;
    struct split split = {.pieces = pieces, .units = units, .capacity = capacity};
    for (size_t at = 0, used; at < length; at += used) {
        used = lcd_shaper_next(shaper, text + at, length - at);
        const struct lcd_unit *first = spelling->count ? spelling->units : &invisible;
        /* A blank after a numeral stays apart, so that a line can be broken there. */
        bool joins = !spelling->count || (shaper->depends && text[at] != ' ');
        if (spelling->romanized && spelling->count > 1) {
            for (size_t i = 0; i < spelling->count; i++) {
                add(&split, (struct lcd_piece){.replacement = first[i].character}, &first[i]);
            }
        } else if (joins && split.extensible) {
            extend(&split, used);
        } else {
            add(&split, (struct lcd_piece){.start = at, .length = used}, first);
        }
    }
    return split.count;
}
