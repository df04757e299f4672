#include "text/order.h"

#include <stdlib.h>

enum { RIGHT_TO_LEFT_EMBEDDING = 0x202B, RIGHT_TO_LEFT_OVERRIDE = 0x202E };

/* A character that has the direction which the unit should have. */
static uint32_t ordered_as(const struct lcd_spelling *spelling, const struct lcd_unit *unit) {
    uint32_t character = unit->character;
    if (unit->parts || (lcd_is_number(character) && !lcd_is_digit(character))) {
        return '0'; /* else 10^5 would come out as 5^10 */
    }
    if (character == RIGHT_TO_LEFT_OVERRIDE) {
        return RIGHT_TO_LEFT_EMBEDDING; /* an override would reverse the digits of a number */
    }
    bool is_picture = lcd_is_block(character) || lcd_user_draws(spelling->glyphs, character);
    return is_picture && !lcd_is_digit(character) ? 'a' : character;
}

static bool needs_ordering(const struct lcd_spelling *spelling, const struct lcd_unit *units,
                           size_t count, enum lcd_direction *direction) {
    bool has_letter = false;
    for (size_t i = 0; i < count; i++) {
        uint32_t character = ordered_as(spelling, &units[i]);
        if (units[i].kind != LCD_UNIT_MARK && lcd_runs_right_to_left(character)) {
            return true;
        }
        has_letter |= lcd_is_letter(character);
    }
    if (has_letter && *direction == LCD_DIRECTION_OF_TEXT) {
        *direction = LCD_LEFT_TO_RIGHT;
    }
    return *direction == LCD_RIGHT_TO_LEFT;
}

static void mirror(const struct lcd_spelling *spelling, const struct lcd_bidi *bidi,
                   struct lcd_unit *unit) {
    uint32_t mirrored = lcd_bidi_mirror(bidi, unit->character);
    struct lcd_unit other;
    if (mirrored != unit->character && lcd_find_own_shape(spelling, mirrored, &other) &&
        other.cells == unit->cells) {
        other.substituted = unit->substituted;
        other.source = mirrored;
        *unit = other;
    }
}

static bool is_blank_or_mark(const struct lcd_unit *unit) {
    return unit->kind == LCD_UNIT_MARK || (unit->character == ' ' && !unit->parts);
}

/* Moves the blanks and marks at the ends of the text back to the ends of the order. */
static void restore_ends(const struct lcd_unit *units, int count, int *order) {
    int first = 0, end = count, kept = 0;
    while (first < end && is_blank_or_mark(&units[first])) {
        first++;
    }
    while (end > first && is_blank_or_mark(&units[end - 1])) {
        end--;
    }
    for (int place = 0; place < count; place++) {
        if (order[place] >= first && order[place] < end) {
            order[kept++] = order[place];
        }
    }
    for (int place = count - 1; place >= 0; place--) {
        order[place] = place >= first && place < end ? order[place - first] : place;
    }
}

bool lcd_order_units(const struct lcd_spelling *spelling, struct lcd_unit *units, size_t count,
                     enum lcd_direction *direction, int *order) {
    if (count == 0 || !needs_ordering(spelling, units, count, direction)) {
        return false;
    }
    const struct lcd_bidi *bidi = lcd_charset_bidi(spelling->charset);
    uint32_t *characters = bidi ? calloc(count, sizeof(uint32_t) + sizeof(int8_t)) : NULL;
    if (!characters) {
        return false;
    }
    int8_t *levels = (int8_t *)(characters + count);
    for (size_t i = 0; i < count; i++) {
        characters[i] = ordered_as(spelling, &units[i]);
    }
    bool resolved = lcd_bidi_resolve(bidi, characters, count, direction, levels, order);
    for (size_t i = 0; resolved && i < count; i++) {
        if (levels[i] % 2 && characters[i] == units[i].character) {
            mirror(spelling, bidi, &units[i]);
        }
    }
    free(characters);
    if (resolved) {
        restore_ends(units, (int)count, order);
    }
    return resolved;
}
