#include "canvas/wrapping.h"

#include <uchar.h>

#include "text/unicode.h"

enum { ZERO_WIDTH_SPACE = 0x200B, FIRST_HANGUL = 0xAC00, LAST_HANGUL = 0xD7A3 };

static bool is_among(const char32_t *set, uint32_t character) {
    while (*set && *set != character) {
        set++;
    }
    return *set != 0;
}

static bool is_blank(uint32_t character) {
    return is_among(U" \t\r\u3000", character) || character == ZERO_WIDTH_SPACE;
}

/* Chinese and Japanese have no spaces between words; Korean has. */
static bool stands_alone(uint32_t character) {
    return lcd_terminal_columns(character) == 2 &&
           (character < FIRST_HANGUL || character > LAST_HANGUL);
}

/* A hyphen that follows no letter may be a minus sign, which must stay with its number. */
static bool may_break(uint32_t earlier, uint32_t before, uint32_t after) {
    if (is_among(U"-‐–—/", before)) {
        return lcd_is_letter(earlier) && lcd_is_letter(after);
    }
    return (stands_alone(before) || stands_alone(after)) &&
           !is_among(U"(（「『【《〈“\u00A0", before) &&
           !is_among(U",.:;!?)%、。，．：；！？）」』】》〉”ー々…\u00A0", after);
}

static struct lcd_cluster cluster_at(const struct lcd_wrapping *wrapping, size_t at) {
    return lcd_read_cluster(wrapping->text + at, wrapping->length - at);
}

static size_t skip_blanks(const struct lcd_wrapping *wrapping, size_t at) {
    while (at < wrapping->length) {
        struct lcd_cluster cluster = cluster_at(wrapping, at);
        if (!is_blank(cluster.character)) {
            break;
        }
        at += cluster.length;
    }
    return at;
}

/* Where the line may next end: after a word, or inside one that is too long after each letter. */
static size_t next_break(const struct lcd_wrapping *wrapping, size_t at) {
    if (at < wrapping->long_end) {
        return at + cluster_at(wrapping, at).length;
    }
    uint32_t earlier = 0, before = 0;
    for (size_t start = at; at < wrapping->length;) {
        struct lcd_cluster cluster = cluster_at(wrapping, at);
        if (at > start &&
            (is_blank(cluster.character) || may_break(earlier, before, cluster.character))) {
            break;
        }
        earlier = before;
        before = cluster.character;
        at += cluster.length;
    }
    return at;
}

static bool measure(const struct lcd_wrapping *wrapping, struct lcd_line_setter *setter,
                    size_t start, size_t end) {
    return lcd_set_line(setter, wrapping->text + start, end - start, LCD_LEFT_TO_RIGHT);
}

bool lcd_wrap_line(struct lcd_wrapping *wrapping, struct lcd_line_setter *setter, size_t *end) {
    struct lcd_pen *pen = &setter->pen;
    pen->x = 0;
    *end = wrapping->start;
    size_t word = skip_blanks(wrapping, *end);
    while (word < wrapping->length) {
        size_t word_end = next_break(wrapping, word);
        bool is_first = *end == wrapping->start, is_cut = word < wrapping->long_end;
        if (!measure(wrapping, setter, *end, word_end)) {
            return false;
        }
        if (pen->x <= wrapping->width || (is_first && is_cut)) {
            *end = word_end;
            word = skip_blanks(wrapping, word_end);
        } else if (is_first) {
            wrapping->long_end = word_end;
            pen->x = 0;
        } else {
            break;
        }
    }
    wrapping->start = word;
    return true;
}
