/* The five steps on the 5x8 ROMs. Expected codes come from the makers' ROM charts. */
#include "text_support.h"

static void rom_codes_differ_where_the_charts_do(struct lcd_charset *st703x,
                                                 struct lcd_charset *a00, struct lcd_charset *a02) {
    CHECK_CODES(st703x, "äöüÄÖÜ°÷√αΣΩ¥→←",
                "\x84\x94\x81\x8E\x99\x9A\xF2\xF8\xFE\x1F\x1A\x1E\x5C\x7E\x7F");
    CHECK_CODES(a00, "äöüßµ°÷√αΣΩ█¥", "\xE1\xEF\xF5\xE2\xE4\xDF\xFD\xE8\xE0\xF6\xF4\xFF\x5C");
    CHECK_CODES(a02, "äöüÄÖÜßµ°÷αΣΩ\\~", "\xE4\xF6\xFC\xC4\xD6\xDC\xDF\xB5\xB0\xF7\x90\x94\x9A\\~");
    CHECK_CODES(a00, "gjpqy", "gjpqy");
    CHECK_CODES(a02, "\u00A0", " ");
    CHECK_EQUAL(LCD_UNIT_PICTURE, shape(st703x, "\\").units[0].kind);
    CHECK_EQUAL(LCD_UNIT_PICTURE, shape(a00, "~").units[0].kind);
    CHECK_EQUAL(LCD_UNIT_PICTURE, shape(a02, "¨").units[0].kind);
}

static void low_codes_are_used_only_where_the_module_has_rom(struct lcd_charset *midas) {
    struct lcd_charset *dogm = open_charset(LCD_ROM_ST703X, 8);
    struct lcd_charset *six_slots = open_charset(LCD_ROM_ST703X, 6);
    CHECK_CODES(midas, "©·", "C\xA5");
    CHECK_CODES(dogm, "©·↓", "\x0F\x0Dv");
    CHECK_CODES(six_slots, "↓↑", "\x06^");
    lcd_charset_close(dogm);
    lcd_charset_close(six_slots);
}

static void spellings_of_one_character_look_the_same(struct lcd_charset *charset) {
    CHECK_SHOWN(charset, "e\u0301 A\u030A \u212B \u2126 z\u030C \u0438\u0306", "é Å Å Ω ž й");
    CHECK_SHOWN(charset, "e\u0323\u0302 e\u0302\u0323 ệ", "ệ ệ ệ");
    CHECK_SHOWN(charset, "\u1112\u1161\u11AB 한", "? ?");
    CHECK_EQUAL(0, shape(charset, "u\u0308").substituted);
    CHECK_EQUAL(U'ü', shape(charset, "u\u0308").units[0].source);
    CHECK_SHOWN(charset, "q\u0301", "q");
    CHECK_EQUAL(1, shape(charset, "q\u0301").substituted);
}

static void invisible_characters_take_no_cell(struct lcd_charset *charset) {
    const char *text = "\uFEFF\u0301a\u200Bb\u200Dc\u00ADd\u2060\u202Ee\u202C\uFE0F\u200E";
    CHECK_SHOWN(charset, text, "abcde");
    CHECK_EQUAL(0, shape(charset, text).substituted);
}

static void an_emoji_sequence_is_one_substitute(struct lcd_charset *charset) {
    static const char *const sequences[] = {
        "😀",
        "👍🏽",
        "👨\u200D👩\u200D👧\u200D👦",
        "🇩🇪",
        "🏳\uFE0F\u200D🌈",
        "👩🏽\u200D❤\uFE0F\u200D💋\u200D👨🏿",
        "🏴\U000E0067\U000E0062\U000E0073\U000E0063\U000E0074\U000E007F"};
    for (size_t i = 0; i < sizeof sequences / sizeof *sequences; i++) {
        CHECK_SHOWN(charset, sequences[i], "?");
        CHECK_EQUAL(1, shape(charset, sequences[i]).substituted);
    }
    CHECK_SHOWN(charset, "🇩🇪🇫🇷a😀😀", "??a??");
    CHECK_SHOWN(charset, "1\uFE0F\u20E3 ❤\uFE0F", "1 ♥");
    CHECK_SHOWN(charset, "☺\uFE0F ⏩\uFE0F ㊗\uFE0F ☺\u200D🔥", "? ? ? ?");
}

