/* A panel's one-byte ROM codes, both ways. */
#ifndef LCD_TEXT_CODES_H
#define LCD_TEXT_CODES_H

#include "base/panel.h"

/* Twice the codes and look-alikes of any ROM, so that probes stay short. A user's table adds at
 * most 384 more, so it never fills. */
#define LCD_CODE_BUCKETS 1024
#define LCD_NO_CODE (-1)

struct lcd_codes {
    uint32_t characters[LCD_ROM_CODES]; /* by code */
    uint32_t buckets[LCD_CODE_BUCKETS]; /* character << 8 | code; 0 while free */
};

/* Fills a zeroed table with the panel's codes from `first` up. */
void lcd_codes_fill(struct lcd_codes *codes, const struct lcd_panel *panel, int first);

/* The code that shows the character or a look-alike, or LCD_NO_CODE. */
int lcd_code_of(const struct lcd_codes *codes, uint32_t character);

#endif
