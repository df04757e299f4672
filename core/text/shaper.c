#include "text/shaper.h"

#include "text/charset.h"
#include "text/font.h"
#include "text/kana.h"
#include "text/substitutes.h"
#include "text/unicode.h"

enum {
    /* One character's units: its longest spelling, and a voicing mark. */
    MAX_UNITS = LCD_MAX_PARTS + 2,
    /* A spelling may need spelling in turn: a ligature, then a letter's accents one by one. */
    MAX_RESPELLINGS = 4,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    VOICING_MARK = 0x3099,
    SEMI_VOICING_MARK = 0x309A
};

/* One character on its way to units. */
struct shaping {
    struct lcd_charset *charset;
    const struct lcd_user_glyphs *glyphs;
    struct lcd_unit units[MAX_UNITS];
    size_t count;
    bool substituted, unshown;
};

static bool user_draws(const struct lcd_user_glyphs *glyphs, uint32_t character) {
    return glyphs && glyphs->has(glyphs->table, character);
}

static struct lcd_unit picture_unit(struct lcd_charset *charset, uint32_t character,
                                    uint32_t drawn_as) {
    if (charset) {
        return lcd_charset_picture(charset, character, drawn_as);
    }
    return (struct lcd_unit){
        .kind = LCD_UNIT_PICTURE, .character = drawn_as, .code = '?', .cells = 1};
}

/* The font has some characters only because a ROM does. Their spellings read as well or better. */
static bool prefers_spelling(const struct lcd_charset *charset, uint32_t character) {
    bool is_quote = character == U'“' || character == U'”';
    return charset ? is_quote || charset->options.drawn_only || lcd_font_is_cramped(character)
                   : lcd_font_is_cramped(character);
}

/* Tries the user's glyphs, the ROM and the font. */
static bool add_own_shape(struct shaping *shaping, uint32_t character) {
    if (shaping->count == MAX_UNITS) {
        return false;
    }
    struct lcd_charset *charset = shaping->charset;
    struct lcd_unit unit = {0};
    if (user_draws(shaping->glyphs, character)) {
        unit = picture_unit(charset, character, character);
    } else if (!charset || !lcd_charset_find(charset, character, &unit)) {
        uint32_t drawn_as = lcd_font_drawn_as(character);
        if (!drawn_as || prefers_spelling(charset, character)) {
            return false;
        }
        unit = picture_unit(charset, character, drawn_as);
    }
    shaping->units[shaping->count++] = unit;
    return true;
}

static size_t narrow_spelling(uint32_t character, uint32_t spelling[LCD_MAX_PARTS]) {
    if (character >= U'！' && character <= U'～') {
        spelling[0] = character - U'！' + '!';
        return 1;
    }
    return lcd_kana_narrow(character, spelling);
}

/* Fails unless every part of the character's spelling can be shown. */
// NOLINTNEXTLINE(misc-no-recursion): `respellings` bounds the depth
static bool add_character(struct shaping *shaping, uint32_t character, int respellings) {
    if (add_own_shape(shaping, character)) {
        return true;
    }
    if (respellings == MAX_RESPELLINGS) {
        return false;
    }
    uint32_t spelling[LCD_MAX_PARTS];
    size_t count = narrow_spelling(character, spelling);
    if (!count) {
        count = lcd_transliterate(character, spelling);
        shaping->substituted = true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!add_character(shaping, spelling[i], respellings + 1) && !lcd_is_accent(spelling[i])) {
            return false;
        }
    }
    return count > 0;
}

static void use_question_mark(struct shaping *shaping) {
    shaping->count = 0;
    shaping->substituted = shaping->unshown = true;
    if (!add_own_shape(shaping, '?')) {
        /* A font of digits or icons has none. The cell is still taken. */
        shaping->units[shaping->count++] = picture_unit(shaping->charset, '?', '?');
    }
}

