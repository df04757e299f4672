/* X11 bitmap fonts number their glyphs in a legacy character set. This finds those numbers. */
#ifndef LCD_CANVAS_ENCODING_H
#define LCD_CANVAS_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

struct lcd_encoding {
    bool open;
    iconv_t converter;
    int bytes;     /* of each code; 0 where they vary */
    bool low_half; /* the font's codes are EUC's without the top bits */
};

/* Takes the font's CHARSET_REGISTRY and CHARSET_ENCODING; false if iconv lacks that set. */
bool lcd_encoding_open(struct lcd_encoding *encoding, const char *registry, const char *variant);
void lcd_encoding_close(struct lcd_encoding *encoding);

/* 0 if the set lacks the character. */
uint32_t lcd_encoding_code(const struct lcd_encoding *encoding, uint32_t character);

#endif
