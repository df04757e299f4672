/* What one panel can show, and by which codes. Used by one thread. */
#ifndef LCD_TEXT_CHARSET_H
#define LCD_TEXT_CHARSET_H

#include "text/bidi.h"
#include "text/romanizer.h"
#include "text/stand_ins.h"
#include "text/unit.h"
#include "text/wide_rom.h"

#define LCD_REMEMBERED_STAND_INS 128

struct lcd_text_options {
    bool romanize;
    /* The cells in which the frame can draw a character, or a user's glyph, as pixels: 0 for not at
     * all, else 1 or 2. May be NULL. `font` must outlive the charset. */
    int (*drawn_cells)(void *font, uint32_t character);
    void *font;
    bool drawn_only; /* the ROM and the slots are not used */
};

struct lcd_charset {
    struct lcd_text_options options;
    bool has_wide_rom, has_slots;
    struct lcd_wide_rom wide;
    bool holds_ascii[128]; /* at the code that ASCII gives it */
    struct lcd_codes codes;
    struct lcd_romanizer *romanizer; /* NULL unless the options ask for it */
    struct lcd_bidi *bidi;
    bool sought_bidi;
    struct lcd_stand_in
        stand_ins[LCD_REMEMBERED_STAND_INS]; /* the latest, as each takes a search */
};

struct lcd_charset *lcd_charset_new(const struct lcd_panel *panel,
                                    const struct lcd_text_options *options,
                                    struct lcd_error *error);
void lcd_charset_close(struct lcd_charset *charset); /* takes NULL */

/* Makes `unit` the ROM's character, its look-alike, or a drawn character; false if none serves. */
bool lcd_charset_find(struct lcd_charset *charset, uint32_t character, struct lcd_unit *unit);

/* The unit that shows `character` by the picture of `drawn_as`: a user's glyph, or the font's. */
struct lcd_unit lcd_charset_picture(struct lcd_charset *charset, uint32_t character,
                                    uint32_t drawn_as);

/* The result is good until the next call. */
const struct lcd_stand_in *lcd_charset_stand_in(struct lcd_charset *charset, uint32_t character);

/* Loads FriBidi the first time. NULL if it is missing. */
const struct lcd_bidi *lcd_charset_bidi(struct lcd_charset *charset);

#endif
