/* The ST7920 on a libc that has no Chinese encodings. */
#include <errno.h>
#include <iconv.h>

#include "text_support.h"

static int attempts;

/* Takes the place of libc's. */
iconv_t iconv_open(const char *to, const char *from) {
    (void)to;
    (void)from;
    attempts++;
    errno = EINVAL;
    return (iconv_t)-1; // NOLINT(performance-no-int-to-ptr): as POSIX has it
}

int main(void) {
    struct lcd_charset *charset = open_charset(LCD_ROM_GB2312, 0);
    CHECK_SHOWN(charset, "Plain →\n\uE000", "Plain →\n?");
    CHECK_EQUAL(0, attempts);

    CHECK_CODES(charset, "A中文，", "A??,");
    CHECK_EQUAL(2, shape(charset, "中文").substituted);
    CHECK_SHOWN(charset, "°C ℃", "°C °C");
    CHECK_EQUAL(1, attempts);
    lcd_charset_close(charset);
    return 0;
}
