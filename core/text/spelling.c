#include "text/spelling.h"

#include "text/font.h"
#include "text/kana.h"
#include "text/lookalikes.h"
#include "text/substitutes.h"

enum {
    /* A spelling may need spelling in turn: a ligature, then a letter's accents one by one. */
    MAX_RESPELLINGS = 4,
    VOICING_MARK = 0x3099,
    SEMI_VOICING_MARK = 0x309A
};

static struct lcd_unit picture_unit(struct lcd_charset *charset, uint32_t character,
                                    uint32_t drawn_as) {
    if (charset) {
        return lcd_charset_picture(charset, character, drawn_as);
    }
    return (struct lcd_unit){
        .kind = LCD_UNIT_PICTURE, .character = drawn_as, .code = '?', .cells = 1};
}

/* The font has curly quotes because one ROM does, but they are not worth two slots. */
static bool deserves_slot(const struct lcd_charset *charset, uint32_t character) {
    return !charset->options.drawn_only && character != U'“' && character != U'”';
}

bool lcd_find_own_shape(const struct lcd_spelling *spelling, uint32_t character,
                        struct lcd_unit *unit) {
    struct lcd_charset *charset = spelling->charset;
    if (lcd_user_draws(spelling->glyphs, character)) {
        *unit = picture_unit(charset, character, character);
        return true;
    }
    if (!charset || !lcd_charset_find(charset, character, unit)) {
        uint32_t drawn_as = lcd_font_drawn_as(character);
        if (!drawn_as || lcd_font_is_cramped(character) ||
            (charset && !deserves_slot(charset, character))) {
            return false;
        }
        *unit = picture_unit(charset, character, drawn_as);
    }
    /* Letters in the wrong order would be worse than question marks. */
    return !charset || !lcd_runs_right_to_left(character) || lcd_charset_bidi(charset);
}

struct lcd_unit lcd_sign_unit(const struct lcd_spelling *spelling, char sign) {
    struct lcd_unit unit;
    uint32_t character = (uint8_t)sign;
    return lcd_find_own_shape(spelling, character, &unit)
               ? unit
               : picture_unit(spelling->charset, character, character);
}

static size_t narrow_spelling(uint32_t character, uint32_t parts[LCD_MAX_PARTS]) {
    if (character >= U'！' && character <= U'～') {
        parts[0] = character - U'！' + '!';
        return 1;
    }
    return lcd_kana_narrow(character, parts);
}

/* Fails unless every part of the character's spelling can be shown. */
// NOLINTNEXTLINE(misc-no-recursion): `respellings` bounds the depth
static bool add_character(struct lcd_spelling *spelling, uint32_t character, int respellings) {
    /* One unit is left for what a numeral or a cluster may add. */
    if (spelling->count + 1 >= LCD_LONGEST_SPELLING) {
        return false;
    }
    if (lcd_find_own_shape(spelling, character, &spelling->units[spelling->count])) {
        spelling->count++;
        return true;
    }
    if (respellings == MAX_RESPELLINGS) {
        return false;
    }
    uint32_t parts[LCD_MAX_PARTS];
    size_t count = narrow_spelling(character, parts);
    if (!count) {
        count = lcd_transliterate(character, parts);
        spelling->substituted = true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!add_character(spelling, parts[i], respellings + 1) && !lcd_is_accent(parts[i])) {
            return false;
        }
    }
    return count > 0;
}

bool lcd_spell_character(struct lcd_spelling *spelling, uint32_t character) {
    size_t before = spelling->count;
    bool spelled = add_character(spelling, character, 0);
    spelling->count = spelled ? spelling->count : before;
    return spelled;
}

void lcd_spell_unknown(struct lcd_spelling *spelling) {
    spelling->substituted = spelling->unshown = true;
    if (spelling->count + 1 < LCD_LONGEST_SPELLING) {
        spelling->units[spelling->count++] = lcd_sign_unit(spelling, '?');
    }
}

/* The bytes of the letters, from the first on, that have no shape here. ICU needs them together:
 * Thai writes some vowels before the consonant that they follow. */
