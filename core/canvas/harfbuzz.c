#include "canvas/harfbuzz.h"

#include <errno.h>

#if LCD_HAVE_HARFBUZZ

#include <hb.h>
#include <stdlib.h>

#include "base/library.h"

#define HARFBUZZ_FUNCTIONS(X)                                                                      \
    X(hb_blob_create)                                                                              \
    X(hb_blob_destroy)                                                                             \
    X(hb_buffer_add_utf8)                                                                          \
    X(hb_buffer_allocation_successful)                                                             \
    X(hb_buffer_clear_contents)                                                                    \
    X(hb_buffer_create)                                                                            \
    X(hb_buffer_destroy)                                                                           \
    X(hb_buffer_get_glyph_infos)                                                                   \
    X(hb_buffer_get_glyph_positions)                                                               \
    X(hb_buffer_guess_segment_properties)                                                          \
    X(hb_buffer_set_direction)                                                                     \
    X(hb_buffer_set_flags)                                                                         \
    X(hb_buffer_set_language)                                                                      \
    X(hb_face_create)                                                                              \
    X(hb_face_destroy)                                                                             \
    X(hb_font_create)                                                                              \
    X(hb_font_create_sub_font)                                                                     \
    X(hb_font_destroy)                                                                             \
    X(hb_font_funcs_create)                                                                        \
    X(hb_font_funcs_destroy)                                                                       \
    X(hb_font_funcs_set_glyph_h_advance_func)                                                      \
    X(hb_font_funcs_set_nominal_glyph_func)                                                        \
    X(hb_font_set_funcs)                                                                           \
    X(hb_font_set_scale)                                                                           \
    X(hb_language_from_string)                                                                     \
    X(hb_shape)

enum { UNITS_PER_PIXEL = 64 };

struct functions {
    HARFBUZZ_FUNCTIONS(LCD_LIBRARY_MEMBER)
};

struct lcd_harfbuzz {
    struct functions hb;
    struct lcd_shaping_font source;
    hb_font_t *font;
    hb_buffer_t *buffer;
    const hb_glyph_info_t *glyphs;
    const hb_glyph_position_t *positions;
};

static hb_bool_t find_glyph(hb_font_t *font, void *data, hb_codepoint_t character,
                            hb_codepoint_t *glyph, void *unused) {
    (void)font, (void)unused;
    const struct lcd_shaping_font *source = data;
    *glyph = source->glyph_of(source->context, character);
    return *glyph != 0;
}

static hb_position_t find_advance(hb_font_t *font, void *data, hb_codepoint_t glyph, void *unused) {
    (void)font, (void)unused;
    const struct lcd_shaping_font *source = data;
    return source->advance_of(source->context, glyph) * UNITS_PER_PIXEL;
}

