#include "text/charset.h"

#include <errno.h>
#include <stdlib.h>

#include "text/kana.h"
#include "text/lookalikes.h"
#include "text/rom.h"
#include "text/substitutes.h"
#include "text/unicode.h"

enum { FIRST_HALF_WIDTH_CODE = 0x02, NO_CODE = -1 };

static size_t bucket_of(const struct lcd_charset *charset, uint32_t character) {
    size_t at = (character * 0x9E3779B1U >> 16) % LCD_CHARSET_BUCKETS;
    while (charset->buckets[at] && charset->buckets[at] >> 8 != character) {
        at = (at + 1) % LCD_CHARSET_BUCKETS;
    }
    return at;
}

static int narrow_code(const struct lcd_charset *charset, uint32_t character) {
    uint32_t entry = charset->buckets[bucket_of(charset, character)];
    return entry ? (int)(entry & 0xFF) : NO_CODE;
}

/* The first code given to a character stays. */
static void add(struct lcd_charset *charset, uint32_t character, int code) {
    uint32_t *entry = &charset->buckets[bucket_of(charset, character)];
    if (character && code != NO_CODE && !*entry) {
        *entry = character << 8 | (uint32_t)code;
    }
}

static void add_lookalikes(struct lcd_charset *charset, const char32_t *pairs) {
    for (; *pairs; pairs += LCD_PAIR_LENGTH) {
        add(charset, pairs[0], narrow_code(charset, pairs[1]));
    }
}

struct lcd_charset *lcd_charset_open(const struct lcd_panel *panel, struct lcd_error *error) {
    struct lcd_charset *charset = calloc(1, sizeof *charset);
    if (!charset) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    charset->rom = charset->wide.rom = panel->rom;
    charset->has_wide_rom = panel->rom == LCD_ROM_GB2312 || panel->rom == LCD_ROM_BIG5;
    int first = charset->has_wide_rom ? FIRST_HALF_WIDTH_CODE : panel->first_rom_code;
    for (int code = first; code <= UINT8_MAX; code++) {
        add(charset, lcd_rom_character(panel->rom, (uint8_t)code), code);
    }
    add_lookalikes(charset, lcd_lookalikes);
    add_lookalikes(charset, lcd_rom_lookalikes(panel->rom));
    for (int code = ' '; code <= '~'; code++) {
        charset->holds_ascii[code] = narrow_code(charset, (uint32_t)code) == code;
    }
    return charset;
}

void lcd_charset_close(struct lcd_charset *charset) {
    if (charset) {
        lcd_wide_rom_close(&charset->wide);
        free(charset);
    }
}

static bool set_rom_unit(struct lcd_unit *unit, uint32_t character, int code) {
    unit->kind = LCD_UNIT_ROM;
    unit->character = character;
    unit->code = (uint16_t)code;
    unit->cells = code > UINT8_MAX ? 2 : 1;
    return true;
}

static bool find_wide(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit) {
    /* Keyboards and the encodings' tables disagree on these. */
    static const char32_t variants[] = U"·・ ・· —― ―— 〜～ ¥￥ ¢￠ £￡ µμ ";
    const uint32_t forms[] = {character, lcd_pair_lookup(variants, character),
                              lcd_kana_widen(character)};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        uint16_t code = forms[i] ? lcd_wide_rom_code(&charset->wide, forms[i]) : 0;
        if (code) {
            return set_rom_unit(unit, forms[i], code);
        }
    }
    return false;
}

bool lcd_charset_find(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit) {
    int code = narrow_code(charset, character);
    uint32_t shown = code == NO_CODE ? 0 : lcd_rom_character(charset->rom, (uint8_t)code);
    /* A full-width letter beats a narrow look-alike, so that a Russian word keeps one size.
     * Apostrophes and hyphens stand within narrow words. */
    bool stays_narrow = shown == character || shown == '\'' || shown == '-';
    if (charset->has_wide_rom && !stays_narrow && find_wide(charset, character, unit)) {
        return true;
    }
    return shown && set_rom_unit(unit, shown, code);
}

static bool is_greek_or_cyrillic(uint32_t character) {
    return character >= 0x370 && character <= 0x52F;
}

static int narrow_stand_in(const struct lcd_charset *charset, uint32_t character) {
    for (; character; character = lcd_simpler_character(character)) {
        int code = narrow_code(charset, character);
        if (code == NO_CODE && is_greek_or_cyrillic(character)) {
            /* Its own capital reads better than any Latin letter. */
            code = narrow_code(charset, lcd_capital(character));
        }
        if (code != NO_CODE) {
            return code;
        }
    }
    return '?';
}

uint16_t lcd_charset_stand_in(struct lcd_charset *charset, uint32_t character) {
    if (!charset->has_wide_rom) {
        return (uint16_t)narrow_stand_in(charset, character);
    }
    struct lcd_unit own;
    if (lcd_charset_find(charset, character, &own) && own.cells == 2) {
        return own.code;
    }
    return (uint16_t)(narrow_stand_in(charset, character) << 8 | ' ');
}
