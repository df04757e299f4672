#include "canvas/encoding.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

/* Registries whose name iconv does not know. */
static const struct registry {
    const char *prefix, *iconv_name;
    int bytes;
    bool euc;
} registries[] = {
    {"GB2312", "GB2312", 2, true},  {"GBK", "GBK", 0, false},
    {"BIG5", "BIG5", 0, false},     {"JISX0208", "EUC-JP", 2, true},
    {"KSC5601", "EUC-KR", 2, true}, {"JISX0201", "SHIFT_JIS", 1, false},
};

static bool try_name(struct lcd_encoding *encoding, const char *name) {
    encoding->converter = iconv_open(name, "WCHAR_T");
    bool known = (intptr_t)encoding->converter != -1;
    encoding->codes = known ? LCD_CODES_CONVERTED : LCD_CODES_ASCII_ONLY;
    return known;
}

/* The set's name is both parts (KOI8-R), the second (Microsoft-CP1251), a code page's number
 * (Microsoft-1251), or the first without its year (TIS620.2533-0). */
static void try_spellings(struct lcd_encoding *encoding, const char *registry,
                          const char *variant) {
    char whole[64], page[64], stem[64];
    snprintf(whole, sizeof whole, "%s-%s", registry, variant);
    snprintf(page, sizeof page, "CP%s", variant);
    snprintf(stem, sizeof stem, "%.*s", (int)strcspn(registry, "."), registry);
    bool is_name = strlen(variant) >= 3;
    if (!try_name(encoding, whole) &&
        !(is_name && (try_name(encoding, variant) || try_name(encoding, page))) && *stem) {
        try_name(encoding, stem);
    }
}

bool lcd_encoding_open(struct lcd_encoding *encoding, const char *registry, const char *variant) {
    *encoding = (struct lcd_encoding){.codes = LCD_CODES_AS_GIVEN, .bytes = 1};
    /* Icon fonts declare no set, and their users ask for glyphs by number. */
    if (!*registry || strcasecmp(registry, "FontSpecific") == 0 ||
        strcasecmp(variant, "FontSpecific") == 0 || strncasecmp(registry, "ISO10646", 8) == 0 ||
        strncasecmp(registry, "Unicode", 7) == 0) {
        return true;
    }
    for (size_t i = 0; i < sizeof registries / sizeof *registries; i++) {
        const struct registry *known = &registries[i];
        if (strncasecmp(registry, known->prefix, strlen(known->prefix)) == 0) {
            encoding->bytes = known->bytes;
            encoding->wide = known->bytes != 1;
            encoding->low_half = known->euc && strcmp(variant, "1") != 0;
            return try_name(encoding, known->iconv_name) || !encoding->wide;
        }
    }
    try_spellings(encoding, registry, variant);
    return true;
}

void lcd_encoding_close(struct lcd_encoding *encoding) {
    if (encoding->codes == LCD_CODES_CONVERTED) {
        iconv_close(encoding->converter);
    }
    *encoding = (struct lcd_encoding){0};
}

uint32_t lcd_encoding_code(const struct lcd_encoding *encoding, uint32_t character) {
    if (encoding->codes != LCD_CODES_CONVERTED) {
        return encoding->codes == LCD_CODES_AS_GIVEN || character < 0x80 ? character : 0;
    }
    wchar_t wide = (wchar_t)character;
    uint8_t bytes[2] = {0, 0};
    char *in = (char *)&wide, *out = (char *)bytes;
    size_t in_left = sizeof wide, out_left = sizeof bytes;
    if (iconv(encoding->converter, &in, &in_left, &out, &out_left) != 0) {
        return 0;
    }
    int length = (int)(sizeof bytes - out_left);
    if (encoding->bytes && length != encoding->bytes) {
        return 0;
    }
    uint32_t code = length == 2 ? (uint32_t)bytes[0] << 8 | bytes[1] : bytes[0];
    return encoding->low_half ? code & 0x7F7F : code;
}