static size_t measure_word(struct lcd_spelling *spelling, const char *text, size_t length,
                           size_t first_length) {
    size_t end = first_length, count = spelling->count;
    while (end < length) {
        struct lcd_cluster next = lcd_read_cluster(text + end, length - end);
        if (next.kind != LCD_CLUSTER_VISIBLE || !lcd_is_letter(next.character) ||
            end + next.length > LCD_ROMANIZED_BYTES ||
            lcd_spell_character(spelling, next.character)) {
            break;
        }
        end += next.length;
    }
    spelling->count = count;
    return end;
}

static void add_romanized(struct lcd_spelling *spelling, const char *text, size_t length) {
    uint16_t letters[LCD_ROMANIZED_LETTERS];
    size_t before = spelling->count;
    size_t count = lcd_romanize(spelling->charset->romanizer, text, length, letters);
    for (size_t i = 0; i < count; i++) {
        bool second_half = letters[i] >= 0xDC00 && letters[i] <= 0xDFFF;
        if (second_half || lcd_is_accent(letters[i])) {
            continue;
        }
        /* ICU writes a few letters and signs with digits, which would pass for a number. */
        if (lcd_is_number(letters[i]) || !lcd_spell_character(spelling, letters[i])) {
            lcd_spell_unknown(spelling);
        }
    }
    if (spelling->count == before) {
        lcd_spell_unknown(spelling);
    }
    spelling->romanized = true;
}

/* ICU leaves out the digits of many scripts, and the signs that several scripts share. */
static const char32_t number_signs[] = U"\u066B. \u066C, \u066A% "; /* Arabic */
static const char32_t punctuation[] = U"\u060C, \u061B; \u061F? \u06D4. \u0964. \u0965. ";

static uint32_t latin_figure(uint32_t character) {
    return lcd_is_digit(character) ? '0' + (uint32_t)lcd_digit_value(character)
                                   : lcd_pair_lookup(number_signs, character);
}

static size_t romanize(struct lcd_spelling *spelling, const struct lcd_cluster *cluster,
                       const char *text, size_t length) {
    spelling->substituted = spelling->unshown = true;
    uint32_t figure = latin_figure(cluster->character);
    uint32_t sign = figure ? figure : lcd_pair_lookup(punctuation, cluster->character);
    if (sign) {
        spelling->units[spelling->count++] = lcd_sign_unit(spelling, (char)sign);
        spelling->romanized = !figure;
        return cluster->length;
    }
    size_t used = lcd_is_letter(cluster->character)
                      ? measure_word(spelling, text, length, cluster->length)
                      : cluster->length;
    add_romanized(spelling, text, used);
    return used;
}

static void add_attachment(struct lcd_spelling *spelling, const struct lcd_cluster *cluster) {
    if (cluster->attached == VOICING_MARK || cluster->attached == SEMI_VOICING_MARK) {
        lcd_spell_character(spelling, cluster->attached);
    } else if (lcd_is_number(cluster->character) && lcd_takes_room(cluster->attached)) {
        lcd_spell_unknown(spelling); /* without it, the digits on either side would meet */
    } else {
        spelling->substituted = true;
    }
}

size_t lcd_spell_cluster(struct lcd_spelling *spelling, const struct lcd_cluster *cluster,
                         const char *text, size_t length) {
    size_t before = spelling->count;
    if (!lcd_spell_character(spelling, cluster->character)) {
        if (spelling->charset && spelling->charset->romanizer && !cluster->is_emoji &&
            !lcd_is_private(cluster->character)) {
            return romanize(spelling, cluster, text, length);
        }
        lcd_spell_unknown(spelling);
    } else if (cluster->is_emoji && spelling->count > before + 1) {
        spelling->count = before;
        lcd_spell_unknown(spelling);
    } else if (cluster->attached) {
        add_attachment(spelling, cluster);
    }
    if (spelling->count == 1) {
        spelling->units[0].source = cluster->character;
    }
    return cluster->length;
}
