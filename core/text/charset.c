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

static void add_rom(struct lcd_charset *charset, const struct lcd_panel *panel) {
    int first = charset->has_wide_rom ? FIRST_HALF_WIDTH_CODE : panel->first_rom_code;
    for (int code = first; code <= UINT8_MAX; code++) {
        charset->characters[code] = lcd_panel_character(panel, (uint8_t)code);
        if (panel->own_rom[code]) {
            add(charset, charset->characters[code], code);
        }
    }
    for (int code = first; code <= UINT8_MAX; code++) {
        uint32_t character = charset->characters[code];
        add(charset, character, code);
        /* A user's table that gives the code of P to the Cyrillic letter leaves P there too. */
        if (panel->own_rom[code] && lcd_pair_lookup(lcd_lookalikes, character) ==
                                        lcd_rom_character(panel->rom, (uint8_t)code)) {
            add(charset, lcd_rom_character(panel->rom, (uint8_t)code), code);
        }
    }
    add_lookalikes(charset, lcd_lookalikes);
    add_lookalikes(charset, lcd_rom_lookalikes(panel->rom));
}

struct lcd_charset *lcd_charset_new(const struct lcd_panel *panel,
                                    const struct lcd_text_options *options,
                                    struct lcd_error *error) {
    struct lcd_charset *charset = calloc(1, sizeof *charset);
    if (!charset) {
        lcd_fail(error, ENOMEM, "out of memory");
        return NULL;
    }
    charset->options = *options;
    charset->wide.rom = panel->rom;
    charset->has_wide_rom = panel->rom == LCD_ROM_GB2312 || panel->rom == LCD_ROM_BIG5;
    charset->has_slots = panel->cgram_slots > 0;
    add_rom(charset, panel);
    for (int code = ' '; code <= '~' && !options->drawn_only; code++) {
        charset->holds_ascii[code] = narrow_code(charset, (uint32_t)code) == code;
    }
    return charset;
}

struct lcd_charset *lcd_charset_open(const struct lcd_panel *panel, struct lcd_error *error) {
    return lcd_charset_new(panel, &(struct lcd_text_options){0}, error);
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

static int drawn_cells(const struct lcd_charset *charset, uint32_t character) {
    const struct lcd_text_options *options = &charset->options;
    return options->drawn_cells ? options->drawn_cells(options->font, character) : 0;
}

static struct lcd_unit with_stand_in(struct lcd_charset *charset, enum lcd_unit_kind kind,
                                     uint32_t character, int cells) {
    int code = narrow_stand_in(charset, character);
    return (struct lcd_unit){.kind = (uint8_t)kind,
                             .character = character,
                             .code = (uint16_t)(cells == 2 ? code << 8 | ' ' : code),
                             .cells = (uint8_t)cells};
}

static bool find_drawn(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit) {
    int cells = drawn_cells(charset, character);
    if (cells) {
        *unit = with_stand_in(charset, LCD_UNIT_DRAWN, character, cells);
    }
    return cells > 0;
}

static bool find_narrow(const struct lcd_charset *charset, uint32_t character,
                        struct lcd_unit *unit) {
    int code = narrow_code(charset, character);
    return code != NO_CODE && set_rom_unit(unit, charset->characters[code], code);
}

static bool find_in_rom(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit) {
    bool found = find_narrow(charset, character, unit);
    /* A full-width letter beats a narrow look-alike, so that a Russian word keeps one size.
     * Apostrophes and hyphens stand within narrow words. */
    bool stays_narrow = found && (unit->character == character || unit->character == '\'' ||
                                  unit->character == '-');
    return (charset->has_wide_rom && !stays_narrow && find_wide(charset, character, unit)) || found;
}

bool lcd_charset_find(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit) {
    if (charset->options.drawn_only) {
        uint32_t twin = character < 0x80 ? 0 : lcd_pair_lookup(lcd_lookalikes, character);
        return find_drawn(charset, character, unit) || (twin && find_drawn(charset, twin, unit));
    }
    if (charset->options.drawn_cells && lcd_terminal_columns(character) < 2 &&
        !lcd_kana_widen(character) &&
        (find_narrow(charset, character, unit) || find_drawn(charset, character, unit))) {
        return true;
    }
    return find_in_rom(charset, character, unit);
}

struct lcd_unit lcd_charset_picture(struct lcd_charset *charset, uint32_t character,
                                    uint32_t drawn_as) {
    if (charset->options.drawn_only) {
        return with_stand_in(charset, LCD_UNIT_DRAWN, character,
                             drawn_cells(charset, character) == 2 ? 2 : 1);
    }
    struct lcd_unit unit =
        with_stand_in(charset, LCD_UNIT_PICTURE, character, charset->has_wide_rom ? 2 : 1);
    struct lcd_unit own;
    if (charset->has_wide_rom && find_in_rom(charset, character, &own) && own.cells == 2) {
        unit.code = own.code;
    }
    unit.character = drawn_as;
    return unit;
}
