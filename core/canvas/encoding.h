/* X11 bitmap fonts number their glyphs in a legacy character set. This finds those numbers. */
#ifndef LCD_CANVAS_ENCODING_H
#define LCD_CANVAS_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

/* All zeros takes a font's codes for Unicode's. */
struct lcd_encoding {
    enum { LCD_CODES_AS_GIVEN, LCD_CODES_CONVERTED, LCD_CODES_ASCII_ONLY } codes;
    iconv_t converter;
    bool wide;     /* the set is one of hanzi, kanji or hangul */
    int bytes;     /* of each code; 0 where they vary */
    bool low_half; /* the font's codes are EUC's without the top bits */
};

/* Takes the font's CHARSET_REGISTRY and CHARSET_ENCODING. False for a wide set that iconv lacks. */
bool lcd_encoding_open(struct lcd_encoding *encoding, const char *registry, const char *variant);
void lcd_encoding_close(struct lcd_encoding *encoding);

/* 0 if the set lacks the character. */
uint32_t lcd_encoding_code(const struct lcd_encoding *encoding, uint32_t character);

#endif
