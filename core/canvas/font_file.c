#include "canvas/font_file.h"

#if LCD_HAVE_FREETYPE

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "canvas/bdf.h"

static bool starts_with(const struct lcd_bytes *bytes, const char *signature) {
    size_t length = strlen(signature);
    return bytes->size >= length && memcmp(bytes->data, signature, length) == 0;
}

static bool read_whole(const char *path, struct lcd_bytes *contents, struct lcd_error *error) {
    FILE *file = lcd_file_open(path, error);
    if (!file) {
        return false;
    }
    bool done = lcd_file_read_rest(file, path, (struct lcd_bytes){0}, contents, error);
    lcd_file_close(file);
    return done;
}

static void *allocate(FT_Memory memory, long size) {
    (void)memory;
    return malloc((size_t)size);
}

static void release(FT_Memory memory, void *block) {
    (void)memory;
    free(block);
}

/* FreeType reads gzip itself, but inflates from the start again for every glyph. */
static bool unpack(const struct lcd_freetype *freetype, const char *path,
                   struct lcd_bytes *contents, struct lcd_error *error) {
    if (contents->size < 4 || !starts_with(contents, "\x1F\x8B")) {
        return true;
    }
    FT_ULong size = 0;
    for (size_t i = 1; i <= 4; i++) {
        size = size << 8 | contents->data[contents->size - i];
    }
    if (size == 0 || size > LCD_FILE_MAX_BYTES) {
        return lcd_fail(error, EINVAL, "%s: the font is truncated, or unpacks to more than %d MiB",
                        path, LCD_FILE_MAX_MIB);
    }
    uint8_t *unpacked = malloc(size);
    if (!unpacked) {
        return lcd_file_fail(error, path, ENOMEM);
    }
    struct FT_MemoryRec_ memory = {.alloc = allocate, .free = release};
    FT_Error failure =
        freetype->FT_Gzip_Uncompress(&memory, unpacked, &size, contents->data, contents->size);
    free(contents->data);
    *contents = (struct lcd_bytes){unpacked, size};
    return !failure || lcd_fail(error, EINVAL, "%s: the font is truncated or damaged", path);
}

static bool open_face(const struct lcd_freetype *freetype, FT_Library library,
                      const struct lcd_bytes *contents, FT_Face *face) {
    return !freetype->FT_New_Memory_Face(library, contents->data, (FT_Long)contents->size, 0, face);
}

bool lcd_font_file_open(const struct lcd_freetype *freetype, FT_Library library, const char *path,
                        struct lcd_bytes *contents, FT_Face *face, struct lcd_error *error) {
    if (!read_whole(path, contents, error) || !unpack(freetype, path, contents, error)) {
        return false;
    }
    if (lcd_is_bdf(contents)) {
        return lcd_tidy_bdf(contents, path, error) &&
               (open_face(freetype, library, contents, face) ||
                lcd_fail(error, EINVAL, "%s: the BDF font is damaged", path));
    }
    if (open_face(freetype, library, contents, face)) {
        return true;
    }
    if (starts_with(contents, "\x36\x04") || starts_with(contents, "\x72\xB5\x4A\x86")) {
        return lcd_fail(error, EINVAL,
                        "%s: a PSF console font, which FreeType does not read: use the font's BDF "
                        "or PCF edition",
                        path);
    }
    return lcd_fail(error, EINVAL,
                    "%s: damaged, or not a font that FreeType reads (BDF, PCF, TTF, OTF)", path);
}

#endif
