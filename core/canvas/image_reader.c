#include "canvas/image_reader.h"

#include <errno.h>
#include <inttypes.h>

static int next_byte(struct lcd_image_reader *reader) {
    if (reader->consumed < reader->head_length) {
        return reader->head[reader->consumed++];
    }
    int byte = reader->consumed < LCD_FILE_MAX_BYTES ? getc_unlocked(reader->file) : EOF;
    reader->consumed += byte != EOF;
    return byte;
}

size_t lcd_reader_bytes(struct lcd_image_reader *reader, uint8_t *bytes, size_t count) {
    size_t done = 0;
    while (done < count && reader->consumed < reader->head_length) {
        bytes[done++] = reader->head[reader->consumed++];
    }
    size_t allowed = LCD_FILE_MAX_BYTES - reader->consumed;
    size_t got =
        fread(bytes + done, 1, count - done < allowed ? count - done : allowed, reader->file);
    reader->consumed += got;
    return done + got;
}

int lcd_reader_character(struct lcd_image_reader *reader) {
    int first = next_byte(reader);
    if (reader->text_encoding == LCD_TEXT_BYTES || first == EOF) {
        return first;
    }
    int second = next_byte(reader);
    if (second == EOF) {
        return EOF;
    }
    int unit =
        reader->text_encoding == LCD_TEXT_UTF16LE ? second << 8 | first : first << 8 | second;
    return unit > 0xFF ? 0xFF : unit; /* only comments and names go beyond ASCII */
}

struct lcd_bytes lcd_reader_unread_head(struct lcd_image_reader *reader) {
    size_t used = reader->consumed < reader->head_length ? reader->consumed : reader->head_length;
    return (struct lcd_bytes){reader->head + used, reader->head_length - used};
}

bool lcd_reader_fail(struct lcd_image_reader *reader, const char *problem) {
    return lcd_fail(reader->error, EINVAL, "%s: bad %s file: %s", reader->path, reader->format,
                    problem);
}

bool lcd_reader_fail_short(struct lcd_image_reader *reader) {
    if (ferror(reader->file)) {
        return lcd_file_fail(reader->error, reader->path, errno ? errno : EIO);
    }
    if (reader->consumed >= LCD_FILE_MAX_BYTES) {
        return lcd_file_fail_too_large(reader->error, reader->path);
    }
    return lcd_reader_fail(reader, "it is truncated");
}

/* side * numerator / denominator to the nearest pixel, and at least one. */
static int scale(int side, int numerator, int denominator) {
    int scaled = (side * numerator + denominator / 2) / denominator;
    return scaled > 0 ? scaled : 1;
}

static struct lcd_size fit(struct lcd_size source, const struct lcd_image_options *box) {
    bool fits = (!box->width || source.width <= box->width) &&
                (!box->height || source.height <= box->height);
    if ((!box->width && !box->height) || (box->only_shrink && fits)) {
        return source;
    }
    if (!box->height || (box->width && box->width * source.height <= box->height * source.width)) {
        return (struct lcd_size){box->width, scale(source.height, box->width, source.width)};
    }
    return (struct lcd_size){scale(source.width, box->height, source.height), box->height};
}

bool lcd_reader_begin(struct lcd_image_reader *reader, uint32_t width, uint32_t height) {
    if (width == 0 || height == 0) {
        return lcd_reader_fail(reader, "its width or height is 0");
    }
    if (width > LCD_IMAGE_MAX_SIDE || height > LCD_IMAGE_MAX_SIDE) {
        return lcd_fail(reader->error, EFBIG,
                        "%s: %" PRIu32 "x%" PRIu32 " pixels is over the limit of %d a side",
                        reader->path, width, height, LCD_IMAGE_MAX_SIDE);
    }
    struct lcd_size source = {(int)width, (int)height}, target = fit(source, reader->options);
    if (target.width > LCD_CANVAS_MAX_SIDE || target.height > LCD_CANVAS_MAX_SIDE) {
        return lcd_fail(reader->error, EFBIG,
                        "%s: a canvas of %dx%d is over the limit of %d a side: give a width and a "
                        "height to fit",
                        reader->path, target.width, target.height, LCD_CANVAS_MAX_SIDE);
    }
    return lcd_sampler_open(&reader->sampler, source, target, reader->options) ||
           lcd_file_fail(reader->error, reader->path, ENOMEM);
}
