#include "frame/cell_font.h"

#include <string.h>

#include "text/font.h"
#include "text/tall_font.h"
#include "text/unicode.h"

enum { LARGE_GLYPH = 16 };

/* A built-in picture or a user's, with the rightmost dot of each row in the lowest bit. */
struct picture {
    int width, height;
    uint16_t rows[LCD_PICTURE_ROWS];
};

/* Box lines and blocks, which must meet those in the next cell. */
static bool fills_cell(uint32_t character) {
    return character >= 0x2500 && character <= 0x259F;
}

static bool take_bytes(struct picture *picture, const uint8_t *rows, int width, int height) {
    picture->width = width;
    picture->height = height;
    for (int y = 0; rows && y < height; y++) {
        picture->rows[y] = rows[y];
    }
    return rows != NULL;
}

static bool find_built_in(const struct lcd_cell_font *font, uint32_t character,
                          struct picture *picture) {
    uint8_t tall[LCD_TALL_FONT_HEIGHT];
    if (font->width >= LCD_TALL_FONT_WIDTH && font->height >= LCD_TALL_FONT_HEIGHT &&
        lcd_tall_font_picture(character, tall)) {
        return take_bytes(picture, tall, LCD_TALL_FONT_WIDTH, LCD_TALL_FONT_HEIGHT);
    }
    return font->kind != LCD_FONT_TALL && !lcd_font_is_cramped(character) &&
           take_bytes(picture, lcd_font_picture(character), LCD_FONT_WIDTH, LCD_FONT_HEIGHT);
}

/* Upside down, the chip's ROM is of no use. These are Debian's xfonts-base and unifont. */
static void seek_hanzi(struct lcd_cell_font *font) {
    static const char *const paths[] = {"/usr/share/fonts/X11/misc/unifont.pcf.gz",
                                        "/usr/share/fonts/opentype/unifont/unifont.otf",
                                        "/usr/share/fonts/X11/misc/gb16st.pcf.gz", NULL};
    struct lcd_error absent;
    for (const char *const *path = paths; *path && !font->typeface; path++) {
        font->typeface = lcd_typeface_open(*path, LCD_TALL_FONT_HEIGHT, &absent);
    }
    font->sought_hanzi = true;
}

/* A typeface's letter, unless the built-in picture comes first. */
static const struct lcd_letter *find_letter(const struct lcd_cell_font *font, uint32_t character) {
    if (!font->typeface) {
        return NULL;
    }
    bool wanted =
        font->kind == LCD_FONT_FILE ? !fills_cell(character) : lcd_terminal_columns(character) == 2;
    return wanted ? lcd_typeface_letter(font->typeface, character) : NULL;
}

int lcd_cell_font_cells(void *cell_font, uint32_t character) {
    struct lcd_cell_font *font = cell_font;
    const struct lcd_glyph *glyph = lcd_glyphs_find(font->glyphs, character);
    if (glyph) {
        return glyph->wide || font->kind == LCD_FONT_TALL ? 2 : 1;
    }
    if (font->kind == LCD_FONT_TALL && font->alone && !font->sought_hanzi &&
        lcd_terminal_columns(character) == 2) {
        seek_hanzi(font);
    }
    const struct lcd_letter *letter = find_letter(font, character);
    if (letter) {
        return 2 * letter->advance > 3 * font->width ? 2 : 1;
    }
    struct picture picture;
    return find_built_in(font, character, &picture);
}

/* Draws the picture at another size, with its top left corner at `left`, `top`. */
static void draw_scaled(const struct picture *picture, struct lcd_cell_dots *dots, int left,
                        int top, int width, int height) {
    for (int y = 0; y < height; y++) {
        uint64_t source = picture->rows[y * picture->height / height], row = 0;
        for (int x = 0; x < width; x++) {
            row = row << 1 | (source >> (picture->width - 1 - x * picture->width / width) & 1);
        }
        dots->rows[top + y] = row << (64 - width) >> left;
    }
}

static void draw_as_it_is(const struct picture *picture, struct lcd_cell_dots *dots, int left,
                          int top) {
    for (int y = 0; y < picture->height; y++) {
        dots->rows[top + y] = (uint64_t)picture->rows[y] << (64 - picture->width - left);
    }
}

