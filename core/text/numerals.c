#include "text/numerals.h"

#include <string.h>

enum script { ON_THE_LINE, RAISED, LOWERED };

static enum script script_of(uint32_t character) {
    if (character == U'¹' || character == U'²' || character == U'³' ||
        (character >= U'⁰' && character <= U'ⁿ')) {
        return RAISED;
    }
    return character >= U'₀' && character <= U'₎' ? LOWERED : ON_THE_LINE;
}

bool lcd_is_off_the_line(uint32_t character) {
    return script_of(character) != ON_THE_LINE;
}

/* Whether the digits on either side of it are read as one number. */
static bool is_joiner(uint32_t character) {
    return character == '.' || character == ',' || character == ':' || character == '/';
}

static bool leads_into_number(uint32_t character) {
    return is_joiner(character) || lcd_is_number(character);
}

void lcd_numerals_follow(struct lcd_numerals *numerals, const struct lcd_unit *unit) {
    if (unit->parts) {
        numerals->closed = unit->character != '/' && leads_into_number(unit->character);
    } else {
        numerals->closed &= is_joiner(unit->character) && !is_joiner(numerals->previous);
    }
    numerals->previous = unit->character;
}

/* Looks over a run of raised or lowered characters. Returns the sign to put before it, or 0. */
static char start_run(const struct lcd_spelling *spelling, struct lcd_numerals *numerals,
                      enum script script, const char *text, size_t length) {
    bool has_digit = false;
    struct lcd_cluster next = {0};
    numerals->run_spelled = false;
    for (size_t at = 0; at < length; at += next.length) {
        struct lcd_unit unit;
        next = lcd_read_cluster(text + at, length - at);
        if (script_of(next.character) != script) {
            break;
        }
        numerals->run_left++;
        numerals->run_spelled |= !lcd_find_own_shape(spelling, next.character, &unit);
        has_digit |= lcd_is_number(next.character);
    }
    numerals->run_is_numerator = script == RAISED && next.character == U'⁄';
    if (!numerals->run_spelled || numerals->run_is_numerator) {
        return 0;
    }
    bool after_number = leads_into_number(numerals->previous);
    if (script == RAISED) {
        return has_digit || after_number ? '^' : 0;
    }
    return after_number && numerals->previous != '/' ? '_' : 0;
}

/* Spells a raised or lowered character on the line, even if it has a shape: 10²⁵ is not 10²^5. */
static void spell_on_the_line(struct lcd_spelling *spelling, uint32_t character, char sign) {
    uint32_t parts[LCD_MAX_PARTS];
    if (sign) {
        spelling->units[spelling->count++] = lcd_sign_unit(spelling, sign);
    }
    lcd_decompose(character, LCD_COMPATIBLE, parts);
    if (!lcd_spell_character(spelling, parts[0])) {
        lcd_spell_unknown(spelling);
    }
    spelling->substituted = true;
    if (spelling->count == 1) {
        spelling->units[0].source = character;
    }
}

static bool spells_numeral(const struct lcd_spelling *spelling, uint32_t character) {
    for (size_t i = 0; spelling->substituted && i < spelling->count; i++) {
        if (lcd_is_number(spelling->units[i].character)) {
            return spelling->units[i].character != character && !lcd_is_digit(character);
        }
    }
    return false;
}

static void put_blank_first(struct lcd_spelling *spelling) {
    memmove(spelling->units + 1, spelling->units, spelling->count++ * sizeof *spelling->units);
    spelling->units[0] = lcd_sign_unit(spelling, ' ');
    spelling->substituted = true;
}

size_t lcd_spell_in_context(struct lcd_spelling *spelling, struct lcd_numerals *numerals,
                            const struct lcd_cluster *cluster, const char *text, size_t length,
                            bool *depends) {
    enum script script = script_of(cluster->character);
    bool starts = !script || !numerals->run_left;
    char sign = 0;
    if (script && starts) {
        sign = start_run(spelling, numerals, script, text, length);
    }
    bool on_the_line = script && numerals->run_spelled;
    size_t used = cluster->length;
    if (on_the_line) {
        spell_on_the_line(spelling, cluster->character, sign);
    } else {
        used = lcd_spell_cluster(spelling, cluster, text, length);
    }
    numerals->run_left = script ? numerals->run_left - 1 : 0;

    bool is_numeral = on_the_line || spells_numeral(spelling, cluster->character);
    bool is_denominator = script == LOWERED && numerals->previous == '/';
    bool touches = numerals->closed ||
                   (is_numeral && !is_denominator && leads_into_number(numerals->previous));
    uint32_t first = spelling->units[0].character;
    if (starts && touches && lcd_is_number(first)) {
        put_blank_first(spelling);
    }
    *depends = script ? !starts || leads_into_number(numerals->previous)
                      : touches && leads_into_number(first);

    for (size_t i = 0; i < spelling->count; i++) {
        spelling->units[i].part = is_numeral ? (uint8_t)i : 0;
        spelling->units[i].parts = is_numeral ? (uint8_t)spelling->count : 0;
        lcd_numerals_follow(numerals, &spelling->units[i]);
    }
    if (script && numerals->run_is_numerator) {
        numerals->closed = false;
    } else if (on_the_line || (spelling->romanized && !lcd_is_letter(numerals->previous))) {
        numerals->closed = true; /* also after a sign: an Arabic comma is no decimal comma */
    }
    return used;
}
