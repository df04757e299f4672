#include "text/kin.h"

#include "text/lookalikes.h"
#include "text/unicode.h"

/* Letters that are built on another though Unicode does not decompose them: Ukrainian and Kazakh
 * ones, and the Hebrew final forms. */
static const char32_t bases[] =
    U"ҐГ ґг ҒГ ғг ҚК қк ҢН ңн ҰҮ ұү "
    U"\u05DA\u05DB \u05DD\u05DE \u05DF\u05E0 \u05E3\u05E4 \u05E5\u05E6 ";

uint32_t lcd_base_letter(uint32_t character) {
    uint32_t listed = lcd_pair_lookup(bases, character);
    return listed ? listed : lcd_drop_accent(character);
}

uint32_t lcd_other_case(uint32_t character) {
    if (character == U'Ð') {
        return U'đ'; /* the font draws Đ as Ð, and it is by far the more common */
    }
    uint32_t capital = lcd_capital(character);
    uint32_t other = capital == character ? lcd_small_letter(character) : capital;
    /* By Unicode, the capital of the micro sign is M, and the small letter of İ is i. */
    return other == character || other < 0x80 || character == U'µ' ? 0 : other;
}

struct lcd_kin lcd_kin_of(uint32_t character) {
    struct lcd_kin kin = {.small = lcd_capital(character) != character};
    uint32_t form = character == U'Ð' ? U'Đ' : character;
    for (int index = 0; index < LCD_KIN_FORMS; index++) {
        uint32_t base = lcd_base_letter(form);
        kin.forms[index] = lcd_capital(form);
        form = base ? base : form;
    }
    return kin;
}

int lcd_borrowing_harm(const struct lcd_kin *borrower, const struct lcd_kin *lender) {
    for (int lost = 0; lost < LCD_KIN_FORMS; lost++) {
        if (borrower->forms[lost] == lender->forms[0]) {
            bool same_case = lost > 0 && borrower->small == lender->small;
            return lost * LCD_HARM_ACCENT + (same_case ? 0 : LCD_HARM_CASE);
        }
    }
    return LCD_HARM_UNKNOWN;
}
