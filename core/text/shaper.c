#include "text/shaper.h"

enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };

void lcd_shaper_start(struct lcd_shaper *shaper, struct lcd_charset *charset,
                      const struct lcd_user_glyphs *glyphs) {
    shaper->keeps_marks = false;
    shaper->numerals = (struct lcd_numerals){0};
    shaper->spelling.charset = charset;
    shaper->spelling.glyphs = glyphs;
}

static void add_movement(struct lcd_spelling *spelling, enum lcd_unit_kind kind,
                         uint32_t character) {
    spelling->units[spelling->count++] =
        (struct lcd_unit){.kind = (uint8_t)kind, .character = character, .code = ' ', .cells = 1};
}

/* Also for a byte that is not UTF-8, which has the character 0. */
static void shape_control(struct lcd_shaper *shaper, uint32_t control) {
    switch (control) {
    case '\n':
    case LINE_SEPARATOR:
    case PARAGRAPH_SEPARATOR:
        add_movement(&shaper->spelling, LCD_UNIT_NEWLINE, '\n');
        break;
    case '\r':
        add_movement(&shaper->spelling, LCD_UNIT_RETURN, '\r');
        break;
    case '\t':
        add_movement(&shaper->spelling, LCD_UNIT_TAB, '\t');
        break;
    default:
        lcd_spell_unknown(&shaper->spelling);
    }
    shaper->numerals = (struct lcd_numerals){0};
}

size_t lcd_shaper_next(struct lcd_shaper *shaper, const char *text, size_t length) {
    struct lcd_spelling *spelling = &shaper->spelling;
    spelling->count = 0;
    spelling->substituted = spelling->unshown = spelling->romanized = shaper->depends = false;
    if (length >= 2 && text[0] == '\r' && text[1] == '\n') {
        shape_control(shaper, '\n');
        return 2;
    }
    struct lcd_cluster cluster = lcd_read_cluster(text, length);
    size_t used = cluster.length;
    if (cluster.kind == LCD_CLUSTER_VISIBLE) {
        used = lcd_spell_in_context(spelling, &shaper->numerals, &cluster, text, length,
                                    &shaper->depends);
    } else if (cluster.kind != LCD_CLUSTER_INVISIBLE) {
        shape_control(shaper, cluster.character);
    } else if (shaper->keeps_marks && lcd_is_direction_mark(cluster.character)) {
        spelling->units[spelling->count++] =
            (struct lcd_unit){.kind = LCD_UNIT_MARK, .character = cluster.character};
    }
    spelling->units[0].substituted = spelling->substituted;
    return used;
}

/* True if the first byte is its own code: ASCII that no accent follows and no glyph replaces. */
static bool is_plain(const struct lcd_shaper *shaper, const uint8_t *bytes, size_t length) {
    const struct lcd_charset *charset = shaper->spelling.charset;
    return charset && bytes[0] < 0x80 && charset->holds_ascii[bytes[0]] &&
           (length == 1 || bytes[1] < 0x80) && !shaper->numerals.closed &&
           !lcd_user_draws(shaper->spelling.glyphs, bytes[0]);
}

void lcd_shaper_run(struct lcd_shaper *shaper, const char *text, size_t length,
                    bool (*take)(void *context, const struct lcd_unit *), void *context) {
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t at = 0; at < length;) {
        if (is_plain(shaper, bytes + at, length - at)) {
            uint8_t code = bytes[at++];
            struct lcd_unit unit = {
                .kind = LCD_UNIT_ROM, .character = code, .source = code, .code = code, .cells = 1};
            shaper->numerals.previous = code;
            if (!take(context, &unit)) {
                return;
            }
            continue;
        }
        at += lcd_shaper_next(shaper, text + at, length - at);
        for (size_t i = 0; i < shaper->spelling.count; i++) {
            if (!take(context, &shaper->spelling.units[i])) {
                return;
            }
        }
    }
}

void lcd_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs, const char *text,
               size_t length, bool (*take)(void *context, const struct lcd_unit *), void *context) {
    struct lcd_shaper shaper;
    lcd_shaper_start(&shaper, charset, glyphs);
    lcd_shaper_run(&shaper, text, length, take, context);
}

/* On glass with no slots, a picture always shows its stand-in. */
static bool falls_back_on_question_mark(const struct lcd_spelling *spelling) {
    for (size_t i = 0; !spelling->charset->has_slots && i < spelling->count; i++) {
        const struct lcd_unit *unit = &spelling->units[i];
        if (unit->kind == LCD_UNIT_PICTURE && unit->character != '?' &&
            unit->code >> 8 * (unit->cells - 1) == '?') {
            return true;
        }
    }
    return false;
}

bool lcd_can_shape(struct lcd_charset *charset, const struct lcd_user_glyphs *glyphs,
                   const char *text, size_t length) {
    struct lcd_shaper shaper;
    lcd_shaper_start(&shaper, charset, glyphs);
    for (size_t at = 0; at < length;) {
        at += lcd_shaper_next(&shaper, text + at, length - at);
        if (shaper.spelling.unshown || falls_back_on_question_mark(&shaper.spelling)) {
            return false;
        }
    }
    return true;
}

uint32_t lcd_single_character(const char *text, size_t length) {
    if (length == 0) {
        return 0;
    }
    struct lcd_cluster cluster = lcd_read_cluster(text, length);
    bool single = cluster.kind == LCD_CLUSTER_VISIBLE && cluster.length == length;
    return single && !cluster.attached ? cluster.character : 0;
}
