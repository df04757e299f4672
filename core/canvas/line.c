#include "canvas/line.h"

#include <errno.h>
#include <stdlib.h>

#include "canvas/marks.h"
#include "text/font.h"

enum { LEFT_TO_RIGHT_MARK = 0x200E, RIGHT_TO_LEFT_MARK = 0x200F, FIRST_BYTE_OF_MARKS = 0xCC };

/* How a cluster is drawn. From SYLLABIC up, the value also tells one script from another. */
enum treatment { PLAIN, MARKED, JOINING, SYLLABIC };

struct range {
    uint32_t first, last;
};

static const struct range right_to_left[] = {{0x590, 0x8FF},     {0xFB1D, 0xFDFF},
                                             {0xFE70, 0xFEFC},   {0x10800, 0x10FFF},
                                             {0x1E800, 0x1EFFF}, {0, 0}};

/* Arabic and Syriac, N'Ko, Mandaic and more Arabic, Mongolian, Adlam. */
static const struct range joining[] = {{0x620, 0x77F},   {0x7CA, 0x7FF},     {0x840, 0x8FF},
                                       {0x1820, 0x18AF}, {0x1E900, 0x1E95F}, {0, 0}};

/* The scripts of India, Tibet and South-East Asia whose signs change places and merge. */
static const struct range syllabic[] = {
    {0x900, 0xDFF},   {0xF00, 0x109F},  {0x1780, 0x17FF},   {0x1900, 0x1C4F},
    {0xA800, 0xAAFF}, {0xABC0, 0xABFF}, {0x11000, 0x11FFF}, {0, 0}};

/* A stretch of a line without tabs, with an entry in each array for each cluster. */
struct segment {
    const char *text;
    size_t count;
    size_t *starts; /* and the end of the last */
    uint32_t *characters, *treatments;
    int *order; /* from left to right */
    int8_t *levels;
};

static bool is_in(const struct range *ranges, uint32_t character) {
    while (ranges->last && character > ranges->last) {
        ranges++;
    }
    return ranges->last && character >= ranges->first;
}

static bool fail_memory(const struct lcd_line_setter *setter) {
    return lcd_fail(setter->error, ENOMEM, "not enough memory");
}

bool lcd_is_simple_text(const char *text, size_t length) {
    size_t at = 0;
    while (at < length && (uint8_t)text[at] < FIRST_BYTE_OF_MARKS) {
        at++;
    }
    return at == length;
}

/* A letter that no font has shows as `?`, and is not worth a library. */
static bool shows_right_to_left(const struct lcd_pen *pen, uint32_t character) {
    return is_in(right_to_left, character) &&
           (lcd_pen_letter(pen, character) || lcd_font_drawn_as(character));
}

enum lcd_direction lcd_paragraph_direction(const struct lcd_pen *pen, const char *text,
                                           size_t length) {
    size_t end = lcd_may_run_right_to_left(text, length) ? length : 0;
    for (size_t at = 0; at < end;) {
        struct lcd_cluster cluster = lcd_read_cluster(text + at, length - at);
        uint32_t first = cluster.character;
        if (lcd_is_letter(first) || first == LEFT_TO_RIGHT_MARK || first == RIGHT_TO_LEFT_MARK) {
            return first == RIGHT_TO_LEFT_MARK || shows_right_to_left(pen, first)
                       ? LCD_RIGHT_TO_LEFT
                       : LCD_LEFT_TO_RIGHT;
        }
        at += cluster.length;
    }
    return LCD_LEFT_TO_RIGHT;
}

static uint32_t treatment_of(const struct lcd_pen *pen, const char *text,
                             const struct lcd_cluster *cluster) {
    uint32_t character = cluster->character;
    const struct lcd_letter *letter = lcd_pen_letter(pen, character);
    if (cluster->kind == LCD_CLUSTER_VISIBLE && letter) {
        if (is_in(joining, character) && lcd_is_letter(character)) {
            return JOINING;
        }
        if (is_in(syllabic, character) &&
            (pen->metrics.outlines ||
             lcd_sign_takes_room(pen, cluster->attached, letter->advance))) {
            return SYLLABIC + (character >> 7);
        }
    }
    return lcd_stack_of(pen, text, cluster).count > 1 ? MARKED : PLAIN;
}

