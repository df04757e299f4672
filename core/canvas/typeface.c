#include "canvas/typeface.h"

#include <errno.h>

#if LCD_HAVE_FREETYPE

#include <stdlib.h>
#include <string.h>

#include "canvas/encoding.h"
#include "canvas/font_file.h"

enum {
    DEFAULT_SIZE = 16,
    MAX_LETTER_SIDE = 4 * LCD_TYPEFACE_MAX_SIZE,
    CACHED_LETTERS = 509, /* prime, so that alphabets a block apart do not collide */
    GLYPH_KEY = 1 << 24,  /* added to a glyph's index, which the cache holds beside characters */
    FREETYPE_OVERHEAD = 64 << 10,
    SYMBOL_PAGE = 0xF000 /* where Windows symbol fonts keep their 8-bit codes */
};

struct cached_letter {
    uint32_t key;
    bool present;
    struct lcd_letter letter;
};

struct lcd_typeface {
    struct lcd_freetype freetype;
    int owners;
    struct lcd_typeface_metrics metrics;
    struct lcd_harfbuzz *shaper;
    FT_Library library;
    FT_Face face;
    struct lcd_bytes contents; /* a copy of the file, which may then change or vanish */
    struct lcd_encoding encoding;
    struct cached_letter cache[CACHED_LETTERS];
};

static bool fail_damaged(struct lcd_error *error, const char *path) {
    return lcd_fail(error, EINVAL, "%s: the font is truncated or damaged", path);
}

