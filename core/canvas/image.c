#include "canvas/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "canvas/image_reader.h"

#define KNOWN_FORMATS "PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM"

/* Told by content, never by name. Formats without a reader are here to be named in the message. */
static const struct format {
    const char *signature, *name;
    bool (*read)(struct lcd_image_reader *reader);
} formats[] = {
    {"\x89PNG", "PNG", lcd_read_png},
    {"P1", "PBM", lcd_read_netpbm},
    {"P4", "PBM", lcd_read_netpbm},
    {"/* XPM", "XPM", NULL},
    {"#", "XBM", lcd_read_xbm},
    {"/*", "XBM", lcd_read_xbm},
    {"//", "XBM", lcd_read_xbm},
    {"\xFF\xD8\xFF", "JPEG", lcd_read_jpeg},
    {"GIF8", "GIF", lcd_read_gif},
    {"BM", "BMP", lcd_read_bmp},
    {"RIFF", "WebP or other RIFF", NULL},
    {"II*", "TIFF", NULL},
    {"P2", "PGM", lcd_read_netpbm},
    {"P5", "PGM", lcd_read_netpbm},
    {"P3", "PPM", lcd_read_netpbm},
    {"P6", "PPM", lcd_read_netpbm},
    {"P7", "PAM", NULL},
    {"<", "SVG or HTML", NULL},
    {"\x1F\x8B", "gzip", NULL},
};

static bool skip_mark(struct lcd_image_reader *reader, const char *mark) {
    if (reader->head_length < strlen(mark) || memcmp(reader->head, mark, strlen(mark)) != 0) {
        return false;
    }
    reader->consumed = strlen(mark);
    return true;
}

/* Editors put byte-order marks and blank lines before the text formats. Leaves the reader at the
 * signature, and reads no further than `head`. */
static const struct format *find_format(struct lcd_image_reader *reader) {
    reader->head_length = fread(reader->head, 1, sizeof reader->head, reader->file);
    if (skip_mark(reader, "\xFF\xFE")) {
        reader->text_encoding = LCD_TEXT_UTF16LE;
    } else if (skip_mark(reader, "\xFE\xFF")) {
        reader->text_encoding = LCD_TEXT_UTF16BE;
    } else {
        skip_mark(reader, "\xEF\xBB\xBF");
    }
    char text[sizeof reader->head + 1] = "";
    size_t length = 0, start = reader->consumed;
    while (reader->consumed < reader->head_length) {
        int character = lcd_reader_character(reader);
        if (character == EOF) {
            break;
        }
        if (length == 0 && lcd_is_space(character)) {
            start = reader->consumed;
        } else {
            text[length++] = (char)character;
        }
    }
    reader->consumed = start;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (strncmp(text, formats[i].signature, strlen(formats[i].signature)) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

static bool decode(struct lcd_image_reader *reader) {
    const struct format *format = find_format(reader);
    if (ferror(reader->file)) {
        return lcd_reader_fail_short(reader);
    }
    if (reader->head_length == 0) {
        return lcd_file_fail_empty(reader->error, reader->path);
    }
    if (!format) {
        return lcd_fail(reader->error, EINVAL, "%s: not a " KNOWN_FORMATS " image", reader->path);
    }
    if (!format->read) {
        return lcd_fail(reader->error, EINVAL,
                        "%s: not a " KNOWN_FORMATS " image but %s: save it as PNG", reader->path,
                        format->name);
    }
    reader->format = format->name;
    return format->read(reader);
}

bool lcd_image_read(FILE *file, const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error) {
    struct lcd_image_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        return lcd_file_fail(error, path, ENOMEM);
    }
    reader->file = file;
    reader->start = ftello(file);
    reader->path = path;
    reader->options = options;
    reader->error = error;
    bool done = decode(reader) && (lcd_sampler_finish(&reader->sampler, picture) ||
                                   lcd_file_fail(error, path, ENOMEM));
    lcd_sampler_close(&reader->sampler);
    free(reader);
    return done;
}

bool lcd_image_load(const char *path, const struct lcd_image_options *options,
                    struct lcd_canvas *picture, struct lcd_error *error) {
    FILE *file = lcd_file_open(path, error);
    if (!file) {
        return false;
    }
    bool done = lcd_image_read(file, path, options, picture, error);
    lcd_file_close(file);
    return done;
}
