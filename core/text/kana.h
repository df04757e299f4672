/* Japanese kana in their two widths. */
#ifndef LCD_TEXT_KANA_H
#define LCD_TEXT_KANA_H

#include <stddef.h>
#include <stdint.h>

/* Spells full-width kana or their punctuation as half-width katakana and a voicing mark.
 * Returns how many characters that takes: 0 for anything else. */
size_t lcd_kana_narrow(uint32_t character, uint32_t narrow[2]);

/* The full-width form of a half-width one, or 0. */
uint32_t lcd_kana_widen(uint32_t character);

#endif
