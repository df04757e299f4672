/* From a character to the code that shows it on one panel. */
#ifndef LCD_TEXT_CHARSET_H
#define LCD_TEXT_CHARSET_H

#include "text/shaper.h"
#include "text/wide_rom.h"

/* More than twice the codes and look-alikes of any ROM, so that probes stay short. */
#define LCD_CHARSET_BUCKETS 1024

struct lcd_charset {
    enum lcd_rom rom;
    bool has_wide_rom;
    struct lcd_wide_rom wide;
    bool holds_ascii[128];                 /* at the code that ASCII gives it */
    uint32_t buckets[LCD_CHARSET_BUCKETS]; /* character << 8 | code; 0 while free */
};

/* Makes `unit` the ROM's character or its look-alike; false if there is neither. */
bool lcd_charset_find(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit);

/* The code that a picture of `character` falls back on. It is as wide as the picture. */
uint16_t lcd_charset_stand_in(struct lcd_charset *charset, uint32_t character);

#endif
