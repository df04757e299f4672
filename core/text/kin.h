/* Letters that can lend each other their picture, and how much a reader loses by a wrong shape. */
#ifndef LCD_TEXT_KIN_H
#define LCD_TEXT_KIN_H

#include <stdbool.h>
#include <stdint.h>

/* For one cell. A whole screen of the slight harms weighs less than one grave harm. */
enum lcd_harm {
    LCD_HARM_CASE = 2,        /* T for т */
    LCD_HARM_ACCENT = 3,      /* a for ą */
    LCD_HARM_SIGN = 4,        /* E for € */
    LCD_HARM_LONE_TWIN = 900, /* 3 for a з that is a word by itself */
    LCD_HARM_GRAVE = 2000,
    LCD_HARM_LIKENESS = 3000, /* b for ь */
    LCD_HARM_FOREIGN = 4000,  /* j for ж */
    LCD_HARM_UNKNOWN = 5000   /* ? for anything */
};

#define LCD_KIN_FORMS 3

struct lcd_kin {
    /* As capitals: the letter, then with one accent fewer each time. The last one repeats. */
    uint32_t forms[LCD_KIN_FORMS];
    bool small;
};

struct lcd_kin lcd_kin_of(uint32_t character);

/* Only letters of one family can lend to each other. */
static inline uint32_t lcd_kin_family(const struct lcd_kin *kin) {
    return kin->forms[LCD_KIN_FORMS - 1];
}

/* The harm of showing a letter by the picture of another: its other case, or its base letter.
 * LCD_HARM_UNKNOWN if `lender` is neither. */
int lcd_borrowing_harm(const struct lcd_kin *borrower, const struct lcd_kin *lender);

/* The letter with one accent, tail or stroke fewer; 0 if there is none. */
uint32_t lcd_base_letter(uint32_t character);

/* The same letter in the other case, or 0. */
uint32_t lcd_other_case(uint32_t character);

#endif
