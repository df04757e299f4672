#include "emulator/base/shapes.h"

#include <iconv.h>
#include <stdlib.h>

#include "canvas/typeface.h"
#include "text/font.h"

#define HEIGHT 16
#define CACHE_ENTRIES 509
#define IDEOGRAPHIC_SPACE 0x3000

/* Debian's xfonts-base, fonts-unifont, xfonts-unifont and fonts-wqy-zenhei, likest first. */
static const struct source {
    const char *path;
    int size;
    bool narrow, wide;
} sources[] = {
    {"/usr/share/fonts/X11/misc/8x13B.pcf.gz", 13, true, false},
    {"/usr/share/fonts/X11/misc/8x13.pcf.gz", 13, true, false},
    {"/usr/share/fonts/X11/misc/gb16st.pcf.gz", 16, false, true},
    {"/usr/share/fonts/opentype/unifont/unifont.otf", 16, true, true},
    {"/usr/share/fonts/X11/misc/unifont.pcf.gz", 16, true, true},
    {"/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc", 16, false, true},
};
#define SOURCE_COUNT (sizeof sources / sizeof sources[0])

struct lcd_emu_shapes {
    enum lcd_rom rom;
    bool decoder_tried, has_decoder;
    iconv_t decoder;
    struct {
        bool tried;
        struct lcd_typeface *typeface;
    } fonts[SOURCE_COUNT];
    struct {
        uint32_t key;
        struct lcd_emu_picture picture;
    } cache[CACHE_ENTRIES];
};

struct lcd_emu_shapes *lcd_emu_shapes_new(enum lcd_rom rom) {
    struct lcd_emu_shapes *shapes = calloc(1, sizeof *shapes);
    if (shapes) {
        shapes->rom = rom;
    }
    return shapes;
}

void lcd_emu_shapes_free(struct lcd_emu_shapes *shapes) {
    if (!shapes) {
        return;
    }
    if (shapes->has_decoder) {
        iconv_close(shapes->decoder);
    }
    for (size_t i = 0; i < SOURCE_COUNT; i++) {
        lcd_typeface_close(shapes->fonts[i].typeface);
    }
    free(shapes);
}

uint32_t lcd_emu_wide_character(struct lcd_emu_shapes *shapes, uint8_t high, uint8_t low) {
    bool big5 = shapes->rom == LCD_ROM_BIG5;
    if (!shapes->decoder_tried) {
        shapes->decoder_tried = true;
        shapes->decoder = iconv_open("WCHAR_T", big5 ? "BIG5" : "GB2312");
        shapes->has_decoder = (intptr_t)shapes->decoder != -1;
    }
    if (!shapes->has_decoder || (high << 8 | low) > (big5 ? 0xD75F : 0xF7FF)) {
        return LCD_EMU_UNREADABLE;
    }
    char code[] = {(char)high, (char)low};
    uint32_t character = 0;
    char *in = code, *out = (char *)&character;
    size_t in_left = sizeof code, out_left = sizeof character;
    iconv(shapes->decoder, &in, &in_left, &out, &out_left);
    return in_left == 0 ? character : LCD_EMU_UNREADABLE;
}

/* NULL if that font is not installed, or lacks the character. */
static const struct lcd_letter *find_letter(struct lcd_emu_shapes *shapes, size_t source,
                                            uint32_t character) {
    if (!shapes->fonts[source].tried) {
        struct lcd_error not_installed;
        shapes->fonts[source].tried = true;
        shapes->fonts[source].typeface =
            lcd_typeface_open(sources[source].path, sources[source].size, &not_installed);
    }
    struct lcd_typeface *typeface = shapes->fonts[source].typeface;
    return typeface ? lcd_typeface_letter(typeface, character) : NULL;
}

static struct lcd_emu_picture centre_letter(const struct lcd_letter *letter, int size, int width) {
    struct lcd_emu_picture picture = {0};
    int left = letter->left + (width - letter->advance) / 2;
    int top = letter->top + (HEIGHT - size + 1) / 2;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < width; x++) {
            bool on = lcd_canvas_get(&letter->picture, x - left, y - top);
            picture.rows[y] = (uint16_t)(picture.rows[y] << 1 | on);
        }
    }
    return picture;
}

static struct lcd_emu_picture box(int width) {
    struct lcd_emu_picture picture = {0};
    unsigned sides = 1U << (width - 2) | 2, edge = (1U << (width - 1)) - 2;
    for (int y = 1; y < HEIGHT - 1; y++) {
        picture.rows[y] = (uint16_t)(y == 1 || y == HEIGHT - 2 ? edge : sides);
    }
    return picture;
}

static struct lcd_emu_picture find_shape(struct lcd_emu_shapes *shapes, uint32_t character,
                                         bool wide) {
    int width = wide ? 16 : 8;
    if (character == LCD_EMU_UNREADABLE) {
        return box(width);
    }
    for (size_t i = 0; i < SOURCE_COUNT; i++) {
        bool suits = wide ? sources[i].wide : sources[i].narrow;
        const struct lcd_letter *letter = suits ? find_letter(shapes, i, character) : NULL;
        if (letter && letter->advance <= width) {
            return centre_letter(letter, sources[i].size, width);
        }
    }
    const uint8_t *small = wide ? NULL : lcd_font_picture(character);
    if (!small) {
        return box(width);
    }
    struct lcd_emu_picture picture = {0};
    for (int y = 0; y < HEIGHT; y++) {
        picture.rows[y] = (uint16_t)(small[y / 2] << 2 | small[y / 2] << 1);
    }
    return picture;
}

struct lcd_emu_picture lcd_emu_shape(struct lcd_emu_shapes *shapes, uint32_t character, bool wide) {
    if (character == ' ' || character == IDEOGRAPHIC_SPACE) {
        return (struct lcd_emu_picture){0};
    }
    uint32_t key = 2 * character + wide;
    size_t index = key % CACHE_ENTRIES;
    if (shapes->cache[index].key != key) {
        shapes->cache[index].key = key;
        shapes->cache[index].picture = find_shape(shapes, character, wide);
    }
    return shapes->cache[index].picture;
}
