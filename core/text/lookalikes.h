/* Characters that can be shown by another's shape with no loss to the reader. */
#ifndef LCD_TEXT_LOOKALIKES_H
#define LCD_TEXT_LOOKALIKES_H

#include <stdint.h>
#include <uchar.h>

#include "base/panel.h"

/* A pair list is a string that repeats: a character, the one that serves for it, a space. */
#define LCD_PAIR_LENGTH 3

/* The pairs that hold in every ROM and in the built-in font. */
extern const char32_t lcd_lookalikes[];

/* The pairs that hold only because of how this ROM draws a character. */
const char32_t *lcd_rom_lookalikes(enum lcd_rom rom);

/* The first partner of `character` in a pair list, or 0. */
uint32_t lcd_pair_lookup(const char32_t *pairs, uint32_t character);

#endif
