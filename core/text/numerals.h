/* Keeps a numeral that is spelled with plain digits from running into its neighbours:
 * 1⅓ becomes "1 1/3", and 10⁵ becomes "10^5". */
#ifndef LCD_TEXT_NUMERALS_H
#define LCD_TEXT_NUMERALS_H

#include "text/spelling.h"

/* What came before in the text. All zeros is its start. */
struct lcd_numerals {
    uint32_t previous; /* the last character shown */
    bool closed;       /* a spelled numeral has just ended, and a digit must not lengthen it */
    /* Raised or lowered characters are spelled all alike: how many of them are yet to come. */
    size_t run_left;
    bool run_spelled, run_is_numerator;
};

/* Whether it is raised or lowered, as ² and ₂ are. */
bool lcd_is_off_the_line(uint32_t character);

/* Takes note of a unit that was not made by the function below. */
void lcd_numerals_follow(struct lcd_numerals *numerals, const struct lcd_unit *unit);

/* As lcd_spell_cluster, for an empty spelling. `depends` is set if the units might differ without
 * the character before. */
size_t lcd_spell_in_context(struct lcd_spelling *spelling, struct lcd_numerals *numerals,
                            const struct lcd_cluster *cluster, const char *text, size_t length,
                            bool *depends);

#endif
