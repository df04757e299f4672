/* The one cell of ROM that a picture falls back on when it gets no slot. */
#ifndef LCD_TEXT_STAND_INS_H
#define LCD_TEXT_STAND_INS_H

#include "text/codes.h"
#include "text/kin.h"

/* Where a stand-in would be read as a part of a number. */
enum lcd_hazard {
    LCD_HAZARD_NONE,
    LCD_HAZARD_OUTSIDE_WORDS,   /* 4 for Ч: safe only within a word that is not near a number */
    LCD_HAZARD_NEAR_NUMBER,     /* 3 for З, and O for Ω */
    LCD_HAZARD_BEFORE_NUMBER,   /* - for ~ */
    LCD_HAZARD_BETWEEN_NUMBERS, /* : for ▒ */
    LCD_HAZARD_UNIT_PREFIX      /* M for м, which would make megawatts of 5 мВт */
};

struct lcd_stand_in {
    uint32_t character;
    struct lcd_kin kin;
    uint16_t harm; /* enum lcd_harm, or a sum of the slight ones */
    uint8_t code;
    uint8_t careful_code; /* takes the place of `code` where the hazard holds */
    uint8_t hazard;       /* enum lcd_hazard */
};

struct lcd_stand_in lcd_find_stand_in(const struct lcd_codes *codes, uint32_t character);

#endif
