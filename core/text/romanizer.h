/* Spells other scripts in Latin letters, through ICU. */
#ifndef LCD_TEXT_ROMANIZER_H
#define LCD_TEXT_ROMANIZER_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define LCD_ROMANIZED_BYTES 96 /* the longest text that is taken at once */
#define LCD_ROMANIZED_LETTERS 224

struct lcd_romanizer;

/* NULL on failure, with a message that names the package. */
struct lcd_romanizer *lcd_romanizer_open(struct lcd_error *error);
void lcd_romanizer_close(struct lcd_romanizer *romanizer); /* takes NULL */

/* Spells valid UTF-8. What ICU has no rule for comes back unchanged, or as surrogates. Returns the
 * number of letters: 0 on failure. */
size_t lcd_romanize(struct lcd_romanizer *romanizer, const char *text, size_t length,
                    uint16_t letters[LCD_ROMANIZED_LETTERS]);

#endif