static void shape_visible(struct shaping *shaping, const struct lcd_cluster *cluster) {
    if (!add_character(shaping, cluster->character, 0) ||
        (cluster->is_emoji && shaping->count > 1)) {
        use_question_mark(shaping);
    } else if (cluster->attached == VOICING_MARK || cluster->attached == SEMI_VOICING_MARK) {
        add_character(shaping, cluster->attached, 0);
    } else if (cluster->attached) {
        shaping->substituted = true;
    }
    if (shaping->count == 1) {
        shaping->units[0].source = cluster->character;
    }
}

static void add_movement(struct shaping *shaping, enum lcd_unit_kind kind, uint32_t character) {
    shaping->units[shaping->count++] =
        (struct lcd_unit){.kind = (uint8_t)kind, .character = character, .code = ' ', .cells = 1};
}

static void shape_control(struct shaping *shaping, uint32_t control) {
    switch (control) {
    case '\n':
    case LINE_SEPARATOR:
    case PARAGRAPH_SEPARATOR:
        add_movement(shaping, LCD_UNIT_NEWLINE, '\n');
        break;
    case '\r':
        add_movement(shaping, LCD_UNIT_RETURN, '\r');
        break;
    case '\t':
        add_movement(shaping, LCD_UNIT_TAB, '\t');
        break;
    default:
        use_question_mark(shaping);
    }
}

/* Makes the units of the text's first character. Returns the number of bytes read. */
static size_t shape_next(struct shaping *shaping, const char *text, size_t length) {
    shaping->count = 0;
    shaping->substituted = false;
    if (length >= 2 && text[0] == '\r' && text[1] == '\n') {
        shape_control(shaping, '\n');
        return 2;
    }
    struct lcd_cluster cluster = lcd_read_cluster(text, length);
    switch (cluster.kind) {
    case LCD_CLUSTER_VISIBLE:
        shape_visible(shaping, &cluster);
        break;
    case LCD_CLUSTER_CONTROL:
        shape_control(shaping, cluster.character);
        break;
    case LCD_CLUSTER_INVALID:
        use_question_mark(shaping);
        break;
    case LCD_CLUSTER_INVISIBLE:
        break;
    }
    shaping->units[0].substituted = shaping->substituted;
    return cluster.length;
}

/* True if the first byte is its own code: ASCII that no accent follows and no glyph replaces. */
static bool is_plain(const struct shaping *shaping, const uint8_t *bytes, size_t length) {
    return shaping->charset && bytes[0] < 0x80 && shaping->charset->holds_ascii[bytes[0]] &&
           (length == 1 || bytes[1] < 0x80) && !user_draws(shaping->glyphs, bytes[0]);
}

void lcd_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs, const char *text,
               size_t length, bool (*take)(void *context, const struct lcd_unit *), void *context) {
    const uint8_t *bytes = (const uint8_t *)text;
    struct shaping shaping;
    shaping.charset = charset;
    shaping.glyphs = glyphs;
    for (size_t at = 0; at < length;) {
        if (is_plain(&shaping, bytes + at, length - at)) {
            uint8_t code = bytes[at++];
            struct lcd_unit unit = {
                .kind = LCD_UNIT_ROM, .character = code, .source = code, .code = code, .cells = 1};
            if (!take(context, &unit)) {
                return;
            }
            continue;
        }
        at += shape_next(&shaping, text + at, length - at);
        for (size_t i = 0; i < shaping.count; i++) {
            if (!take(context, &shaping.units[i])) {
                return;
            }
        }
    }
}

bool lcd_can_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs,
                   const char *text, size_t length) {
    struct shaping shaping = {.charset = charset, .glyphs = glyphs};
    for (size_t at = 0; at < length && !shaping.unshown;) {
        at += shape_next(&shaping, text + at, length - at);
    }
    return !shaping.unshown;
}

uint32_t lcd_single_character(const char *text, size_t length) {
    if (length == 0) {
        return 0;
    }
    struct lcd_cluster cluster = lcd_read_cluster(text, length);
    bool single = cluster.kind == LCD_CLUSTER_VISIBLE && cluster.length == length;
    return single && !cluster.attached ? cluster.character : 0;
}
