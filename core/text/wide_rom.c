#include "text/wide_rom.h"

#include <iconv.h>
#include <stdlib.h>

#include "text/unicode.h"

enum { CHARACTERS = 0x10000, FIRST_CODE = 0xA140, LAST_CODE = 0xF7FE };

static bool within(unsigned value, unsigned first, unsigned last) {
    return value >= first && value <= last;
}

/* The chip's BIG5 ends at D75F, and the gaps are where libc has vendors' extensions. */
static bool rom_holds(enum lcd_rom rom, unsigned code) {
    if (rom == LCD_ROM_GB2312) {
        /* musl reads GB2312 as GBK, which fills some of its gaps: a euro sign among them. */
        bool only_in_gbk = within(code, 0xA2A1, 0xA2B0) || within(code, 0xA2E3, 0xA2E4) ||
                           within(code, 0xA6D9, 0xA6FE) || within(code, 0xA8BB, 0xA8C4);
        return within(code & 0xFF, 0xA1, 0xFE) && !only_in_gbk;
    }
    return within(code, 0xA140, 0xA3BF) || within(code, 0xA440, 0xC67E) ||
           within(code, 0xC940, 0xD75F);
}

static uint32_t character_at(iconv_t reader, unsigned code) {
    char bytes[2] = {(char)(code >> 8), (char)code}, utf8[4];
    char *in = bytes, *out = utf8;
    size_t in_left = sizeof bytes, out_left = sizeof utf8;
    /* A result above 0 means that libc made up a replacement. */
    if (iconv(reader, &in, &in_left, &out, &out_left) != 0 || out_left == sizeof utf8) {
        return 0;
    }
    return lcd_read_cluster(utf8, sizeof utf8 - out_left).character;
}

/* The table is built by reading every code, because musl cannot write these encodings. Where BIG5
 * has a hanzi twice, the later code is the usual one. */
static uint16_t *read_codes(enum lcd_rom rom) {
    iconv_t reader = iconv_open("UTF-8", rom == LCD_ROM_GB2312 ? "GB2312" : "BIG5");
    if ((intptr_t)reader == -1) {
        return NULL;
    }
    uint16_t *codes = calloc(CHARACTERS, sizeof *codes);
    for (unsigned code = FIRST_CODE; codes && code <= LAST_CODE; code++) {
        uint32_t character = rom_holds(rom, code) ? character_at(reader, code) : 0;
        if (character >= 0x80 && character < CHARACTERS) {
            codes[character] = (uint16_t)code;
        }
    }
    iconv_close(reader);
    return codes;
}

uint16_t lcd_wide_rom_code(struct lcd_wide_rom *wide, uint32_t character) {
    /* Named glyphs are private-use characters, and should not cost the loading. */
    if (character >= CHARACTERS || lcd_is_private(character)) {
        return 0;
    }
    if (!wide->tried) {
        wide->codes = read_codes(wide->rom);
        wide->tried = true;
    }
    return wide->codes ? wide->codes[character] : 0;
}

void lcd_wide_rom_close(struct lcd_wide_rom *wide) {
    free(wide->codes);
}
