#include "text/romanizer.h"

#include <errno.h>
#include <stdlib.h>

#include "base/library.h"

#if LCD_HAVE_ICU

#include <unicode/ustring.h>
#include <unicode/utrans.h>

/* ICU's headers add the major version to each function's name, and its file bears the same number.
 * The names pass through a second macro so that they are renamed before they become strings. */
#define FUNCTIONS(X) X(u_strFromUTF8) X(utrans_close) X(utrans_openU) X(utrans_transUChars)
#define VERSIONED_NAME(name) LCD_LIBRARY_NAME(name)

struct lcd_romanizer {
    struct {
        FUNCTIONS(LCD_LIBRARY_MEMBER)
    } icu;
    UTransliterator *rules; /* compiled for the first text that needs them, which takes long */
    bool tried;
};

struct lcd_romanizer *lcd_romanizer_open(struct lcd_error *error) {
    static const char *const names[] = {FUNCTIONS(VERSIONED_NAME) NULL};
    static const struct lcd_library library = {"libicui18n.so." U_ICU_VERSION_SHORT,
                                               "libicu" U_ICU_VERSION_SHORT, names};
    struct lcd_romanizer *romanizer = calloc(1, sizeof *romanizer);
    if (!romanizer) {
        lcd_fail(error, ENOMEM, "out of memory");
    } else if (!lcd_library_load(&library, &romanizer->icu, error)) {
        free(romanizer);
        return NULL;
    }
    return romanizer;
}

void lcd_romanizer_close(struct lcd_romanizer *romanizer) {
    if (romanizer && romanizer->rules) {
        romanizer->icu.utrans_close(romanizer->rules);
    }
    free(romanizer);
}

size_t lcd_romanize(struct lcd_romanizer *romanizer, const char *text, size_t length,
                    uint16_t letters[LCD_ROMANIZED_LETTERS]) {
    UErrorCode status = U_ZERO_ERROR;
    if (!romanizer->tried) {
        romanizer->tried = true;
        romanizer->rules = romanizer->icu.utrans_openU(u"Any-Latin; Latin-ASCII", -1,
                                                       UTRANS_FORWARD, NULL, 0, NULL, &status);
    }
    if (!romanizer->rules || length > LCD_ROMANIZED_BYTES) {
        return 0;
    }
    int32_t count = 0;
    romanizer->icu.u_strFromUTF8(letters, LCD_ROMANIZED_LETTERS, &count, text, (int32_t)length,
                                 &status);
    int32_t limit = count;
    romanizer->icu.utrans_transUChars(romanizer->rules, letters, &count, LCD_ROMANIZED_LETTERS, 0,
                                      &limit, &status);
    return U_SUCCESS(status) ? (size_t)count : 0;
}

#else

struct lcd_romanizer *lcd_romanizer_open(struct lcd_error *error) {
    lcd_fail(error, ENOTSUP, "this build cannot romanize: install libicu-dev and build again");
    return NULL;
}

void lcd_romanizer_close(struct lcd_romanizer *romanizer) {
    (void)romanizer;
}

size_t lcd_romanize(struct lcd_romanizer *romanizer, const char *text, size_t length,
                    uint16_t letters[LCD_ROMANIZED_LETTERS]) {
    (void)romanizer, (void)text, (void)length, (void)letters;
    return 0;
}

#endif