static void put_outline_glyphs(struct lcd_pen *pen, const struct lcd_harfbuzz *shaper,
                               size_t count) {
    for (size_t i = 0; i < count; i++) {
        struct lcd_shaped_glyph shaped = lcd_harfbuzz_glyph(shaper, i);
        lcd_pen_stamp(pen, lcd_typeface_glyph(pen->typeface, shaped.glyph), shaped.x, shaped.y);
        lcd_pen_advance(pen, shaped.advance);
    }
}

/* For a bitmap font the shaper only picks the characters and their order. A letter's marks follow
 * it, or from right to left come before it. */
static void put_bitmap_glyphs(struct lcd_pen *pen, const struct lcd_harfbuzz *shaper, size_t count,
                              bool backward) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = first + 1;
        while (end < count && lcd_is_accent(lcd_harfbuzz_glyph(shaper, end - backward).glyph)) {
            end++;
        }
        struct lcd_stack stack = {.count = 0};
        for (size_t i = 0; i < end - first && i <= LCD_MAX_MARKS; i++) {
            size_t index = backward ? end - 1 - i : first + i;
            stack.characters[stack.count++] = lcd_harfbuzz_glyph(shaper, index).glyph;
        }
        lcd_pen_stack(pen, &stack);
    }
}

static bool put_piece(struct lcd_line_setter *setter, const char *word, size_t length,
                      bool backward) {
    struct lcd_harfbuzz *shaper = lcd_typeface_shaper(setter->pen.typeface, setter->error);
    size_t count = 0;
    if (!shaper) {
        setter->lacks_shaper = true;
        return false;
    }
    if (!lcd_harfbuzz_shape(shaper, word, length, backward, &count)) {
        return fail_memory(setter);
    }
    if (setter->pen.metrics.outlines) {
        put_outline_glyphs(&setter->pen, shaper, count);
    } else {
        put_bitmap_glyphs(&setter->pen, shaper, count, backward);
    }
    return true;
}

static bool continues_character(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

/* No real word is longer than a piece, but HarfBuzz aborts on a letter with endless marks. */
static bool put_shaped(struct lcd_line_setter *setter, const char *word, size_t length,
                       bool backward) {
    while (length > LCD_HARFBUZZ_MAX_BYTES) {
        size_t cut = backward ? length - LCD_HARFBUZZ_MAX_BYTES / 2 : LCD_HARFBUZZ_MAX_BYTES / 2;
        while (continues_character(word[cut])) {
            cut++;
        }
        if (!put_piece(setter, backward ? word + cut : word, backward ? length - cut : cut,
                       backward)) {
            return false;
        }
        word += backward ? 0 : cut;
        length = backward ? cut : length - cut;
    }
    return put_piece(setter, word, length, backward);
}

/* Marks sit best by the font's own tables, but can be read without them. */
static void put_marked(struct lcd_line_setter *setter, const char *text, size_t length,
                       bool backward) {
    if (!setter->pen.metrics.outlines || setter->lacks_shaper ||
        !put_shaped(setter, text, length, backward)) {
        struct lcd_cluster cluster = lcd_read_cluster(text, length);
        struct lcd_stack stack = lcd_stack_of(&setter->pen, text, &cluster);
        lcd_pen_stack(&setter->pen, &stack);
    }
}

static void put_mirrored(struct lcd_line_setter *setter, const char *text, size_t length,
                         uint32_t character) {
    char bytes[4];
    uint32_t mirrored = lcd_bidi_mirror(setter->bidi, character);
    if (mirrored != character) {
        length = lcd_encode_utf8(mirrored, bytes);
        text = bytes;
    }
    lcd_pen_write(&setter->pen, text, length);
}

/* Whether the clusters from `first` to before `end` are letters with nothing attached. */
static bool is_bare(const struct segment *segment, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        char bytes[4];
        if (segment->starts[i + 1] - segment->starts[i] !=
            lcd_encode_utf8(segment->characters[i], bytes)) {
            return false;
        }
    }
    return true;
}

