#include "text/unicode.h"

#include <utf8proc.h>

enum {
    /* Only so much of a cluster is normalised; no composed character has more than four parts. */
    KEPT_CHARACTERS = 16,
    MAX_CANONICAL_PARTS = 4,
    FIRST_CHANGED_BY_NFC = 0x340,
    DOT_BELOW = 0x323,
    FIRST_RIGHT_TO_LEFT = 0x590,
    ZERO_WIDTH_JOINER = 0x200D,
    EMOJI_SELECTOR = 0xFE0F,
    /* Unicode attaches these to the kana before them, but each has a cell of its own. */
    NARROW_VOICING_MARK = 0xFF9E,
    NARROW_SEMI_VOICING_MARK = 0xFF9F
};

static const utf8proc_option_t nfc = UTF8PROC_COMPOSE | UTF8PROC_STABLE;

/* Returns the number of bytes, or 0 if they are not UTF-8. */
static size_t decode(const char *text, size_t length, int32_t *character) {
    utf8proc_ssize_t used = utf8proc_iterate((const uint8_t *)text,
                                             length < 4 ? (utf8proc_ssize_t)length : 4, character);
    return used > 0 ? (size_t)used : 0;
}

static bool is_voicing_mark(uint32_t character) {
    return character == NARROW_VOICING_MARK || character == NARROW_SEMI_VOICING_MARK;
}

bool lcd_is_voiced_kana(uint32_t kana, uint32_t mark) {
    return is_voicing_mark(mark) && kana >= U'ｦ' && kana <= U'ﾝ';
}

static enum lcd_cluster_kind classify(int32_t character) {
    const utf8proc_property_t *property = utf8proc_get_property(character);
    switch (property->category) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return LCD_CLUSTER_CONTROL;
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_ME:
        return LCD_CLUSTER_INVISIBLE;
    default:
        return property->ignorable ? LCD_CLUSTER_INVISIBLE : LCD_CLUSTER_VISIBLE;
    }
}

/* ASCII, and the Latin, Greek and Cyrillic letters: most text, and no need to ask Unicode. */
static bool always_stands_alone(int32_t character) {
    return character < 0x80 || (character >= 0xC0 && character < 0x300) ||
           (character >= 0x370 && character <= 0x482);
}

static bool attaches(int32_t previous, int32_t next, int32_t *state) {
    return !always_stands_alone(next) && !is_voicing_mark((uint32_t)next) &&
           !utf8proc_grapheme_break_stateful(previous, next, state);
}

static void compose(const char *text, size_t length, struct lcd_cluster *cluster) {
    enum { CAPACITY = KEPT_CHARACTERS * MAX_CANONICAL_PARTS };
    int32_t parts[CAPACITY];
    utf8proc_ssize_t count = utf8proc_decompose((const uint8_t *)text, (utf8proc_ssize_t)length,
                                                parts, CAPACITY, nfc | UTF8PROC_IGNORE);
    if (count < 1 || count > CAPACITY) {
        return;
    }
    count = utf8proc_normalize_utf32(parts, count, nfc);
    cluster->character = (uint32_t)parts[0];
    cluster->attached = count > 1 ? (uint32_t)parts[1] : 0;
}

/* Spares the letters of most alphabets the cost of normalising. */
static bool nfc_may_change(uint32_t character) {
    return character >= FIRST_CHANGED_BY_NFC &&
           utf8proc_get_property((int32_t)character)->decomp_seqindex != UINT16_MAX;
}

struct lcd_cluster lcd_read_cluster(const char *text, size_t length) {
    int32_t last = 0;
    size_t first_length = decode(text, length, &last);
    if (!first_length) {
        return (struct lcd_cluster){.kind = LCD_CLUSTER_INVALID, .length = 1};
    }
    struct lcd_cluster cluster = {classify(last), first_length, (uint32_t)last, 0, false};
    if (cluster.kind != LCD_CLUSTER_VISIBLE) {
        return cluster;
    }
    size_t kept_length = first_length;
    int32_t state = 0;
    for (size_t count = 1; cluster.length < length; count++) {
        int32_t next = 0;
        size_t used = decode(text + cluster.length, length - cluster.length, &next);
        if (!used || !attaches(last, next, &state)) {
            break;
        }
        cluster.is_emoji |= next == EMOJI_SELECTOR || last == ZERO_WIDTH_JOINER;
        last = next;
        cluster.length += used;
        if (count < KEPT_CHARACTERS) {
            kept_length = cluster.length;
        }
    }
    if (kept_length > first_length || nfc_may_change(cluster.character)) {
        compose(text, kept_length, &cluster);
    }
    return cluster;
}

size_t lcd_decompose(uint32_t character, enum lcd_decomposition how,
                     uint32_t parts[LCD_MAX_PARTS]) {
    utf8proc_option_t options = UTF8PROC_DECOMPOSE | (how == LCD_COMPATIBLE ? UTF8PROC_COMPAT : 0);
    int unused_boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char((int32_t)character, (int32_t *)parts,
                                                     LCD_MAX_PARTS, options, &unused_boundary);
    if (count < 1 || count > LCD_MAX_PARTS) {
        parts[0] = character;
        return 1;
    }
    return (size_t)count;
}

uint32_t lcd_drop_accent(uint32_t character) {
    uint32_t parts[LCD_MAX_PARTS];
    size_t count = lcd_decompose(character, LCD_CANONICAL, parts);
    if (count < 2 || !lcd_is_letter(parts[0]) || !lcd_is_accent(parts[count - 1])) {
        return 0;
    }
    if (count == 3 && parts[1] == DOT_BELOW) {
        parts[1] = parts[2];
    }
    utf8proc_normalize_utf32((int32_t *)parts, (utf8proc_ssize_t)count - 1, nfc);
    return parts[0];
}

bool lcd_is_accent(uint32_t character) {
    return utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_MN;
}

bool lcd_is_letter(uint32_t character) {
    utf8proc_category_t category = utf8proc_category((int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

bool lcd_is_private(uint32_t character) {
    return utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_CO;
}

bool lcd_is_digit(uint32_t character) {
    return utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_ND;
}

bool lcd_is_number(uint32_t character) {
    utf8proc_category_t category = utf8proc_category((int32_t)character);
    return category >= UTF8PROC_CATEGORY_ND && category <= UTF8PROC_CATEGORY_NO;
}

bool lcd_takes_room(uint32_t attachment) {
    return classify((int32_t)attachment) == LCD_CLUSTER_VISIBLE;
}

bool lcd_runs_right_to_left(uint32_t character) {
    if (character < FIRST_RIGHT_TO_LEFT) {
        return false;
    }
    int direction = utf8proc_get_property((int32_t)character)->bidi_class;
    return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL;
}

bool lcd_is_direction_mark(uint32_t character) {
    return character == 0x61C || character == 0x200E || character == 0x200F ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

/* Unicode keeps each script's digits together, from 0 to 9. */
int lcd_digit_value(uint32_t digit) {
    uint32_t zero = digit;
    while (lcd_is_digit(zero - 1)) {
        zero--;
    }
    return (int)((digit - zero) % 10);
}

uint32_t lcd_small_letter(uint32_t character) {
    return (uint32_t)utf8proc_tolower((int32_t)character);
}

uint32_t lcd_capital(uint32_t character) {
    return (uint32_t)utf8proc_toupper((int32_t)character);
}

int lcd_terminal_columns(uint32_t character) {
    return utf8proc_charwidth((int32_t)character);
}

size_t lcd_encode_utf8(uint32_t character, char bytes[4]) {
    return (size_t)utf8proc_encode_char((int32_t)character, (uint8_t *)bytes);
}