static void controls_and_invalid_bytes_show_a_question_mark(struct lcd_charset *charset) {
    for (int byte = 0; byte <= 0xFF; byte++) {
        bool has_meaning =
            byte == '\n' || byte == '\r' || byte == '\t' || (byte >= ' ' && byte <= '~');
        char text = (char)byte;
        CHECK(has_meaning || strcmp(shape_bytes(charset, NULL, &text, 1).codes, "?") == 0);
    }
    CHECK_SHOWN(charset, "\xC2\x81|\xC0\x80|\xED\xA0\x80|\xF4\x90\x80\x80|\xE2\x82",
                "?|??|???|????|??");
    CHECK_SHOWN(charset, "K\xF6ln \xC3é", "K?ln ?é");
}

static void line_breaks_and_tabs_are_movements(struct lcd_charset *charset) {
    static const uint8_t kinds[] = {LCD_UNIT_NEWLINE, LCD_UNIT_RETURN,  LCD_UNIT_TAB,
                                    LCD_UNIT_NEWLINE, LCD_UNIT_NEWLINE, LCD_UNIT_RETURN};
    struct shaped shaped = shape(charset, "\r\n\r\t\n\u2028\r");
    CHECK_EQUAL(sizeof kinds, shaped.count);
    for (size_t i = 0; i < sizeof kinds; i++) {
        CHECK_EQUAL(kinds[i], shaped.units[i].kind);
    }
}

static void wide_forms_become_narrow(struct lcd_charset *charset) {
    const char *ga_pa_vu = "\xB6\xDE\xCA\xDF\xB3\xDE";
    CHECK_CODES(charset, "ガパヴ", ga_pa_vu);
    CHECK_CODES(charset, "がぱゔ", ga_pa_vu);
    CHECK_CODES(charset, "ｶﾞﾊﾟｳﾞ", ga_pa_vu);
    CHECK_CODES(charset, "か\u3099は\u309Aウ゛", ga_pa_vu);
    CHECK_SHOWN(charset, "「ちょっと、コーヒー。」あ\u3099ヶ", "｢ﾁｮｯﾄ､ｺｰﾋｰ｡｣ｱﾞｹ");
    CHECK_SHOWN(charset, "Ａｚ０！～\u3000￥", "Az0!~ ¥");
    CHECK_EQUAL(0, shape(charset, "がＡ").substituted);
    CHECK_EQUAL(0, shape(charset, "が").units[0].source);
    for (uint32_t kana = U'ぁ'; kana <= U'ヺ'; kana = kana == U'ゖ' ? U'ァ' : kana + 1) {
        struct lcd_unit unit = shape_character(charset, kana).units[0];
        CHECK(unit.kind == LCD_UNIT_ROM && unit.code >= 0xA6 && unit.code <= 0xDD);
    }
}

static void lookalikes_save_a_slot(struct lcd_charset *charset) {
    struct shaped shaped = shape(charset, "СОРТ сера ΚΑΙ ον it’s 1–2");
    CHECK(strcmp(shaped.codes, "COPT cepa KAI ov it's 1-2") == 0);
    CHECK_EQUAL(0, shaped.substituted);
    CHECK_EQUAL(U'С', shaped.units[0].source);
    for (size_t i = 0; i < shaped.count; i++) {
        CHECK_EQUAL(LCD_UNIT_ROM, shaped.units[i].kind);
    }
}

static void transliterates(struct lcd_charset *charset) {
    CHECK_SHOWN(charset, "ǎ “x” ﬁ ǘ ⅓ № ㎏ Ⅷ 𝐀 ẞ ǆ — ①", "a \"x\" fi ü 1/3 No kg VIII A SS dz - 1");
    CHECK_EQUAL(2, shape(charset, "ﬃǎ").substituted);
    CHECK_EQUAL(2, shape(charset, "℃").count);
    CHECK_SHOWN(charset, "≮ 中 \uFDFA ㈱ \uE000", "? ? ? ? ?");
}

static void stand_ins_are_the_nearest_that_the_rom_has(struct lcd_charset *st703x,
                                                       struct lcd_charset *a00,
                                                       struct lcd_charset *a02) {
    CHECK_CODES(a00, "Łódź€\\~", "LodzE/-");
    CHECK_CODES(a00, "вкмнтά", "BKMHT\xE0");
    CHECK_CODES(a02, "бжй", "\x80\x82\x85");
    CHECK_CODES(st703x, "δώ", "\x15\x1E");
    CHECK_CODES(a02, "カ", "K");
}

