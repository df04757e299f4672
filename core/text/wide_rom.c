#include "text/wide_rom.h"

#include "text/unicode.h"

static bool within(unsigned value, unsigned first, unsigned last) {
    return value >= first && value <= last;
}

/* The chip's BIG5 ends at D75F, and the gaps are where libc has vendors' extensions. */
static bool rom_holds(enum lcd_rom rom, unsigned code) {
    if (rom == LCD_ROM_GB2312) {
        return within(code, 0xA1A1, 0xF7FE);
    }
    return within(code, 0xA140, 0xA3BF) || within(code, 0xA440, 0xC67E) ||
           within(code, 0xC940, 0xD75F);
}

static bool load_converter(struct lcd_wide_rom *wide) {
    if (wide->state == LCD_CONVERTER_UNTRIED) {
        wide->converter = iconv_open(wide->rom == LCD_ROM_GB2312 ? "GB2312" : "BIG5", "UTF-8");
        bool failed = (intptr_t)wide->converter == -1;
        wide->state = failed ? LCD_CONVERTER_MISSING : LCD_CONVERTER_OPEN;
    }
    return wide->state == LCD_CONVERTER_OPEN;
}

uint16_t lcd_wide_rom_code(struct lcd_wide_rom *wide, uint32_t character) {
    /* Named glyphs are private-use characters, and should not cost the loading. */
    if (lcd_is_private(character) || !load_converter(wide)) {
        return 0;
    }
    char utf8[4];
    uint8_t bytes[2];
    char *in = utf8;
    char *out = (char *)bytes;
    size_t in_left = lcd_encode_utf8(character, utf8);
    size_t out_left = sizeof bytes;
    /* A result above 0 means that libc made up a replacement. */
    if (iconv(wide->converter, &in, &in_left, &out, &out_left) != 0 || out_left != 0) {
        return 0;
    }
    uint16_t code = (uint16_t)(bytes[0] << 8 | bytes[1]);
    return rom_holds(wide->rom, code) ? code : 0;
}

void lcd_wide_rom_close(struct lcd_wide_rom *wide) {
    if (wide->state == LCD_CONVERTER_OPEN) {
        iconv_close(wide->converter);
    }
}
