/* PNG through libpng, a row at a time. Interlaced passes go to the sampler as they come. */
#include "canvas/image_reader.h"
#include "canvas/libpng.h"

#if LCD_HAVE_PNG

#include <errno.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHANNELS = 4, SIGNATURE_BYTES = 8, CHUNK_FRAME_BYTES = 12, MAX_CHUNKS_SURVEYED = 20000 };

struct decoder {
    struct lcd_libpng libpng;
    struct lcd_image_reader *reader;
    FILE *stream; /* the reader, in the form that libpng takes */
    png_structp png;
    png_infop info;
    jmp_buf *escape; /* inside `png`; NULL while that is being made */
    uint8_t rgba[CHANNELS * LCD_IMAGE_MAX_SIDE];
};

static ssize_t read_stream(void *reader, char *bytes, size_t count) {
    return (ssize_t)lcd_reader_bytes(reader, (uint8_t *)bytes, count);
}

static void ignore_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void escape_from_error(png_structp png, png_const_charp message) {
    /* The way from libpng's handle to the decoder is itself one of the decoder's functions. */
    struct lcd_libpng libpng;
    struct lcd_error unused;
    if (!lcd_libpng_load(&libpng, &unused)) {
        return; /* libpng then makes the same jump */
    }
    struct decoder *decoder = libpng.png_get_error_ptr(png);
    if (!decoder->escape) {
        return;
    }
    if (feof(decoder->stream)) {
        lcd_reader_fail_short(decoder->reader);
    } else {
        lcd_reader_fail(decoder->reader, message);
    }
    longjmp(*decoder->escape, 1);
}

/* Hops from chunk to chunk, to refuse a cut file before inflating what is left of it. What cannot
 * be told this way, as for a pipe, shows while decoding. */
static bool is_cut_short(const struct lcd_image_reader *reader) {
    size_t offset = SIGNATURE_BYTES;
    for (int i = 0; i < MAX_CHUNKS_SURVEYED && offset <= LCD_FILE_MAX_BYTES; i++) {
        uint8_t frame[CHUNK_FRAME_BYTES];
        ssize_t got =
            pread(fileno(reader->file), frame, sizeof frame, reader->start + (off_t)offset);
        if (got < CHUNK_FRAME_BYTES) {
            return got >= 0;
        }
        if (png_get_uint_32(frame) > LCD_FILE_MAX_BYTES || memcmp(frame + 4, "IEND", 4) == 0) {
            break;
        }
        offset += CHUNK_FRAME_BYTES + png_get_uint_32(frame);
    }
    return false;
}

struct pass {
    int left, top, across, down;
};

static void read_pass(struct decoder *decoder, struct pass pass) {
    struct lcd_image_reader *reader = decoder->reader;
    struct lcd_size size = reader->sampler.source;
    size_t count = (size_t)((size.width - pass.left + pass.across - 1) / pass.across);
    for (int y = pass.top; count > 0 && y < size.height; y += pass.down) {
        decoder->libpng.png_read_row(decoder->png, decoder->rgba, NULL);
        for (size_t i = 0; i < count; i++) {
            reader->row[i] = lcd_shade_of_samples(&decoder->rgba[CHANNELS * i], CHANNELS);
        }
        lcd_sampler_add(&reader->sampler, y, pass.left, pass.across, reader->row);
    }
}

static bool read_picture(struct decoder *decoder) {
    const struct lcd_libpng *libpng = &decoder->libpng;
    png_structp png = decoder->png;
    libpng->png_init_io(png, decoder->stream);
    /* Comments and colour profiles can inflate to any size, and are of no use here. */
    libpng->png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    /* lcd_reader_begin has the lower limit, and the better message. */
    libpng->png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    libpng->png_read_info(png, decoder->info);

    png_uint_32 width = 0, height = 0;
    int interlace = 0;
    libpng->png_get_IHDR(png, decoder->info, &width, &height, NULL, NULL, &interlace, NULL, NULL);
    if (!lcd_reader_begin(decoder->reader, width, height)) {
        return false;
    }
    if (is_cut_short(decoder->reader)) {
        return lcd_reader_fail_short(decoder->reader);
    }
    libpng->png_set_expand(png);
    libpng->png_set_scale_16(png);
    libpng->png_set_gray_to_rgb(png);
    libpng->png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    libpng->png_read_update_info(png, decoder->info);

    if (interlace == PNG_INTERLACE_NONE) {
        read_pass(decoder, (struct pass){0, 0, 1, 1});
    } else {
        for (int i = 0; i < PNG_INTERLACE_ADAM7_PASSES; i++) {
            read_pass(decoder, (struct pass){PNG_PASS_START_COL(i), PNG_PASS_START_ROW(i),
                                             PNG_PASS_COL_OFFSET(i), PNG_PASS_ROW_OFFSET(i)});
        }
    }
    libpng->png_read_end(png, NULL);
    return true;
}

static bool read_or_escape(struct decoder *decoder) {
    decoder->escape = decoder->libpng.png_set_longjmp_fn(decoder->png, longjmp, sizeof(jmp_buf));
    if (setjmp(*decoder->escape)) {
        return false;
    }
    return read_picture(decoder);
}

static bool decode(struct decoder *decoder) {
    const struct lcd_libpng *libpng = &decoder->libpng;
    struct lcd_image_reader *reader = decoder->reader;
    decoder->png = libpng->png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, escape_from_error,
                                                  ignore_warning);
    decoder->info = libpng->png_create_info_struct(decoder->png);
    bool done = decoder->info ? read_or_escape(decoder)
                              : lcd_file_fail(reader->error, reader->path, ENOMEM);
    libpng->png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
    return done;
}

bool lcd_read_png(struct lcd_image_reader *reader) {
    struct decoder *decoder = calloc(1, sizeof *decoder);
    FILE *stream = fopencookie(reader, "r", (cookie_io_functions_t){.read = read_stream});
    bool done = false;
    if (decoder && stream) {
        decoder->reader = reader;
        decoder->stream = stream;
        done = lcd_libpng_load(&decoder->libpng, reader->error) && decode(decoder);
    } else {
        lcd_file_fail(reader->error, reader->path, ENOMEM);
    }
    if (stream) {
        fclose(stream);
    }
    free(decoder);
    return done;
}

#else

bool lcd_read_png(struct lcd_image_reader *reader) {
    return lcd_libpng_fail_absent(reader->error, reader->path);
}

#endif
