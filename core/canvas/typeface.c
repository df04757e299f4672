#include "canvas/typeface.h"

#include <errno.h>

#if LCD_HAVE_FREETYPE

#include <stdlib.h>
#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_GZIP_H

#include "base/library.h"
#include "canvas/encoding.h"
#include "canvas/file.h"

#define FREETYPE_FUNCTIONS(X)                                                                      \
    X(FT_Done_FreeType)                                                                            \
    X(FT_Get_BDF_Charset_ID)                                                                       \
    X(FT_Get_Char_Index)                                                                           \
    X(FT_Gzip_Uncompress)                                                                          \
    X(FT_Init_FreeType)                                                                            \
    X(FT_Load_Glyph)                                                                               \
    X(FT_New_Memory_Face)                                                                          \
    X(FT_Render_Glyph)                                                                             \
    X(FT_Select_Size)                                                                              \
    X(FT_Set_Charmap)                                                                              \
    X(FT_Set_Pixel_Sizes)

enum {
    DEFAULT_SIZE = 16,
    MAX_LETTER_SIDE = 4 * LCD_TYPEFACE_MAX_SIZE,
    CACHED_LETTERS = 509, /* prime, so that alphabets a block apart do not collide */
    FREETYPE_OVERHEAD = 64 << 10,
    SYMBOL_PAGE = 0xF000 /* where Windows symbol fonts keep their 8-bit codes */
};

