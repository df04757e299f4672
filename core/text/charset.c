#include "text/charset.h"

#include <errno.h>
#include <stdlib.h>

#include "text/kana.h"
#include "text/lookalikes.h"
#include "text/unicode.h"

enum { FIRST_HALF_WIDTH_CODE = 0x02 };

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
    if (options->romanize && !(charset->romanizer = lcd_romanizer_open(error))) {
        free(charset);
        return NULL;
    }
    lcd_codes_fill(&charset->codes, panel,
                   charset->has_wide_rom ? FIRST_HALF_WIDTH_CODE : panel->first_rom_code);
    for (int code = ' '; code <= '~' && !options->drawn_only; code++) {
        charset->holds_ascii[code] = lcd_code_of(&charset->codes, (uint32_t)code) == code;
    }
    return charset;
}

void lcd_charset_close(struct lcd_charset *charset) {
    if (charset) {
        lcd_wide_rom_close(&charset->wide);
        lcd_romanizer_close(charset->romanizer);
        lcd_bidi_close(charset->bidi);
        free(charset);
    }
}

static bool set_rom_unit(struct lcd_unit *unit, uint32_t character, int code) {
    *unit = (struct lcd_unit){.kind = LCD_UNIT_ROM,
                              .character = character,
                              .code = (uint16_t)code,
                              .cells = code > UINT8_MAX ? 2 : 1};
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

const struct lcd_stand_in *lcd_charset_stand_in(struct lcd_charset *charset, uint32_t character) {
    struct lcd_stand_in *remembered = &charset->stand_ins[character % LCD_REMEMBERED_STAND_INS];
    if (remembered->character != character) {
        *remembered = lcd_find_stand_in(&charset->codes, character);
    }
    return remembered;
}

const struct lcd_bidi *lcd_charset_bidi(struct lcd_charset *charset) {
    if (!charset->sought_bidi) {
        struct lcd_error missing;
        charset->bidi = lcd_bidi_open(&missing);
        charset->sought_bidi = true;
    }
    return charset->bidi;
}

static int drawn_cells(const struct lcd_charset *charset, uint32_t character) {
    const struct lcd_text_options *options = &charset->options;
    return options->drawn_cells ? options->drawn_cells(options->font, character) : 0;
}

static struct lcd_unit with_stand_in(struct lcd_charset *charset, enum lcd_unit_kind kind,
                                     uint32_t character, int cells) {
    int code = lcd_charset_stand_in(charset, character)->code;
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
    int code = lcd_code_of(&charset->codes, character);
    return code != LCD_NO_CODE && set_rom_unit(unit, charset->codes.characters[code], code);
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
