/* The units of one character, or of one romanised word, whatever stands beside it. */
#ifndef LCD_TEXT_SPELLING_H
#define LCD_TEXT_SPELLING_H

#include "text/charset.h"
#include "text/unicode.h"

/* A romanised word is the longest, and a blank may go before it. */
#define LCD_LONGEST_SPELLING (LCD_ROMANIZED_LETTERS + 1)

/* The characters that the user has given a picture. */
struct lcd_user_glyphs {
    bool (*has)(const void *table, uint32_t character);
    const void *table;
};

struct lcd_spelling {
    struct lcd_charset *charset;          /* NULL is the built-in font alone */
    const struct lcd_user_glyphs *glyphs; /* may be NULL */
    size_t count;
    bool substituted;
    bool unshown;   /* it took a `?` or romanising */
    bool romanized; /* each unit is a letter of its own */
    struct lcd_unit units[LCD_LONGEST_SPELLING];
};

static inline bool lcd_user_draws(const struct lcd_user_glyphs *glyphs, uint32_t character) {
    return glyphs && glyphs->has(glyphs->table, character);
}

/* Tries the user's glyphs, the ROM and the fonts. */
bool lcd_find_own_shape(const struct lcd_spelling *spelling, uint32_t character,
                        struct lcd_unit *unit);

/* The unit of an ASCII sign such as `?`. It takes a cell even if a font file lacks the sign. */
struct lcd_unit lcd_sign_unit(const struct lcd_spelling *spelling, char sign);

/* Each of these adds units. */

/* The character's own shape or a transliteration; false, with nothing added, if it has neither. */
bool lcd_spell_character(struct lcd_spelling *spelling, uint32_t character);

void lcd_spell_unknown(struct lcd_spelling *spelling);

/* A visible cluster, with which `text` starts. Returns the number of bytes read: those of the
 * cluster, or of the whole word if that is romanised. */
size_t lcd_spell_cluster(struct lcd_spelling *spelling, const struct lcd_cluster *cluster,
                         const char *text, size_t length);

#endif
