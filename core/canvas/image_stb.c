/* BMP, JPEG, GIF and the pixels of raw PGM and PPM, through stb_image. It decodes a whole picture
 * at once and pads a cut file with zeros, so sizes and lengths are checked here. */
#include <errno.h>

#include "canvas/image_reader.h"

#if LCD_HAVE_STB

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#include "base/library.h"
#include "canvas/jpeg_check.h"

#define STB_FUNCTIONS(X)                                                                           \
    X(stbi_failure_reason)                                                                         \
    X(stbi_image_free)                                                                             \
    X(stbi_info_from_memory)                                                                       \
    X(stbi_load_16_from_memory)                                                                    \
    X(stbi_load_from_callbacks)

enum { OWN_CHANNELS = 0, GREY = 1 };

struct stb {
    STB_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

struct decoder {
    struct stb stb;
    struct lcd_image_reader *reader;
    struct lcd_bytes file;
    size_t position;
    bool ran_out;
};

static int read_bytes(void *context, char *bytes, int wanted) {
    struct decoder *decoder = context;
    size_t left = decoder->file.size - decoder->position;
    size_t count = (size_t)wanted < left ? (size_t)wanted : left;
    memcpy(bytes, decoder->file.data + decoder->position, count);
    decoder->position += count;
    decoder->ran_out |= left == 0;
    return (int)count;
}

static void skip_bytes(void *context, int count) {
    struct decoder *decoder = context;
    size_t left = decoder->file.size - decoder->position;
    decoder->position += (size_t)count < left ? (size_t)count : left;
}

static int is_at_end(void *context) {
    const struct decoder *decoder = context;
    return decoder->position == decoder->file.size;
}

static bool begin(struct decoder *decoder, struct lcd_bytes head) {
    static const char *const names[] = {STB_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libstb.so.0", "libstb0", names};
    struct lcd_image_reader *reader = decoder->reader;
    return lcd_library_load(&library, &decoder->stb, reader->error) &&
           lcd_file_read_rest(reader->file, reader->path, head, &decoder->file, reader->error);
}

static bool fail_decoding(const struct decoder *decoder) {
    struct lcd_image_reader *reader = decoder->reader;
    const char *reason = decoder->stb.stbi_failure_reason();
    if (decoder->ran_out) {
        return lcd_reader_fail_short(reader);
    }
    if (reason && strcmp(reason, "outofmem") == 0) {
        return lcd_file_fail(reader->error, reader->path, ENOMEM);
    }
    return lcd_reader_fail(reader, "it is damaged, or of a kind that stb_image does not read");
}

static bool check_size(struct decoder *decoder) {
    int width = 0, height = 0, channels = 0;
    if (!decoder->stb.stbi_info_from_memory(decoder->file.data, (int)decoder->file.size, &width,
                                            &height, &channels)) {
        return fail_decoding(decoder);
    }
    /* A BMP that is stored from the top down has a negative height. */
    return lcd_reader_begin(decoder->reader, (uint32_t)width, (uint32_t)llabs(height));
}

static bool decode(struct decoder *decoder, int wanted_channels) {
    static const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};
    struct lcd_image_reader *reader = decoder->reader;
    struct lcd_size size = {0};
    int channels = 0;
    uint8_t *pixels = decoder->stb.stbi_load_from_callbacks(
        &callbacks, decoder, &size.width, &size.height, &channels, wanted_channels);
    channels = wanted_channels ? wanted_channels : channels;
    bool done = pixels && !decoder->ran_out && size.width == reader->sampler.source.width &&
                size.height == reader->sampler.source.height;
    const uint8_t *pixel = pixels;
    for (int y = 0; done && y < size.height; y++) {
        for (int x = 0; x < size.width; x++, pixel += channels) {
            reader->row[x] = lcd_shade_of_samples(pixel, channels);
        }
        lcd_sampler_add(&reader->sampler, y, 0, 1, reader->row);
    }
    decoder->stb.stbi_image_free(pixels);
    return done || fail_decoding(decoder);
}

static bool read_checked(struct lcd_image_reader *reader, int channels,
                         const char *(*find_problem)(const struct lcd_bytes *file)) {
    struct decoder decoder = {.reader = reader};
    bool done = begin(&decoder, lcd_reader_unread_head(reader));
    const char *problem = done && find_problem ? find_problem(&decoder.file) : NULL;
    done = problem ? lcd_reader_fail(reader, problem)
                   : done && check_size(&decoder) && decode(&decoder, channels);
    free(decoder.file.data);
    return done;
}

/* stb_image refuses the first of these without saying why, and cuts the second's palette short. */
static const char *bmp_problem(const struct lcd_bytes *file) {
    enum { HEADER_SIZE_AT = 14, OS2_HEADER = 12, OS2_DEPTH_AT = 24, COMPRESSION_AT = 30 };
    enum { RLE8 = 1, RLE4 = 2 };
    if (file->size <= COMPRESSION_AT) {
        return "it is truncated";
    }
    if (file->data[HEADER_SIZE_AT] != OS2_HEADER) {
        bool is_rle = file->data[COMPRESSION_AT] == RLE8 || file->data[COMPRESSION_AT] == RLE4;
        return is_rle ? "it is run-length encoded: save it uncompressed, or as PNG" : NULL;
    }
    return file->data[OS2_DEPTH_AT] < 24 ? "it has an OS/2 palette: save it for Windows, or as PNG"
                                         : NULL;
}

bool lcd_read_bmp(struct lcd_image_reader *reader) {
    return read_checked(reader, OWN_CHANNELS, bmp_problem);
}

bool lcd_read_jpeg(struct lcd_image_reader *reader) {
    return read_checked(reader, GREY, lcd_jpeg_problem);
}

bool lcd_read_gif(struct lcd_image_reader *reader) {
    return read_checked(reader, OWN_CHANNELS, NULL);
}

static uint16_t *load_16(const struct stb *stb, const void *file, size_t size) {
    int width = 0, height = 0, channels = 0;
    return stb->stbi_load_16_from_memory(file, (int)size, &width, &height, &channels, OWN_CHANNELS);
}

/* Some versions of stb_image leave a 16-bit sample in the file's byte order. */
static bool swaps_bytes(const struct stb *stb) {
    static const char one[] = "P5 1 1 65535 \0\1";
    uint16_t *sample = load_16(stb, one, sizeof one - 1);
    bool swaps = sample && *sample != 1;
    stb->stbi_image_free(sample);
    return swaps;
}

static bool decode_raw_netpbm(struct decoder *decoder, size_t header_size, int channels,
                              uint32_t white) {
    struct lcd_image_reader *reader = decoder->reader;
    struct lcd_size size = reader->sampler.source;
    bool is_deep = white > UINT8_MAX;
    size_t length = (size_t)(size.width * size.height * channels) << is_deep;
    if (decoder->file.size - header_size < length) {
        return lcd_reader_fail_short(reader);
    }
    bool swapped = is_deep && swaps_bytes(&decoder->stb);
    uint16_t *samples = load_16(&decoder->stb, decoder->file.data, decoder->file.size);
    if (!samples) {
        return fail_decoding(decoder);
    }
    const uint16_t *sample = samples;
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
            uint8_t pixel[3] = {0};
            for (int i = 0; i < channels; i++, sample++) {
                uint32_t value = swapped ? __builtin_bswap16(*sample) : *sample;
                pixel[i] = lcd_level_of(is_deep ? value : value >> 8, white);
            }
            reader->row[x] = lcd_shade_of_samples(pixel, channels);
        }
        lcd_sampler_add(&reader->sampler, y, 0, 1, reader->row);
    }
    decoder->stb.stbi_image_free(samples);
    return true;
}