struct freetype {
    FREETYPE_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

struct cached_letter {
    uint32_t character;
    bool present;
    struct lcd_letter letter;
};

struct lcd_typeface {
    struct freetype freetype;
    int owners, cell_advance;
    FT_Library library;
    FT_Face face;
    uint8_t *data; /* a copy of the file, which may then change or vanish */
    size_t size;
    struct lcd_encoding encoding;
    struct cached_letter cache[CACHED_LETTERS];
};

static bool fail_damaged(struct lcd_error *error, const char *path) {
    return lcd_fail(error, EINVAL, "%s: the font is truncated or damaged", path);
}

static bool read_file(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    FILE *file = lcd_file_open(path, &typeface->size, error);
    if (!file) {
        return false;
    }
    bool done = false;
    if (typeface->size == 0) {
        lcd_fail(error, EINVAL, "%s: a font must be a regular file", path);
    } else if ((typeface->data = malloc(typeface->size)) == NULL) {
        lcd_file_fail(error, path, ENOMEM);
    } else {
        done = fread(typeface->data, typeface->size, 1, file) == 1 ||
               lcd_file_fail(error, path, ferror(file) ? errno : EIO);
    }
    fclose(file);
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
static bool unpack(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    if (typeface->size < 4 || memcmp(typeface->data, "\x1F\x8B", 2) != 0) {
        return true;
    }
    FT_ULong size = 0;
    for (size_t i = 1; i <= 4; i++) {
        size = size << 8 | typeface->data[typeface->size - i];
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
    FT_Error failure = typeface->freetype.FT_Gzip_Uncompress(&memory, unpacked, &size,
                                                             typeface->data, typeface->size);
    free(typeface->data);
    typeface->data = unpacked;
    typeface->size = size;
    return !failure || fail_damaged(error, path);
}

static bool open_face(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    static const char *const names[] = {FREETYPE_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libfreetype.so.6", "libfreetype6", names};
    const struct freetype *freetype = &typeface->freetype;
    if (!lcd_library_load(&library, &typeface->freetype, error) || !unpack(typeface, path, error)) {
        return false;
    }
    if (freetype->FT_Init_FreeType(&typeface->library)) {
        return lcd_file_fail(error, path, ENOMEM);
    }
    if (freetype->FT_New_Memory_Face(typeface->library, typeface->data, (FT_Long)typeface->size, 0,
                                     &typeface->face)) {
        return lcd_fail(error, EINVAL,
                        "%s: damaged, or not a font that FreeType reads (BDF, PCF, TTF, OTF)",
                        path);
    }
    return true;
}

static int whole_pixels(FT_Pos sixty_fourths) {
    FT_Pos pixels = (sixty_fourths >> 6) + (sixty_fourths >> 5 & 1);
    return pixels < -INT16_MAX ? -INT16_MAX : pixels > INT16_MAX ? INT16_MAX : (int)pixels;
}

static bool set_size(struct lcd_typeface *typeface, int size, const char *path,
                     struct lcd_error *error) {
    const struct freetype *freetype = &typeface->freetype;
    FT_Face face = typeface->face;
    if (FT_IS_SCALABLE(face)) {
        return !freetype->FT_Set_Pixel_Sizes(face, 0, (FT_UInt)(size ? size : DEFAULT_SIZE)) ||
               fail_damaged(error, path);
    }
    char sizes[80] = "";
    for (int i = 0; i < face->num_fixed_sizes; i++) {
        const FT_Bitmap_Size *strike = &face->available_sizes[i];
        if (size == 0 || size == strike->height || size == whole_pixels(strike->y_ppem)) {
            return !freetype->FT_Select_Size(face, i) || fail_damaged(error, path);
        }
        size_t used = strlen(sizes);
        snprintf(sizes + used, sizeof sizes - used, "%s%d", i ? ", " : "", strike->height);
    }
    if (!*sizes) {
        return fail_damaged(error, path);
    }
    return lcd_fail(error, EINVAL, "%s: this bitmap font has no size %d, only %s", path, size,
                    sizes);
}

/* FreeType has picked a Unicode map if there is one. A font in no known set keeps its codes. */
static bool set_encoding(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    const struct freetype *freetype = &typeface->freetype;
    FT_Face face = typeface->face;
    if (face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE) {
        return true;
    }
    if (face->num_charmaps == 0 || freetype->FT_Set_Charmap(face, face->charmaps[0])) {
        return lcd_fail(error, EINVAL, "%s: the font has no character map", path);
    }
    const char *variant = NULL, *registry = NULL;
    if (freetype->FT_Get_BDF_Charset_ID(face, &variant, &registry) || !variant || !registry ||
        lcd_encoding_open(&typeface->encoding, registry, variant) ||
        typeface->encoding.bytes == 1) {
        return true;
    }
    return lcd_fail(error, ENOTSUP, "%s: iconv lacks the font's character set, %s", path, registry);
}

/* A font of wide characters alone has no digit, and its cell is half of one of them. */
static int find_cell_advance(struct lcd_typeface *typeface) {
    const struct lcd_letter *digit = lcd_typeface_letter(typeface, '0');
    int advance = digit ? digit->advance : whole_pixels(typeface->face->size->metrics.max_advance);
    if (!digit && typeface->encoding.open && typeface->encoding.bytes != 1) {
        advance = (advance + 1) / 2;
    }
    return advance > 0 ? advance : 1;
}

struct lcd_typeface *lcd_typeface_open(const char *path, int size, struct lcd_error *error) {
    struct lcd_typeface *typeface = calloc(1, sizeof *typeface);
    if (!typeface) {
        lcd_file_fail(error, path, ENOMEM);
        return NULL;
    }
    typeface->owners = 1;
    if (read_file(typeface, path, error) && open_face(typeface, path, error) &&
        set_size(typeface, size, path, error) && set_encoding(typeface, path, error)) {
        typeface->cell_advance = find_cell_advance(typeface);
        return typeface;
    }
    lcd_typeface_close(typeface);
    return NULL;
}

struct lcd_typeface *lcd_typeface_share(struct lcd_typeface *typeface) {
    if (typeface) {
        typeface->owners++;
    }
    return typeface;
}

void lcd_typeface_close(struct lcd_typeface *typeface) {
    if (!typeface || --typeface->owners > 0) {
        return;
    }
    for (int i = 0; i < CACHED_LETTERS; i++) {
        free(typeface->cache[i].letter.picture.bits);
    }
    lcd_encoding_close(&typeface->encoding);
    if (typeface->library) {
        typeface->freetype.FT_Done_FreeType(typeface->library);
    }
    free(typeface->data);
    free(typeface);
}

struct lcd_typeface_metrics lcd_typeface_metrics(const struct lcd_typeface *typeface) {
    const FT_Size_Metrics *metrics = &typeface->face->size->metrics;
    int ascent = whole_pixels(metrics->ascender);
    return (struct lcd_typeface_metrics){.ascent = ascent,
                                         .height = ascent - whole_pixels(metrics->descender),
                                         .advance = typeface->cell_advance,
                                         .memory = typeface->size + FREETYPE_OVERHEAD};
}

static FT_UInt glyph_index(const struct lcd_typeface *typeface, uint32_t character) {
    const struct freetype *freetype = &typeface->freetype;
    FT_Face face = typeface->face;
    uint32_t code =
        typeface->encoding.open ? lcd_encoding_code(&typeface->encoding, character) : character;
    FT_UInt index = code ? freetype->FT_Get_Char_Index(face, code) : 0;
    if (!index && code <= 0xFF && face->charmap->encoding == FT_ENCODING_MS_SYMBOL) {
        return freetype->FT_Get_Char_Index(face, SYMBOL_PAGE + code);
    }
    return index;
}

/* 0 for colour bitmaps, which have no shape in one bit. */
static int bits_per_pixel(const FT_Bitmap *bitmap) {
    switch (bitmap->pixel_mode) {
    case FT_PIXEL_MODE_MONO:
        return 1;
    case FT_PIXEL_MODE_GRAY2:
        return 2;
    case FT_PIXEL_MODE_GRAY4:
        return 4;
    case FT_PIXEL_MODE_GRAY:
        return 8;
    default:
        return 0;
    }
}

static bool copy_bitmap(const FT_Bitmap *bitmap, struct lcd_canvas *picture) {
    if (bitmap->width == 0 || bitmap->rows == 0) {
        return true;
    }
    int depth = bits_per_pixel(bitmap);
    if (!depth || !bitmap->buffer || bitmap->pitch < 0 || bitmap->width > MAX_LETTER_SIDE ||
        bitmap->rows > MAX_LETTER_SIDE) {
        return false;
    }
    *picture = lcd_canvas_layout((int)bitmap->width, (int)bitmap->rows);
    picture->bits = calloc(1, lcd_canvas_bytes(picture));
    for (int y = 0; picture->bits && y < picture->height; y++) {
        const uint8_t *row = bitmap->buffer + (size_t)y * (size_t)bitmap->pitch;
        for (int x = 0; x < picture->width; x++) {
            if (row[x * depth / 8] & (0x80 >> (x * depth % 8))) {
                lcd_canvas_pixel(picture, x, y, LCD_COLOR_ON);
            }
        }
    }
    return picture->bits != NULL;
}

static bool render(struct lcd_typeface *typeface, uint32_t character, struct lcd_letter *letter) {
    const struct freetype *freetype = &typeface->freetype;
    FT_UInt index = glyph_index(typeface, character);
    FT_GlyphSlot glyph = typeface->face->glyph;
    if (!index || freetype->FT_Load_Glyph(typeface->face, index, FT_LOAD_TARGET_MONO) ||
        whole_pixels(glyph->metrics.width) > MAX_LETTER_SIDE ||
        whole_pixels(glyph->metrics.height) > MAX_LETTER_SIDE ||
        freetype->FT_Render_Glyph(glyph, FT_RENDER_MODE_MONO)) {
        return false;
    }
    letter->left = glyph->bitmap_left;
    letter->top = lcd_typeface_metrics(typeface).ascent - glyph->bitmap_top;
    letter->advance = whole_pixels(glyph->advance.x);
    return copy_bitmap(&glyph->bitmap, &letter->picture);
}

const struct lcd_letter *lcd_typeface_letter(struct lcd_typeface *typeface, uint32_t character) {
    struct cached_letter *cached = &typeface->cache[character % CACHED_LETTERS];
    if (cached->character != character) {
        free(cached->letter.picture.bits);
        *cached = (struct cached_letter){.character = character};
        cached->present = render(typeface, character, &cached->letter);
    }
    return cached->present ? &cached->letter : NULL;
}

#else

struct lcd_typeface *lcd_typeface_open(const char *path, int size, struct lcd_error *error) {
    (void)size;
    lcd_fail(error, ENOTSUP,
             "%s: this build cannot read fonts: install libfreetype-dev and build again", path);
    return NULL;
}

/* No typeface can exist in this build; the rest is here for callers to link against. */
struct lcd_typeface *lcd_typeface_share(struct lcd_typeface *typeface) {
    return typeface;
}

void lcd_typeface_close(struct lcd_typeface *typeface) {
    (void)typeface;
}

struct lcd_typeface_metrics lcd_typeface_metrics(const struct lcd_typeface *typeface) {
    (void)typeface;
    return (struct lcd_typeface_metrics){0};
}

const struct lcd_letter *lcd_typeface_letter(struct lcd_typeface *typeface, uint32_t character) {
    (void)typeface, (void)character;
    return NULL;
}

#endif
