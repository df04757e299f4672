/* The ST7920's full-width ROM, through libc's iconv. */
#ifndef LCD_TEXT_WIDE_ROM_H
#define LCD_TEXT_WIDE_ROM_H

#include <stdint.h>

#include "base/panel.h"

/* Starts zeroed but for `rom`. The table is built by the first character that needs it. */
struct lcd_wide_rom {
    enum lcd_rom rom;
    bool tried;
    uint16_t *codes; /* by character; NULL if libc lacks the encoding */
};

/* The two-byte code, or 0 if the ROM lacks the character or libc lacks the encoding. */
uint16_t lcd_wide_rom_code(struct lcd_wide_rom *wide, uint32_t character);

void lcd_wide_rom_close(struct lcd_wide_rom *wide);

#endif