/* The header has been read, so stb_image gets a plain one in its place. */
bool lcd_read_raw_netpbm(struct lcd_image_reader *reader, int channels, uint32_t white) {
    uint8_t head[sizeof "P6 8192 8192 65535 " + sizeof reader->head];
    size_t header_size = (size_t)snprintf(
        (char *)head, sizeof head, "P%c %d %d %u ", channels == GREY ? '5' : '6',
        reader->sampler.source.width, reader->sampler.source.height, (unsigned)white);
    struct lcd_bytes unread = lcd_reader_unread_head(reader);
    memcpy(head + header_size, unread.data, unread.size);
    struct decoder decoder = {.reader = reader};
    bool done = begin(&decoder, (struct lcd_bytes){head, header_size + unread.size}) &&
                decode_raw_netpbm(&decoder, header_size, channels, white);
    free(decoder.file.data);
    return done;
}

#else

static bool fail_absent(struct lcd_image_reader *reader) {
    return lcd_fail(reader->error, ENOTSUP,
                    "%s: this build has no %s support: install libstb-dev and build again",
                    reader->path, reader->format);
}

bool lcd_read_bmp(struct lcd_image_reader *reader) {
    return fail_absent(reader);
}

bool lcd_read_jpeg(struct lcd_image_reader *reader) {
    return fail_absent(reader);
}

bool lcd_read_gif(struct lcd_image_reader *reader) {
    return fail_absent(reader);
}

bool lcd_read_raw_netpbm(struct lcd_image_reader *reader, int channels, uint32_t white) {
    (void)channels, (void)white;
    return fail_absent(reader);
}

#endif
