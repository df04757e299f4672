/* What the readers of the image formats share. They hand the sampler one row at a time. */
#ifndef LCD_CANVAS_IMAGE_READER_H
#define LCD_CANVAS_IMAGE_READER_H

#include "canvas/file.h"
#include "canvas/sampler.h"

struct lcd_image_reader {
    FILE *file;
    const char *path, *format;
    const struct lcd_image_options *options;
    struct lcd_error *error;
    off_t start; /* of the picture in the file; -1 for a pipe */
    size_t consumed;
    uint8_t head[256]; /* the first bytes, read ahead to tell the format */
    size_t head_length;
    enum { LCD_TEXT_BYTES, LCD_TEXT_UTF16LE, LCD_TEXT_UTF16BE } text_encoding;
    struct lcd_sampler sampler;
    struct lcd_shade row[LCD_IMAGE_MAX_SIDE];
};

/* Fewer bytes than asked for, or EOF, at the end of the file, after an error and past the limit. */
size_t lcd_reader_bytes(struct lcd_image_reader *reader, uint8_t *bytes, size_t count);
int lcd_reader_character(struct lcd_image_reader *reader);

/* The part of `head` that has not been consumed. What follows it is still in the file. */
struct lcd_bytes lcd_reader_unread_head(struct lcd_image_reader *reader);

/* Each returns false. The second gives the reason why the bytes ran out. */
bool lcd_reader_fail(struct lcd_image_reader *reader, const char *problem);
bool lcd_reader_fail_short(struct lcd_image_reader *reader);

/* Checks the size that the header gives, and readies the sampler. */
bool lcd_reader_begin(struct lcd_image_reader *reader, uint32_t width, uint32_t height);

static inline struct lcd_shade lcd_shade_of_bit(bool black) {
    return (struct lcd_shade){.level = black ? 0 : 255, .alpha = 255};
}

/* Grey or red, green and blue, then alpha if the count is even. Luma by ITU-R BT.601, in 256ths. */
static inline struct lcd_shade lcd_shade_of_samples(const uint8_t *samples, int count) {
    int level =
        count < 3 ? samples[0] : (77 * samples[0] + 150 * samples[1] + 29 * samples[2] + 128) >> 8;
    return (struct lcd_shade){.level = (uint8_t)level,
                              .alpha = count % 2 ? 255 : samples[count - 1]};
}

/* Brings a sample of 0 to `white` into 0 to 255. */
static inline uint8_t lcd_level_of(uint32_t sample, uint32_t white) {
    return (uint8_t)(sample >= white ? 255 : (sample * 255 + white / 2) / white);
}

/* Unlike <ctype.h>'s, this does not follow the locale. */
static inline bool lcd_is_space(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

bool lcd_read_png(struct lcd_image_reader *reader);
bool lcd_read_netpbm(struct lcd_image_reader *reader);
bool lcd_read_xbm(struct lcd_image_reader *reader);
bool lcd_read_bmp(struct lcd_image_reader *reader);
bool lcd_read_jpeg(struct lcd_image_reader *reader);
bool lcd_read_gif(struct lcd_image_reader *reader);

/* The pixels of a P5 or P6 file, after lcd_reader_begin. */
bool lcd_read_raw_netpbm(struct lcd_image_reader *reader, int channels, uint32_t white);

#endif
