/* Reads UTF-8 as the characters that a person sees. The only user of utf8proc. */
#ifndef LCD_TEXT_UNICODE_H
#define LCD_TEXT_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum lcd_cluster_kind {
    LCD_CLUSTER_VISIBLE,
    LCD_CLUSTER_INVISIBLE, /* a zero-width character, or a mark with nothing to sit on */
    LCD_CLUSTER_CONTROL,   /* also Unicode's line and paragraph separators */
    LCD_CLUSTER_INVALID    /* one byte that is not UTF-8 */
};

/* A character with all that attaches to it: accents, or the rest of an emoji sequence. */
struct lcd_cluster {
    enum lcd_cluster_kind kind;
    size_t length;      /* bytes read; at least 1 */
    uint32_t character; /* the first one of the composed form (NFC) */
    uint32_t attached;  /* the first visible attachment that did not compose, or 0 */
    bool is_emoji;      /* it asks to be drawn as one, or joins several */
};

/* Reads the first cluster of a text that is not empty. */
struct lcd_cluster lcd_read_cluster(const char *text, size_t length);

/* The longest decomposition in Unicode, that of U+FDFA. */
#define LCD_MAX_PARTS 18

enum lcd_decomposition { LCD_CANONICAL, LCD_COMPATIBLE };

/* Returns the number of parts: 1, the character itself, if it does not decompose. */
size_t lcd_decompose(uint32_t character, enum lcd_decomposition how, uint32_t parts[LCD_MAX_PARTS]);

/* A letter less one accent, or 0 if it has none. A tone mark goes first: ộ gives ô. */
uint32_t lcd_drop_accent(uint32_t character);

bool lcd_is_accent(uint32_t character);
bool lcd_is_letter(uint32_t character);
bool lcd_is_private(uint32_t character);
bool lcd_is_voiced_kana(uint32_t kana, uint32_t mark); /* narrow ones, as ｶ and ﾞ */
bool lcd_is_digit(uint32_t character);                 /* a decimal one, of any script */
bool lcd_is_number(uint32_t character);                /* also ½, ² and ① */
bool lcd_takes_room(
    uint32_t attachment); /* it stands beside its character, not over or around it */
bool lcd_runs_right_to_left(uint32_t character);
bool lcd_is_direction_mark(uint32_t character);

/* The parts of a cell from which bars are built. */
static inline bool lcd_is_block(uint32_t character) {
    return character >= 0x2580 && character <= 0x259F;
}

int lcd_digit_value(uint32_t digit);
uint32_t lcd_capital(uint32_t character);
uint32_t lcd_small_letter(uint32_t character);
int lcd_terminal_columns(uint32_t character);

/* Returns the number of bytes. */
size_t lcd_encode_utf8(uint32_t character, char bytes[4]);

#endif
