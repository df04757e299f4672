/* Netpbm's bitmaps: P1 spells the pixels in digits, P4 packs them. In both, 1 is black. */
#include "canvas/image_reader.h"

enum { END_OF_DOS_FILE = 0x1A };

/* A comment reads as the line end that closes it. */
static int next_character(struct lcd_image_reader *reader) {
    int character = lcd_reader_character(reader);
    if (character == '#') {
        while (character != '\n' && character != '\r' && character != EOF) {
            character = lcd_reader_character(reader);
        }
    }
    return character;
}

static int next_visible(struct lcd_image_reader *reader) {
    int character = next_character(reader);
    while (lcd_is_space(character)) {
        character = next_character(reader);
    }
    return character;
}

/* Also consumes the one space that ends the number, and gives it as `end`. */
static bool read_side(struct lcd_image_reader *reader, uint32_t *side, int *end) {
    int character = next_visible(reader);
    for (*side = 0; character >= '0' && character <= '9'; character = next_character(reader)) {
        if (*side >= UINT32_MAX / 10) {
            return lcd_reader_fail(reader, "its size is far over the limit");
        }
        *side = *side * 10 + (uint32_t)(character - '0');
    }
    *end = character;
    if (character == EOF) {
        return lcd_reader_fail_short(reader);
    }
    return lcd_is_space(character) ||
           lcd_reader_fail(reader, "the width and height must be whole numbers");
}

static bool read_plain_row(struct lcd_image_reader *reader) {
    for (int x = 0; x < reader->sampler.source.width; x++) {
        int digit = next_visible(reader);
        if (digit == EOF) {
            return lcd_reader_fail_short(reader);
        }
        if (digit != '0' && digit != '1') {
            return lcd_reader_fail(reader, "a pixel is neither 0 nor 1");
        }
        reader->row[x] = lcd_shade_of_bit(digit == '1');
    }
    return true;
}

static bool read_raw_row(struct lcd_image_reader *reader) {
    uint8_t bytes[LCD_IMAGE_MAX_SIDE / 8];
    int width = reader->sampler.source.width;
    size_t stride = ((size_t)width + 7) / 8;
    if (lcd_reader_bytes(reader, bytes, stride) != stride) {
        return lcd_reader_fail_short(reader);
    }
    for (int x = 0; x < width; x++) {
        reader->row[x] = lcd_shade_of_bit(bytes[x / 8] & (0x80 >> (x % 8)));
    }
    return true;
}

bool lcd_read_pbm(struct lcd_image_reader *reader) {
    lcd_reader_character(reader);
    bool raw = lcd_reader_character(reader) == '4';
    if (raw && reader->text_encoding != LCD_TEXT_BYTES) {
        return lcd_reader_fail(reader, "a binary file was saved as UTF-16 text");
    }
    uint32_t width = 0, height = 0;
    int end = 0;
    if (!read_side(reader, &width, &end) || !read_side(reader, &height, &end) ||
        !lcd_reader_begin(reader, width, height)) {
        return false;
    }
    /* Otherwise the LF of a CR LF would pass for pixels, and shift the whole picture. */
    if (raw && end == '\r' && lcd_reader_character(reader) != '\n') {
        return lcd_reader_fail(reader, "its header ends in a lone carriage return");
    }
    for (int y = 0; y < (int)height; y++) {
        if (!(raw ? read_raw_row(reader) : read_plain_row(reader))) {
            return false;
        }
        lcd_sampler_add(&reader->sampler, y, 0, 1, reader->row);
    }
    /* Another picture may follow. Anything else means that the rows were cut at the wrong places.
     */
    int next = next_visible(reader);
    return next == EOF || next == 'P' || next == END_OF_DOS_FILE ||
           lcd_reader_fail(reader, "it has more pixels than its width and height allow");
}