static bool put_run(struct lcd_line_setter *setter, const struct segment *segment, size_t first,
                    size_t end) {
    const char *text = segment->text + segment->starts[first];
    size_t length = segment->starts[end] - segment->starts[first];
    uint32_t treatment = segment->treatments[first];
    bool backward = segment->levels[first] & 1;
    if ((treatment == JOINING && end - first > 1) ||
        (treatment >= JOINING && !is_bare(segment, first, end))) {
        return put_shaped(setter, text, length, backward);
    }
    if (treatment == MARKED) {
        put_marked(setter, text, length, backward);
    } else if (backward && end - first == 1) {
        put_mirrored(setter, text, length, segment->characters[first]);
    } else {
        lcd_pen_write(&setter->pen, text, length);
    }
    return true;
}

/* Whether the cluster at `place`, counted from the left, is drawn with the one before it. */
static bool continues_run(const struct segment *segment, size_t place) {
    int previous = segment->order[place - 1], next = segment->order[place];
    uint32_t treatment = segment->treatments[next];
    bool backward = segment->levels[next] & 1;
    return next == previous + (backward ? -1 : 1) &&
           segment->levels[previous] == segment->levels[next] &&
           segment->treatments[previous] == treatment &&
           (treatment >= JOINING || (treatment == PLAIN && !backward));
}

static bool put_runs(struct lcd_line_setter *setter, const struct segment *segment) {
    for (size_t place = 0, end = 0; place < segment->count; place = end) {
        end = place + 1;
        while (end < segment->count && continues_run(segment, end)) {
            end++;
        }
        int leftmost = segment->order[place], rightmost = segment->order[end - 1];
        size_t first = (size_t)(leftmost < rightmost ? leftmost : rightmost);
        if (!put_run(setter, segment, first, first + end - place)) {
            return false;
        }
    }
    return true;
}

static bool analyse(struct lcd_line_setter *setter, struct segment *segment, size_t length,
                    enum lcd_direction direction) {
    bool reorders = direction == LCD_RIGHT_TO_LEFT;
    for (size_t at = 0; at < length; segment->count++) {
        size_t i = segment->count;
        struct lcd_cluster cluster = lcd_read_cluster(segment->text + at, length - at);
        segment->characters[i] = cluster.kind == LCD_CLUSTER_INVALID ? '?' : cluster.character;
        segment->treatments[i] = treatment_of(&setter->pen, segment->text + at, &cluster);
        segment->order[i] = (int)i;
        reorders = reorders || shows_right_to_left(&setter->pen, cluster.character);
        at += cluster.length;
        segment->starts[i + 1] = at;
    }
    if (!reorders) {
        return true;
    }
    setter->bidi = setter->bidi ? setter->bidi : lcd_bidi_open(setter->error);
    return setter->bidi && (lcd_bidi_resolve(setter->bidi, segment->characters, segment->count,
                                             &direction, segment->levels, segment->order) ||
                            fail_memory(setter));
}

static bool set_segment(struct lcd_line_setter *setter, const char *text, size_t length,
                        enum lcd_direction direction) {
    if (length == 0 || (direction != LCD_RIGHT_TO_LEFT && lcd_is_simple_text(text, length))) {
        lcd_pen_write(&setter->pen, text, length);
        return true;
    }
    struct segment segment = {.text = text,
                              .starts = calloc(length + 1, sizeof *segment.starts),
                              .characters = calloc(length, sizeof *segment.characters),
                              .treatments = calloc(length, sizeof *segment.treatments),
                              .order = calloc(length, sizeof *segment.order),
                              .levels = calloc(length, sizeof *segment.levels)};
    bool done = segment.starts && segment.characters && segment.treatments && segment.order &&
                        segment.levels
                    ? analyse(setter, &segment, length, direction) && put_runs(setter, &segment)
                    : fail_memory(setter);
    free(segment.starts);
    free(segment.characters);
    free(segment.treatments);
    free(segment.order);
    free(segment.levels);
    return done;
}

/* Tabs make columns, and those stay in their order whatever the script. */
bool lcd_set_line(struct lcd_line_setter *setter, const char *text, size_t length,
                  enum lcd_direction direction) {
    size_t start = 0;
    for (size_t at = 0; at < length; at++) {
        if (text[at] == '\t' || text[at] == '\r') {
            if (!set_segment(setter, text + start, at - start, direction)) {
                return false;
            }
            lcd_pen_write(&setter->pen, text + at, 1);
            start = at + 1;
        }
    }
    return set_segment(setter, text + start, length - start, direction);
}
