#include "text/stand_ins.h"

#include <string.h>

#include "text/lookalikes.h"
#include "text/substitutes.h"
#include "text/unicode.h"

/* Readers take these for the letter itself. */
static const char32_t twins[] = U"З3 з3 Пπ пπ ";

/* The stand-ins of these letters are a good likeness, so they are the first to do without a slot.
 */
static const char32_t likenesses[] = U"Ьb ьb б6 гr иu єε ";

/* What to show where the usual stand-in would be read as a part of a number. Others get `?`. */
static const char32_t careful[] =
    U"ЗZ зz БB бb ЧC чc ЫY θQ ΘQ ΩR μu мm λL □# ·* ･* ▪* ░# ▒# ─= ▬= ｰ= "
    U"‾= ¬! …_ ¸_ ､; ｡o ";

static bool is_greek_or_cyrillic(uint32_t character) {
    return character >= 0x370 && character <= 0x52F;
}

static bool take(struct lcd_stand_in *stand_in, int code, int harm) {
    stand_in->code = (uint8_t)code;
    stand_in->harm = (uint16_t)harm;
    return code != LCD_NO_CODE;
}

/* The letter itself, case and accents aside. */
static bool find_twin(const struct lcd_codes *codes, struct lcd_stand_in *stand_in) {
    int harm = 0;
    for (uint32_t form = stand_in->character; form; form = lcd_base_letter(form)) {
        if (take(stand_in, lcd_code_of(codes, form), harm) ||
            take(stand_in, lcd_code_of(codes, lcd_other_case(form)), harm + LCD_HARM_CASE) ||
            take(stand_in, lcd_code_of(codes, lcd_pair_lookup(twins, form)),
                 harm + LCD_HARM_ACCENT)) {
            return true;
        }
        harm += LCD_HARM_ACCENT;
    }
    return false;
}

static int harm_of_simplifying(uint32_t character) {
    if (!lcd_is_letter(character)) {
        return LCD_HARM_SIGN;
    }
    if (character < 0x370) {
        return LCD_HARM_ACCENT; /* Latin, such as l for ł */
    }
    return lcd_pair_lookup(likenesses, character) ? LCD_HARM_LIKENESS : LCD_HARM_FOREIGN;
}

static bool find_simpler(const struct lcd_codes *codes, struct lcd_stand_in *stand_in) {
    int harm = harm_of_simplifying(stand_in->character);
    for (uint32_t form = stand_in->character; (form = lcd_simpler_character(form));) {
        if (take(stand_in, lcd_code_of(codes, form), harm) ||
            (is_greek_or_cyrillic(form) &&
             take(stand_in, lcd_code_of(codes, lcd_capital(form)), harm))) {
            return true;
        }
    }
    return false;
}

static bool is_among(uint32_t character, const char *ascii) {
    return character && character < 0x80 && strchr(ascii, (int)character);
}

static enum lcd_hazard hazard_of(const struct lcd_stand_in *stand_in, uint32_t shown) {
    uint32_t character = stand_in->character;
    if (stand_in->harm == 0 || lcd_is_digit(character) || character == U'÷') {
        return LCD_HAZARD_NONE;
    }
    if (is_among(shown, "0123456789")) {
        bool is_twin = lcd_pair_lookup(twins, character) == shown;
        return is_twin ? LCD_HAZARD_NEAR_NUMBER : LCD_HAZARD_OUTSIDE_WORDS;
    }
    if (character == U'μ') {
        return LCD_HAZARD_NEAR_NUMBER; /* its capital would turn 5 μA into 5 MA */
    }
    if (character == U'м') {
        return LCD_HAZARD_UNIT_PREFIX;
    }
    if (character == U'≈' || character == U'≠' || character == U'≤' || character == U'≥') {
        return LCD_HAZARD_NEAR_NUMBER; /* "< 45" is another statement than "≤ 45" */
    }
    if (stand_in->harm < LCD_HARM_GRAVE && lcd_is_letter(character)) {
        return LCD_HAZARD_NONE;
    }
    if (is_among(shown, "OIl")) {
        return LCD_HAZARD_NEAR_NUMBER;
    }
    if (is_among(shown, "-+.")) {
        return LCD_HAZARD_BEFORE_NUMBER;
    }
    return is_among(shown, ",:/^Ee") ? LCD_HAZARD_BETWEEN_NUMBERS : LCD_HAZARD_NONE;
}

struct lcd_stand_in lcd_find_stand_in(const struct lcd_codes *codes, uint32_t character) {
    struct lcd_stand_in stand_in = {.character = character, .kin = lcd_kin_of(character)};
    if (!find_twin(codes, &stand_in) && !find_simpler(codes, &stand_in)) {
        take(&stand_in, '?', LCD_HARM_UNKNOWN);
    }
    int careful_code = lcd_code_of(codes, lcd_pair_lookup(careful, character));
    stand_in.careful_code = (uint8_t)(careful_code == LCD_NO_CODE ? '?' : careful_code);
    stand_in.hazard = (uint8_t)hazard_of(&stand_in, codes->characters[stand_in.code]);
    return stand_in;
}