/* When memory runs out, HarfBuzz hands out inert objects and never NULL. */
static hb_font_t *create_font(const struct functions *hb, struct lcd_shaping_font *source) {
    hb_blob_t *blob = hb->hb_blob_create(source->tables, (unsigned)source->size,
                                         HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb->hb_face_create(blob, 0);
    hb_font_t *unhinted = hb->hb_font_create(face);
    hb->hb_font_set_scale(unhinted, source->pixels * UNITS_PER_PIXEL,
                          source->pixels * UNITS_PER_PIXEL);
    hb_font_t *font = hb->hb_font_create_sub_font(unhinted);
    hb_font_funcs_t *callbacks = hb->hb_font_funcs_create();
    hb->hb_font_funcs_set_nominal_glyph_func(callbacks, find_glyph, NULL, NULL);
    hb->hb_font_funcs_set_glyph_h_advance_func(callbacks, find_advance, NULL, NULL);
    hb->hb_font_set_funcs(font, callbacks, source, NULL);
    hb->hb_font_funcs_destroy(callbacks);
    hb->hb_font_destroy(unhinted);
    hb->hb_face_destroy(face);
    hb->hb_blob_destroy(blob);
    return font;
}

struct lcd_harfbuzz *lcd_harfbuzz_open(const struct lcd_shaping_font *font,
                                       struct lcd_error *error) {
    static const char *const names[] = {HARFBUZZ_FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libharfbuzz.so.0", "libharfbuzz0b", names};
    struct functions hb;
    if (!lcd_library_load(&library, &hb, error)) {
        return NULL;
    }
    struct lcd_harfbuzz *harfbuzz = malloc(sizeof *harfbuzz);
    if (!harfbuzz) {
        lcd_fail(error, ENOMEM, "not enough memory");
        return NULL;
    }
    *harfbuzz = (struct lcd_harfbuzz){.hb = hb, .source = *font, .buffer = hb.hb_buffer_create()};
    harfbuzz->font = create_font(&hb, &harfbuzz->source);
    hb.hb_buffer_set_flags(harfbuzz->buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    return harfbuzz;
}

void lcd_harfbuzz_close(struct lcd_harfbuzz *harfbuzz) {
    if (harfbuzz) {
        harfbuzz->hb.hb_buffer_destroy(harfbuzz->buffer);
        harfbuzz->hb.hb_font_destroy(harfbuzz->font);
        free(harfbuzz);
    }
}

bool lcd_harfbuzz_shape(struct lcd_harfbuzz *harfbuzz, const char *word, size_t length,
                        bool right_to_left, size_t *count) {
    const struct functions *hb = &harfbuzz->hb;
    hb_buffer_t *buffer = harfbuzz->buffer;
    hb->hb_buffer_clear_contents(buffer);
    hb->hb_buffer_add_utf8(buffer, word, (int)length, 0, (int)length);
    hb->hb_buffer_set_direction(buffer, right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    /* With no language given, the process's locale would choose among a font's local forms. */
    hb->hb_buffer_set_language(buffer, hb->hb_language_from_string("und", -1));
    hb->hb_buffer_guess_segment_properties(buffer);
    hb->hb_shape(harfbuzz->font, buffer, NULL, 0);
    unsigned glyphs = 0;
    harfbuzz->glyphs = hb->hb_buffer_get_glyph_infos(buffer, &glyphs);
    harfbuzz->positions = hb->hb_buffer_get_glyph_positions(buffer, NULL);
    *count = glyphs;
    return hb->hb_buffer_allocation_successful(buffer);
}

static int whole_pixels(int64_t units) {
    return (int)((units + (units < 0 ? -UNITS_PER_PIXEL : UNITS_PER_PIXEL) / 2) / UNITS_PER_PIXEL);
}

struct lcd_shaped_glyph lcd_harfbuzz_glyph(const struct lcd_harfbuzz *harfbuzz, size_t index) {
    const hb_glyph_position_t *position = &harfbuzz->positions[index];
    return (struct lcd_shaped_glyph){.glyph = harfbuzz->glyphs[index].codepoint,
                                     .x = whole_pixels(position->x_offset),
                                     .y = -whole_pixels(position->y_offset),
                                     .advance = whole_pixels(position->x_advance)};
}

#else

struct lcd_harfbuzz *lcd_harfbuzz_open(const struct lcd_shaping_font *font,
                                       struct lcd_error *error) {
    (void)font;
    lcd_fail(error, ENOTSUP,
             "this build cannot shape that script: install libharfbuzz-dev and build again");
    return NULL;
}

/* Nothing can be open in this build; the rest is here for callers to link against. */
void lcd_harfbuzz_close(struct lcd_harfbuzz *harfbuzz) {
    (void)harfbuzz;
}

bool lcd_harfbuzz_shape(struct lcd_harfbuzz *harfbuzz, const char *word, size_t length,
                        bool right_to_left, size_t *count) {
    (void)harfbuzz, (void)word, (void)length, (void)right_to_left;
    *count = 0;
    return false;
}

struct lcd_shaped_glyph lcd_harfbuzz_glyph(const struct lcd_harfbuzz *harfbuzz, size_t index) {
    (void)harfbuzz, (void)index;
    return (struct lcd_shaped_glyph){0};
}

#endif