static bool open_face(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    static const char *const names[] = {LCD_FREETYPE_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libfreetype.so.6", "libfreetype6", names};
    const struct lcd_freetype *freetype = &typeface->freetype;
    if (!lcd_library_load(&library, &typeface->freetype, error)) {
        return false;
    }
    if (freetype->FT_Init_FreeType(&typeface->library)) {
        return lcd_file_fail(error, path, ENOMEM);
    }
    return lcd_font_file_open(freetype, typeface->library, path, &typeface->contents,
                              &typeface->face, error);
}

static int whole_pixels(FT_Pos sixty_fourths) {
    FT_Pos pixels = (sixty_fourths >> 6) + (sixty_fourths >> 5 & 1);
    return pixels < -INT16_MAX ? -INT16_MAX : pixels > INT16_MAX ? INT16_MAX : (int)pixels;
}

static bool set_size(struct lcd_typeface *typeface, int size, const char *path,
                     struct lcd_error *error) {
    const struct lcd_freetype *freetype = &typeface->freetype;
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

/* FreeType has picked a Unicode map if there is one. */
static bool set_encoding(struct lcd_typeface *typeface, const char *path, struct lcd_error *error) {
    const struct lcd_freetype *freetype = &typeface->freetype;
    FT_Face face = typeface->face;
    if (face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE) {
        return true;
    }
    if (face->num_charmaps == 0 || freetype->FT_Set_Charmap(face, face->charmaps[0])) {
        return lcd_fail(error, EINVAL, "%s: the font has no character map", path);
    }
    const char *variant = NULL, *registry = NULL;
    if (freetype->FT_Get_BDF_Charset_ID(face, &variant, &registry) || !registry ||
        lcd_encoding_open(&typeface->encoding, registry, variant ? variant : "")) {
        return true;
    }
    return lcd_fail(error, ENOTSUP, "%s: iconv lacks the font's character set, %s", path, registry);
}

/* Some converters leave a bitmap font's ascent at 0, or give its descent the wrong sign. */
static void measure_lines(struct lcd_typeface *typeface) {
    FT_Face face = typeface->face;
    int ascent = whole_pixels(face->size->metrics.ascender);
    int bottom = whole_pixels(face->size->metrics.descender);
    bool lacks_ascent = ascent <= 0;
    bool from_boxes = !FT_IS_SCALABLE(face) && (lacks_ascent || bottom > 0);
    for (FT_UInt index = 0; from_boxes && index < (FT_ULong)face->num_glyphs; index++) {
        if (!typeface->freetype.FT_Load_Glyph(face, index, FT_LOAD_BITMAP_METRICS_ONLY)) {
            int top = whole_pixels(face->glyph->metrics.horiBearingY);
            int foot = top - whole_pixels(face->glyph->metrics.height);
            ascent = lacks_ascent && top > ascent ? top : ascent;
            bottom = foot < bottom ? foot : bottom;
        }
    }
    typeface->metrics =
        (struct lcd_typeface_metrics){.ascent = ascent,
                                      .height = ascent - bottom,
                                      .outlines = FT_IS_SCALABLE(face),
                                      .memory = typeface->contents.size + FREETYPE_OVERHEAD};
}

/* A font of wide characters alone has no digit, and its cell is half of one of them. */
static int find_cell_advance(struct lcd_typeface *typeface) {
    const struct lcd_letter *digit = lcd_typeface_letter(typeface, '0');
    int advance = digit ? digit->advance : whole_pixels(typeface->face->size->metrics.max_advance);
    if (!digit && typeface->encoding.wide) {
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
    if (open_face(typeface, path, error) && set_size(typeface, size, path, error) &&
        set_encoding(typeface, path, error)) {
        measure_lines(typeface);
        typeface->metrics.advance = find_cell_advance(typeface);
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
    lcd_harfbuzz_close(typeface->shaper);
    lcd_encoding_close(&typeface->encoding);
    if (typeface->library) {
        typeface->freetype.FT_Done_FreeType(typeface->library);
    }
    free(typeface->contents.data);
    free(typeface);
}

struct lcd_typeface_metrics lcd_typeface_metrics(const struct lcd_typeface *typeface) {
    return typeface->metrics;
}

static FT_UInt glyph_index(const struct lcd_typeface *typeface, uint32_t character) {
    const struct lcd_freetype *freetype = &typeface->freetype;
    FT_Face face = typeface->face;
    uint32_t code = lcd_encoding_code(&typeface->encoding, character);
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

static bool render(struct lcd_typeface *typeface, FT_UInt index, struct lcd_letter *letter) {
    const struct lcd_freetype *freetype = &typeface->freetype;
    FT_GlyphSlot glyph = typeface->face->glyph;
    if (!index || freetype->FT_Load_Glyph(typeface->face, index, FT_LOAD_TARGET_MONO) ||
        whole_pixels(glyph->metrics.width) > MAX_LETTER_SIDE ||
        whole_pixels(glyph->metrics.height) > MAX_LETTER_SIDE ||
        freetype->FT_Render_Glyph(glyph, FT_RENDER_MODE_MONO)) {
        return false;
    }
    letter->left = glyph->bitmap_left;
    letter->top = typeface->metrics.ascent - glyph->bitmap_top;
    letter->advance = whole_pixels(glyph->advance.x);
    return copy_bitmap(&glyph->bitmap, &letter->picture);
}

static const struct lcd_letter *find_cached(struct lcd_typeface *typeface, uint32_t key) {
    struct cached_letter *cached = &typeface->cache[key % CACHED_LETTERS];
    if (cached->key != key) {
        free(cached->letter.picture.bits);
        *cached = (struct cached_letter){.key = key};
        FT_UInt index = key >= GLYPH_KEY ? key - GLYPH_KEY : glyph_index(typeface, key);
        cached->present = render(typeface, index, &cached->letter);
    }
    return cached->present ? &cached->letter : NULL;
}

const struct lcd_letter *lcd_typeface_letter(struct lcd_typeface *typeface, uint32_t character) {
    return character < GLYPH_KEY ? find_cached(typeface, character) : NULL;
}

const struct lcd_letter *lcd_typeface_glyph(struct lcd_typeface *typeface, uint32_t glyph) {
    return find_cached(typeface, typeface->metrics.outlines ? GLYPH_KEY + glyph : glyph);
}

static uint32_t glyph_for_shaper(void *context, uint32_t character) {
    const struct lcd_typeface *typeface = context;
    FT_UInt index = glyph_index(typeface, character);
    return index && !typeface->metrics.outlines ? character : index;
}

static int advance_for_shaper(void *typeface, uint32_t glyph) {
    const struct lcd_letter *letter = lcd_typeface_glyph(typeface, glyph);
    return letter ? letter->advance : 0;
}

struct lcd_harfbuzz *lcd_typeface_shaper(struct lcd_typeface *typeface, struct lcd_error *error) {
    if (!typeface->shaper) {
        FT_Face face = typeface->face;
        struct lcd_shaping_font font = {.pixels = face->size->metrics.y_ppem,
                                        .context = typeface,
                                        .glyph_of = glyph_for_shaper,
                                        .advance_of = advance_for_shaper};
        /* From FreeType's stream and not the file, because it has unpacked a WOFF font there. */
        if (typeface->metrics.outlines && FT_IS_SFNT(face) && face->stream->base) {
            font.tables = face->stream->base;
            font.size = face->stream->size;
        }
        typeface->shaper = lcd_harfbuzz_open(&font, error);
    }
    return typeface->shaper;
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

const struct lcd_letter *lcd_typeface_glyph(struct lcd_typeface *typeface, uint32_t glyph) {
    return lcd_typeface_letter(typeface, glyph);
}

struct lcd_harfbuzz *lcd_typeface_shaper(struct lcd_typeface *typeface, struct lcd_error *error) {
    (void)typeface, (void)error;
    return NULL;
}

#endif
