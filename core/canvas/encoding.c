#include "canvas/encoding.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

/* Registries whose name iconv does not know. The rest are like ISO8859-2 and KOI8-R. */
static const struct registry {
    const char *prefix, *iconv_name;
    int bytes;
    bool euc;
} registries[] = {
    {"GB2312", "GB2312", 2, true},  {"GBK", "GBK", 0, false},
    {"BIG5", "BIG5", 0, false},     {"JISX0208", "EUC-JP", 2, true},
    {"KSC5601", "EUC-KR", 2, true}, {"JISX0201", "SHIFT_JIS", 1, false},
};

bool lcd_encoding_open(struct lcd_encoding *encoding, const char *registry, const char *variant) {
    char name[64];
    snprintf(name, sizeof name, "%s-%s", registry, variant);
    *encoding = (struct lcd_encoding){.bytes = 1};
    for (size_t i = 0; i < sizeof registries / sizeof *registries; i++) {
        const struct registry *known = &registries[i];
        if (strncasecmp(registry, known->prefix, strlen(known->prefix)) == 0) {
            snprintf(name, sizeof name, "%s", known->iconv_name);
            encoding->bytes = known->bytes;
            encoding->low_half = known->euc && strcmp(variant, "1") != 0;
        }
    }
    encoding->converter = iconv_open(name, "WCHAR_T");
    encoding->open = (intptr_t)encoding->converter != -1;
    return encoding->open;
}

void lcd_encoding_close(struct lcd_encoding *encoding) {
    if (encoding->open) {
        iconv_close(encoding->converter);
        encoding->open = false;
    }
}

uint32_t lcd_encoding_code(const struct lcd_encoding *encoding, uint32_t character) {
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