/* As large as whole dots allow, in the middle; or shrunk to fit. */
static void draw_fitted(const struct picture *picture, struct lcd_cell_dots *dots, int width,
                        int height) {
    int spare_width = width - picture->width, spare_height = height - picture->height;
    if (spare_width >= 0 && spare_height >= 0 &&
        (spare_width < picture->width || spare_height < picture->height)) {
        draw_as_it_is(picture, dots, spare_width / 2, spare_height / 2); /* nearly every letter */
        return;
    }
    int across = width / picture->width, down = height / picture->height;
    int scale = across < down ? across : down;
    if (scale == 0) {
        int fit_width = across ? picture->width : width,
            fit_height = down ? picture->height : height;
        if (picture->width == picture->height) {
            fit_width = fit_height = width < height ? width : height;
        }
        draw_scaled(picture, dots, (width - fit_width) / 2, (height - fit_height) / 2, fit_width,
                    fit_height);
        return;
    }
    draw_scaled(picture, dots, (width - scale * picture->width) / 2,
                (height - scale * picture->height) / 2, scale * picture->width,
                scale * picture->height);
}

/* Merges the two neighbouring columns that differ least, so that stems and the gaps between stay.
 */
static void drop_column(struct lcd_cell_dots *dots, int columns, int height) {
    int best = 0, least = height + 1;
    for (int x = 0; x + 1 < columns; x++) {
        int differences = 0;
        for (int y = 0; y < height; y++) {
            differences += (int)((dots->rows[y] ^ dots->rows[y] << 1) << x >> 63);
        }
        if (differences < least) {
            least = differences;
            best = x;
        }
    }
    uint64_t staying = lcd_leftmost_dots(best + 1);
    for (int y = 0; y < height; y++) {
        dots->rows[y] = (dots->rows[y] & staying) | (dots->rows[y] & ~staying) << 1;
    }
}

static uint64_t moved_right(uint64_t row, int dots) {
    if (dots <= -64 || dots >= 64) {
        return 0;
    }
    return dots < 0 ? row << -dots : row >> dots;
}

static void draw_letter(const struct lcd_letter *letter, struct lcd_cell_dots *dots, int width,
                        int height) {
    const struct lcd_canvas *picture = &letter->picture;
    uint64_t within_cell = lcd_leftmost_dots(width);
    for (int y = letter->top < 0 ? -letter->top : 0;
         y < picture->height && letter->top + y < height; y++) {
        for (size_t byte = 0; byte < picture->stride && byte < sizeof *dots->rows; byte++) {
            dots->rows[letter->top + y] |=
                (uint64_t)picture->bits[(size_t)y * picture->stride + byte] << (56 - 8 * byte);
        }
    }
    int left = letter->left + (width - letter->advance) / 2;
    if (letter->advance > width) {
        /* Cut at the sides, a proportional font's M would read as V. */
        int ink = picture->width < 64 ? picture->width : 64;
        for (; ink >= width; ink--) {
            drop_column(dots, ink, height);
        }
        left = (width - ink) / 2;
    }
    for (int y = 0; y < height; y++) {
        dots->rows[y] = moved_right(dots->rows[y], left) & within_cell;
    }
}

void lcd_cell_font_draw(const struct lcd_cell_font *font, const struct lcd_cell *cell,
                        struct lcd_cell_dots *dots) {
    int width = cell->width * font->width, height = font->height;
    memset(dots->rows, 0, (size_t)height * sizeof dots->rows[0]);
    const struct lcd_glyph *glyph = lcd_glyphs_find(font->glyphs, cell->source);
    glyph = glyph ? glyph : lcd_glyphs_find(font->glyphs, cell->character);
    const struct lcd_letter *letter = glyph ? NULL : find_letter(font, cell->character);
    struct picture picture;
    if (letter) {
        draw_letter(letter, dots, width, height);
    } else if (glyph) {
        picture.width = glyph->wide ? LARGE_GLYPH : LCD_FONT_WIDTH;
        picture.height = glyph->wide ? LARGE_GLYPH : LCD_FONT_HEIGHT;
        memcpy(picture.rows, glyph->rows, sizeof picture.rows);
        draw_fitted(&picture, dots, width, height);
    } else if (find_built_in(font, cell->character, &picture)) {
        if (fills_cell(cell->character)) {
            draw_scaled(&picture, dots, 0, 0, width, height);
        } else {
            draw_fitted(&picture, dots, width, height);
        }
    }
}
