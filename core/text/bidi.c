#include "text/bidi.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "base/library.h"

/* Unicode keeps these blocks for right-to-left scripts: U+0590 to U+08FF, U+FB1D to U+FEFF, and
 * parts of U+10000 to U+10FFF and U+1E000 to U+1EFFF. They are told by their first two bytes. */
static bool starts_right_to_left_block(uint8_t first, uint8_t second) {
    return (first >= 0xD6 && first <= 0xDF) || (first == 0xE0 && second <= 0xA3) ||
           (first == 0xEF && second >= 0xAC && second <= 0xBB) ||
           (first == 0xF0 && (second == 0x90 || second == 0x9E));
}

bool lcd_may_run_right_to_left(const char *text, size_t length) {
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t at = 0; at + 1 < length; at++) {
        if (bytes[at] >= 0xD6 && starts_right_to_left_block(bytes[at], bytes[at + 1])) {
            return true;
        }
    }
    return false;
}

void lcd_bidi_close(struct lcd_bidi *bidi) {
    free(bidi);
}

#if LCD_HAVE_FRIBIDI

#include <fribidi.h>

#define FUNCTIONS(X)                                                                               \
    X(fribidi_get_bidi_types)                                                                      \
    X(fribidi_get_bracket_types)                                                                   \
    X(fribidi_get_mirror_char)                                                                     \
    X(fribidi_get_par_embedding_levels_ex)                                                         \
    X(fribidi_reorder_line)

struct lcd_bidi {
    FUNCTIONS(LCD_LIBRARY_MEMBER)
};

struct lcd_bidi *lcd_bidi_open(struct lcd_error *error) {
    static const char *const names[] = {FUNCTIONS(LCD_LIBRARY_NAME) NULL};
    static const struct lcd_library library = {"libfribidi.so.0", "libfribidi0", names};
    struct lcd_bidi *bidi = malloc(sizeof *bidi);
    if (!bidi) {
        lcd_fail(error, ENOMEM, "out of memory");
    } else if (!lcd_library_load(&library, bidi, error)) {
        free(bidi);
        return NULL;
    }
    return bidi;
}

bool lcd_bidi_resolve(const struct lcd_bidi *bidi, const uint32_t *characters, size_t count,
                      enum lcd_direction *direction, int8_t *levels, int *order) {
    static const FriBidiParType bases[] = {[LCD_DIRECTION_OF_TEXT] = FRIBIDI_PAR_ON,
                                           [LCD_LEFT_TO_RIGHT] = FRIBIDI_PAR_LTR,
                                           [LCD_RIGHT_TO_LEFT] = FRIBIDI_PAR_RTL};
    FriBidiCharType *types = count < INT_MAX ? calloc(count + 1, 2 * sizeof *types) : NULL;
    if (!types) {
        return false;
    }
    FriBidiBracketType *brackets = types + count;
    FriBidiParType base = bases[*direction];
    int length = (int)count;
    for (int index = 0; order && index < length; index++) {
        order[index] = index;
    }
    bidi->fribidi_get_bidi_types(characters, length, types);
    bidi->fribidi_get_bracket_types(characters, length, types, brackets);
    bool resolved =
        bidi->fribidi_get_par_embedding_levels_ex(types, brackets, length, &base, levels) &&
        (!order || bidi->fribidi_reorder_line(0, types, length, 0, base, levels, NULL, order));
    free(types);
    *direction = FRIBIDI_IS_RTL(base) ? LCD_RIGHT_TO_LEFT : LCD_LEFT_TO_RIGHT;
    return resolved;
}

uint32_t lcd_bidi_mirror(const struct lcd_bidi *bidi, uint32_t character) {
    FriBidiChar mirrored = character;
    bidi->fribidi_get_mirror_char(character, &mirrored);
    return mirrored;
}

#else

struct lcd_bidi *lcd_bidi_open(struct lcd_error *error) {
    lcd_fail(error, ENOTSUP,
             "this build cannot order right-to-left text: install libfribidi-dev and build again");
    return NULL;
}

bool lcd_bidi_resolve(const struct lcd_bidi *bidi, const uint32_t *characters, size_t count,
                      enum lcd_direction *direction, int8_t *levels, int *order) {
    (void)bidi, (void)characters, (void)count, (void)direction, (void)levels, (void)order;
    return false;
}

uint32_t lcd_bidi_mirror(const struct lcd_bidi *bidi, uint32_t character) {
    (void)bidi;
    return character;
}

#endif
