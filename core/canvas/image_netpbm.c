/* Netpbm's headers, its bitmaps, in which 1 is black, and the formats that spell their pixels in
 * digits, which stb_image does not read. */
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

struct header {
    bool raw;
    int channels;
    uint32_t white; /* 0 for a bitmap */
};

/* Also consumes the one space that ends the number, and gives it as `end`. */
static bool read_number(struct lcd_image_reader *reader, uint32_t *number, int *end) {
    int character = next_visible(reader);
    if (character == EOF) {
        return lcd_reader_fail_short(reader);
    }
    for (*number = 0; character >= '0' && character <= '9'; character = next_character(reader)) {
        if (*number >= UINT32_MAX / 10) {
            return lcd_reader_fail(reader, "a number in it is far over the limit");
        }
        *number = *number * 10 + (uint32_t)(character - '0');
    }
    *end = character;
    return character == EOF || lcd_is_space(character) ||
           lcd_reader_fail(reader, "its sizes and levels must be whole numbers");
}

static bool read_plain_levels(struct lcd_image_reader *reader, const struct header *header) {
    for (int x = 0; x < reader->sampler.source.width; x++) {
        uint8_t pixel[3] = {0};
        for (int i = 0; i < header->channels; i++) {
            uint32_t sample = 0;
            int end = 0;
            if (!read_number(reader, &sample, &end)) {
                return false;
            }
            if (sample > header->white) {
                return lcd_reader_fail(reader, "a level is above the header's maximum");
            }
            pixel[i] = lcd_level_of(sample, header->white);
        }
        reader->row[x] = lcd_shade_of_samples(pixel, header->channels);
    }
    return true;
}

static bool read_plain_bits(struct lcd_image_reader *reader) {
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

static bool read_raw_bits(struct lcd_image_reader *reader) {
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

static bool read_header(struct lcd_image_reader *reader, struct header *header) {
    lcd_reader_character(reader);
    int kind = lcd_reader_character(reader);
    bool is_bitmap = kind == '1' || kind == '4';
    *header = (struct header){.raw = kind >= '4', .channels = kind == '3' || kind == '6' ? 3 : 1};
    if (header->raw && reader->text_encoding != LCD_TEXT_BYTES) {
        return lcd_reader_fail(reader, "a binary file was saved as UTF-16 text");
    }
    uint32_t width = 0, height = 0;
    int end = 0;
    if (!read_number(reader, &width, &end) || !read_number(reader, &height, &end) ||
        (!is_bitmap && !read_number(reader, &header->white, &end))) {
        return false;
    }
    if (!is_bitmap && (header->white == 0 || header->white > UINT16_MAX)) {
        return lcd_reader_fail(reader, "its maximum level must be from 1 to 65535");
    }
    /* Otherwise the LF of a CR LF would pass for pixels, and shift the whole picture. */
    if (header->raw && end == '\r' && lcd_reader_character(reader) != '\n') {
        return lcd_reader_fail(reader, "its header ends in a lone carriage return");
    }
    return lcd_reader_begin(reader, width, height);
}

bool lcd_read_netpbm(struct lcd_image_reader *reader) {
    struct header header;
    if (!read_header(reader, &header)) {
        return false;
    }
    if (header.raw && header.white) {
        return lcd_read_raw_netpbm(reader, header.channels, header.white);
    }
    for (int y = 0; y < reader->sampler.source.height; y++) {
        bool done = header.white ? read_plain_levels(reader, &header)
                    : header.raw ? read_raw_bits(reader)
                                 : read_plain_bits(reader);
        if (!done) {
            return false;
        }
        lcd_sampler_add(&reader->sampler, y, 0, 1, reader->row);
    }
    /* Another picture may follow. Anything else means that the header gave the wrong size. */
    int next = next_visible(reader);
    return next == EOF || next == 'P' || next == END_OF_DOS_FILE ||
           lcd_reader_fail(reader, "it has more pixels than its width and height allow");
}
