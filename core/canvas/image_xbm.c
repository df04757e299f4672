/* X bitmaps: C source with a width, a height and an array, the leftmost pixel in the lowest bit. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "canvas/image_reader.h"

enum { MAX_HEADER_TOKENS = 1000, WORD = 0x100 };

struct scanner {
    struct lcd_image_reader *reader;
    int ahead;
    char word[32]; /* the end of the last word, which is what tells names apart */
};

static int advance(struct scanner *scanner) {
    int character = scanner->ahead;
    scanner->ahead = lcd_reader_character(scanner->reader);
    return character;
}

static bool is_word_character(int character) {
    return character == '_' || (character >= '0' && character <= '9') ||
           (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

static void read_word(struct scanner *scanner, int first) {
    size_t length = 1;
    scanner->word[0] = (char)first;
    while (is_word_character(scanner->ahead)) {
        if (length == sizeof scanner->word - 1) {
            memmove(scanner->word + 1, scanner->word + 2, --length - 1);
            scanner->word[0] = '_'; /* so that the end of a long number is no number */
        }
        scanner->word[length++] = (char)advance(scanner);
    }
    scanner->word[length] = '\0';
}

/* The opening slash has been read. */
static void skip_comment(struct scanner *scanner) {
    bool block = advance(scanner) == '*';
    for (int character = advance(scanner); character != EOF; character = advance(scanner)) {
        if (block && character == '*' && scanner->ahead == '/') {
            advance(scanner);
            return;
        }
        if (!block && (character == '\n' || character == '\r')) {
            return;
        }
    }
}

/* WORD, EOF, or a mark of punctuation. */
static int next_token(struct scanner *scanner) {
    for (;;) {
        int character = advance(scanner);
        if (character == '/' && (scanner->ahead == '*' || scanner->ahead == '/')) {
            skip_comment(scanner);
        } else if (is_word_character(character)) {
            read_word(scanner, character);
            return WORD;
        } else if (!lcd_is_space(character)) {
            return character;
        }
    }
}

static bool word_ends_with(const struct scanner *scanner, const char *ending) {
    size_t length = strlen(scanner->word), tail = strlen(ending);
    return length >= tail && strcasecmp(scanner->word + length - tail, ending) == 0;
}

static bool word_as_number(const struct scanner *scanner, uint32_t limit, uint32_t *number) {
    char *end = NULL;
    unsigned long long value = strtoull(scanner->word, &end, 0);
    *number = (uint32_t)value;
    return *end == '\0' && value <= limit;
}

struct header {
    uint32_t width, height;
    int unit_bits; /* 8, or 16 in X10's arrays of short; 0 until the array's type is seen */
};

/* Names come from file names, and ImageMagick leaves spaces, dots and hyphens in them. So this
 * looks for the few words that matter, and lets the rest pass. */
static bool read_header(struct scanner *scanner, struct header *header) {
    uint32_t *pending = NULL, number = 0;
    for (int count = 0; count < MAX_HEADER_TOKENS; count++) {
        int token = next_token(scanner);
        bool sized = header->width && header->height;
        if (token == EOF && sized) {
            return lcd_reader_fail_short(scanner->reader);
        }
        if (token == '{' && sized) {
            return true;
        }
        if (token != WORD) {
            pending = token == '(' ? pending : NULL;
            continue;
        }
        if (pending && word_as_number(scanner, UINT32_MAX, &number)) {
            *pending = number;
            header->unit_bits = 0; /* any type so far was part of a name */
        }
        pending = word_ends_with(scanner, "width")    ? &header->width
                  : word_ends_with(scanner, "height") ? &header->height
                                                      : NULL;
        if (!header->unit_bits && strcmp(scanner->word, "char") == 0) {
            header->unit_bits = 8;
        } else if (!header->unit_bits && strcmp(scanner->word, "short") == 0) {
            header->unit_bits = 16;
        }
    }
    return lcd_fail(scanner->reader->error, EINVAL,
                    "%s: not a PNG, PBM or XBM image (XBM defines a width and a height first)",
                    scanner->reader->path);
}

static int next_element(struct scanner *scanner) {
    int token = next_token(scanner);
    return token == ',' ? next_token(scanner) : token;
}

static bool read_row(struct scanner *scanner, int unit_bits) {
    struct lcd_image_reader *reader = scanner->reader;
    uint32_t unit = 0;
    for (int x = 0; x < reader->sampler.source.width; x++, unit >>= 1) {
        if (x % unit_bits == 0) {
            int token = next_element(scanner);
            if (token == EOF || (token == WORD && scanner->ahead == EOF)) {
                return lcd_reader_fail_short(reader);
            }
            if (token == '}') {
                return lcd_reader_fail(reader, "it has fewer values than its size needs");
            }
            if (token != WORD || !word_as_number(scanner, (1U << unit_bits) - 1, &unit)) {
                return lcd_reader_fail(reader,
                                       "a value is not a number that fits the array's type");
            }
        }
        reader->row[x] = lcd_shade_of_bit(unit & 1);
    }
    return true;
}

bool lcd_read_xbm(struct lcd_image_reader *reader) {
    struct scanner scanner = {.reader = reader, .ahead = lcd_reader_character(reader)};
    struct header header = {0};
    if (!read_header(&scanner, &header) || !lcd_reader_begin(reader, header.width, header.height)) {
        return false;
    }
    for (int y = 0; y < (int)header.height; y++) {
        if (!read_row(&scanner, header.unit_bits ? header.unit_bits : 8)) {
            return false;
        }
        lcd_sampler_add(&reader->sampler, y, 0, 1, reader->row);
    }
    int token = next_element(&scanner);
    if (token == EOF) {
        return lcd_reader_fail_short(reader);
    }
    return token == '}' || lcd_reader_fail(reader, "it has more values than its size allows");
}
