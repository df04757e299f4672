/* Text on a system that has neither FriBidi nor ICU. */
#include <dlfcn.h>

#include "text_support.h"

/* These two take the place of libc's. */
void *dlopen(const char *file, int mode) {
    (void)file;
    (void)mode;
    return NULL;
}

char *dlerror(void) {
    static char message[] = "no such library";
    return message;
}

int main(void) {
    struct lcd_error error;
    struct lcd_panel panel = {.rom = LCD_ROM_A00, .first_rom_code = 16};
    CHECK(!lcd_charset_new(&panel, &(struct lcd_text_options){.romanize = true}, &error));
    CHECK(strstr(error.message, "install libicu") != NULL);
    CHECK(!lcd_bidi_open(&error));
    CHECK(strstr(error.message, "install libfribidi") != NULL);

    /* Hebrew is not shown backwards. */
    struct lcd_charset *charset = open_charset(LCD_ROM_A00, 16);
    CHECK_SHOWN(charset, "ж \u05D0\u05D1 12", "ж ?? 12");
    CHECK(!lcd_can_shape(charset, NULL, "\u05D0", 2));
    lcd_charset_close(charset);
    return 0;
}
