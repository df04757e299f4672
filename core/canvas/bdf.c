#include "canvas/bdf.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { END_OF_DOS_FILE = 0x1A, ROOM_FOR_ADDED_LINES = 64 };

/* The file's characters. Only comments and names go beyond ASCII, so of UTF-16 the low byte does.
 */
struct text {
    const uint8_t *bytes;
    size_t length, step;
};

/* A line without its indent and trailing blanks. */
struct line {
    size_t start, end;
};

static struct text text_of(const struct lcd_bytes *file) {
    if (file->size >= 3 && memcmp(file->data, "\xEF\xBB\xBF", 3) == 0) {
        return (struct text){file->data + 3, file->size - 3, 1};
    }
    bool big_endian = file->size >= 4 && memcmp(file->data, "\xFE\xFF", 2) == 0;
    if (big_endian || (file->size >= 4 && memcmp(file->data, "\xFF\xFE", 2) == 0)) {
        return (struct text){file->data + 2 + big_endian, file->size / 2 - 1, 2};
    }
    return (struct text){file->data, file->size, 1};
}

static uint8_t character_at(const struct text *text, size_t index) {
    return text->bytes[index * text->step];
}

static bool ends_line(uint8_t character) {
    return character == '\n' || character == '\r' || character == END_OF_DOS_FILE;
}

static bool is_blank(uint8_t character) {
    return character == ' ' || character == '\t' || ends_line(character);
}

static bool has_keyword(const struct text *text, struct line line, const char *keyword) {
    size_t at = line.start;
    while (*keyword && at < line.end && character_at(text, at) == (uint8_t)*keyword) {
        at++;
        keyword++;
    }
    return !*keyword && (at == line.end || is_blank(character_at(text, at)));
}

/* Moves to the next line that is neither empty nor a comment. False at the end of the file. */
static bool next_line(const struct text *text, struct line *line) {
    do {
        size_t at = line->end;
        while (at < text->length && is_blank(character_at(text, at))) {
            at++;
        }
        *line = (struct line){at, at};
        for (; at < text->length && !ends_line(character_at(text, at)); at++) {
            line->end = is_blank(character_at(text, at)) ? line->end : at + 1;
        }
    } while (has_keyword(text, *line, "COMMENT"));
    return line->end > line->start;
}

bool lcd_is_bdf(const struct lcd_bytes *contents) {
    struct text text = text_of(contents);
    struct line line = {0};
    return next_line(&text, &line) && has_keyword(&text, line, "STARTFONT");
}

static bool next_line_of_font(const struct text *text, struct line *line) {
    return next_line(text, line) && !has_keyword(text, *line, "ENDFONT");
}

static bool count_glyphs(const struct text *text, size_t *count, const char *path,
                         struct lcd_error *error) {
    bool in_glyph = false;
    for (struct line line = {0}; next_line_of_font(text, &line);) {
        bool starts = has_keyword(text, line, "STARTCHAR");
        *count += starts;
        in_glyph = starts || (in_glyph && !has_keyword(text, line, "ENDCHAR"));
    }
    if (in_glyph) {
        return lcd_fail(error, EINVAL, "%s: the BDF font is truncated: a glyph has no ENDCHAR",
                        path);
    }
    return *count > 0 || lcd_fail(error, EINVAL, "%s: the BDF font has no glyphs", path);
}

bool lcd_tidy_bdf(struct lcd_bytes *contents, const char *path, struct lcd_error *error) {
    struct text text = text_of(contents);
    size_t glyphs = 0;
    if (!count_glyphs(&text, &glyphs, path, error)) {
        return false;
    }
    size_t size = 0, capacity = text.length + ROOM_FOR_ADDED_LINES;
    char *tidy = malloc(capacity);
    if (!tidy) {
        return lcd_file_fail(error, path, ENOMEM);
    }
    bool counted = false;
    for (struct line line = {0}; next_line_of_font(&text, &line);) {
        if (has_keyword(&text, line, "CHARS")) {
            continue;
        }
        if (!counted && has_keyword(&text, line, "STARTCHAR")) {
            size += (size_t)snprintf(tidy + size, capacity - size, "CHARS %zu\n", glyphs);
            counted = true;
        }
        for (size_t at = line.start; at < line.end; at++) {
            uint8_t character = character_at(&text, at);
            tidy[size++] = (char)(character == '\t' ? ' ' : character);
        }
        tidy[size++] = '\n';
    }
    size += (size_t)snprintf(tidy + size, capacity - size, "ENDFONT\n");
    free(contents->data);
    *contents = (struct lcd_bytes){(uint8_t *)tidy, size};
    return true;
}