static bool has_listed(const void *table, uint32_t character) {
    for (const uint32_t *listed = table; *listed; listed++) {
        if (*listed == character) {
            return true;
        }
    }
    return false;
}

static void the_users_glyphs_come_first(struct lcd_charset *st703x) {
    static const uint32_t listed[] = {'a', U'ä', U'👍', 0xE000, 1, 0};
    const struct lcd_user_glyphs glyphs = {has_listed, listed};
    static const char text[] = "aa\u0308👍🏽\uE000ǎ\x01";
    struct shaped shaped = shape_bytes(st703x, &glyphs, text, sizeof text - 1);
    CHECK(strcmp(shaped.shown, "aä👍\uE000a?") == 0);
    CHECK(strcmp(shaped.codes, "a\x84??a?") == 0);
    for (size_t i = 0; i < shaped.count; i++) {
        CHECK_EQUAL(i < 5 ? LCD_UNIT_PICTURE : LCD_UNIT_ROM, shaped.units[i].kind);
    }
}

static void the_font_alone_gives_pictures(void) {
    struct shaped shaped = shape(NULL, "A“ガﬁ中\xFF");
    CHECK(strcmp(shaped.shown, "A“ｶﾞfi??") == 0);
    for (size_t i = 0; i < shaped.count; i++) {
        CHECK_EQUAL(LCD_UNIT_PICTURE, shaped.units[i].kind);
    }
}

static bool take_two(void *context, const struct lcd_unit *unit) {
    return keep_unit(context, unit) && ((struct shaped *)context)->count < 2;
}

static void stops_when_told(struct lcd_charset *charset) {
    static const char *const texts[] = {"abc", "ﬃ"};
    for (size_t i = 0; i < 2; i++) {
        struct shaped shaped = {0};
        lcd_shape(charset, NULL, texts[i], strlen(texts[i]), take_two, &shaped);
        CHECK_EQUAL(2, shaped.count);
    }
}

static void ten_megabytes_of_accents_are_one_character(struct lcd_charset *charset) {
    enum { LENGTH = 10 * 1000 * 1000 };
    char *text = malloc(LENGTH);
    CHECK(text != NULL);
    text[0] = 'e';
    for (size_t i = 1; i < LENGTH - 1; i += 2) {
        /* Acute, then a mark below: an order that normalising would have to sort. */
        text[i] = '\xCC';
        text[i + 1] = i % 4 == 1 ? '\x81' : '\x96';
    }
    text[LENGTH - 1] = '!';
    CHECK(strcmp(shape_bytes(charset, NULL, text, LENGTH).shown, "é!") == 0);
    free(text);
}

static uint32_t single(const char *text) {
    return lcd_single_character(text, strlen(text));
}

static void tells_a_single_character(void) {
    CHECK_EQUAL('a', single("a"));
    CHECK_EQUAL(U'é', single("e\u0301"));
    CHECK_EQUAL(U'❤', single("❤\uFE0F"));
    static const char *const others[] = {"",     "ab",     "\n",     "\x01",
                                         "\xFF", "\u200B", "\u0301", "👍🏽"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        CHECK_EQUAL(0, single(others[i]));
    }
}

int main(void) {
    struct lcd_charset *st703x = open_charset(LCD_ROM_ST703X, 16);
    struct lcd_charset *a00 = open_charset(LCD_ROM_A00, 16);
    struct lcd_charset *a02 = open_charset(LCD_ROM_A02, 16);
    rom_codes_differ_where_the_charts_do(st703x, a00, a02);
    low_codes_are_used_only_where_the_module_has_rom(st703x);
    wide_forms_become_narrow(st703x);
    wide_forms_become_narrow(a00);
    stand_ins_are_the_nearest_that_the_rom_has(st703x, a00, a02);
    transliterates(st703x);
    transliterates(a00);
    the_users_glyphs_come_first(st703x);
    the_font_alone_gives_pictures();
    stops_when_told(a00);
    ten_megabytes_of_accents_are_one_character(st703x);
    tells_a_single_character();
    struct lcd_charset *all[] = {st703x, a00, a02};
    for (size_t i = 0; i < 3; i++) {
        spellings_of_one_character_look_the_same(all[i]);
        invisible_characters_take_no_cell(all[i]);
        an_emoji_sequence_is_one_substitute(all[i]);
        controls_and_invalid_bytes_show_a_question_mark(all[i]);
        line_breaks_and_tabs_are_movements(all[i]);
        lookalikes_save_a_slot(all[i]);
        lcd_charset_close(all[i]);
    }
    return 0;
}
