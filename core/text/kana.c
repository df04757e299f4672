#include "text/kana.h"

#include "text/lookalikes.h"
#include "text/unicode.h"

enum { FIRST_NARROW = U'｡', LAST_NARROW = U'ﾟ' };

/* In the order of the half-width block. */
static const char32_t wide[] = U"。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ"
                               U"タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

static const char32_t without_narrow_form[] =
    U"ヮワ ヰイ ヱエ ヵカ ヶケ 『「 』」 \u3099゛ \u309A゜ ";

static uint32_t narrow_form(uint32_t character) {
    if (character >= U'ぁ' && character <= U'ゖ') {
        character += U'ァ' - U'ぁ';
    }
    uint32_t nearest = lcd_pair_lookup(without_narrow_form, character);
    for (uint32_t i = 0; wide[i]; i++) {
        if (wide[i] == character || wide[i] == nearest) {
            return FIRST_NARROW + i;
        }
    }
    return 0;
}

size_t lcd_kana_narrow(uint32_t character, uint32_t narrow[2]) {
    if (character < U'、' || character > U'ー') {
        return 0;
    }
    uint32_t parts[LCD_MAX_PARTS];
    size_t count = lcd_decompose(character, LCD_CANONICAL, parts);
    narrow[0] = narrow_form(parts[0]);
    narrow[1] = count > 1 ? narrow_form(parts[1]) : 0;
    if (!narrow[0]) {
        return 0;
    }
    return narrow[1] ? 2 : 1;
}

uint32_t lcd_kana_widen(uint32_t character) {
    bool is_narrow = character >= FIRST_NARROW && character <= LAST_NARROW;
    return is_narrow ? wide[character - FIRST_NARROW] : 0;
}
