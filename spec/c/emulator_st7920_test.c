/* The ST7920's two instruction sets, and what they do to the glass. */
#include "emulator_rig.h"

static struct rig lit(struct lcd_panel panel) {
    struct rig rig = rig_on(panel, LCD_BUS_8BIT);
    INSTRUCT(&rig, "\x30\x0C\x01");
    return rig;
}

static int count_dots(struct rig *rig) {
    int count = 0;
    for (int y = 0; y < rig->emulator->panel.height; y++) {
        for (int x = 0; x < rig->emulator->panel.width; x++) {
            count += dot(rig, x, y);
        }
    }
    return count;
}

/* Stays in the extended set. */
static struct rig lit_with_blank_graphics(struct lcd_panel panel) {
    struct rig rig = lit(panel);
    INSTRUCT(&rig, "\x34\x36");
    CHECK(count_dots(&rig) > 1000);
    for (unsigned row = 0; row < 64; row++) {
        strobe(&rig, AMPLE, false, 0x80 | row);
        INSTRUCT(&rig, "\x80");
        send_bytes(&rig, true, (char[32]){0}, 32);
    }
    CHECK_EQUAL(0, count_dots(&rig));
    return rig;
}

static void test_text_rows_fold(void) {
    struct rig rig = lit(panel_of("st7920", 16, 4));
    INSTRUCT(&rig, "\x87");
    WRITE(&rig, "1.3.");
    INSTRUCT(&rig, "\x97");
    WRITE(&rig, "\xD6\xD0\xCE\xC4");
    CHECK_LINE(&rig, 0, "              1.");
    CHECK_LINE(&rig, 1, "              中");
    CHECK_LINE(&rig, 2, "3.              ");
    CHECK_LINE(&rig, 3, "文              ");
    INSTRUCT(&rig, "\x18");
    CHECK_LINE(&rig, 0, "            1.3.");
    INSTRUCT(&rig, "\x02");
    WRITE(&rig, "A\xD6\xD0 ");
    CHECK_LINE(&rig, 0, "A\uFFFD\uFFFD          1.");
    FINISH(&rig, NULL);
}

static void test_big5_on_a_flat_panel(void) {
    struct lcd_panel panel = panel_of("st7920", 18, 2);
    panel.rom = LCD_ROM_BIG5;
    struct rig rig = lit(panel);
    INSTRUCT(&rig, "\x98");
    WRITE(&rig, "\xA4\xA4");
    CHECK_LINE(&rig, 1, "                中");
    CHECK(count_dots(&rig) > 20);
    FINISH(&rig, NULL);
}

static void test_graphics_fold_wrap_and_xor(void) {
    struct rig rig = lit_with_blank_graphics(panel_of("st7920", 16, 4));
    INSTRUCT(&rig, "\x85\x8F");
    WRITE(&rig, "\x00\x01\xC0\x00");
    CHECK(dot(&rig, 127, 37) && dot(&rig, 0, 5) && dot(&rig, 1, 5));
    CHECK_EQUAL(3, count_dots(&rig));

    INSTRUCT(&rig, "\x32\x50");
    send_bytes(&rig, true, (char[32]){[10] = 0x60}, 32);
    INSTRUCT(&rig, "\x80");
    WRITE(&rig, "\x00\x02");
    CHECK(dot(&rig, 0, 5) && !dot(&rig, 1, 5) && dot(&rig, 2, 5));
    lcd_emulator_name_picture(rig.emulator, (uint16_t[16]){[5] = 0x6000}, U'€');
    CHECK_LINE(&rig, 0, "€              ");
    INSTRUCT(&rig, "\x36\x34");
    CHECK(!dot(&rig, 0, 5) && dot(&rig, 1, 5));
    FINISH(&rig, NULL);
}

static void test_reverse_scroll_and_standby(void) {
    struct rig rig = lit_with_blank_graphics(panel_of("st7920", 16, 4));
    INSTRUCT(&rig, "\x05");
    CHECK(!dot(&rig, 0, 15) && dot(&rig, 0, 16) && !dot(&rig, 0, 32) && dot(&rig, 127, 63));
    CHECK_EQUAL(128 * 32, count_dots(&rig));
    INSTRUCT(&rig, "\x01");
    CHECK_EQUAL(0, count_dots(&rig));
    INSTRUCT(&rig, "\x05\xA0\x80");
    WRITE(&rig, "\x80\x00");
    CHECK_EQUAL(0, count_dots(&rig));
    INSTRUCT(&rig, "\x03\x50\x02");
    CHECK(dot(&rig, 0, 16));
    INSTRUCT(&rig, "\x32\xA8");
    WRITE(&rig, "up");
    CHECK_LINE(&rig, 3, "up              ");
    FINISH(&rig, NULL);
}

static void test_reads_begin_with_a_dummy(void) {
    struct rig rig = lit(panel_of("st7920", 16, 4));
    WRITE(&rig, "abcd");
    INSTRUCT(&rig, "\x80");
    CHECK(read_strobe(&rig, AMPLE, true) != 'a');
    for (unsigned expected = 'a'; expected <= 'c'; expected++) {
        CHECK_EQUAL(expected, read_strobe(&rig, AMPLE, true));
    }
    FINISH(&rig, NULL);
}

static void test_forbidden_sequences(void) {
    static const struct {
        const char *instructions, *violation;
        bool graphics;
    } cases[] = {
        {"\x30\x34\x36", NULL, true},
        {"\x30\x34\x36\x32\x36", NULL, true},
        {"\x30\x34\x36\x30\x36", NULL, true},
        {"\x30\x34\x36\x30\x34\x34", NULL, false},
        {"\x32\x36", NULL, false},
        {"\x30\x36", "forbidden: 0x36 changes RE and G", false},
        {"\x38\x3E\x3E", "forbidden: 0x3E changes RE and G", true},
        {"\x24", "forbidden: 0x24 changes DL and RE", false},
        {"\x34\x03\x41\x02\x30\x40", NULL, false},
        {"\x34\x03\x30\x40", "forbidden: 0x40 addresses CGRAM", false},
        {"\x34\x41", "forbidden: 0x41 scrolls", false},
        {"\x34\x0C", "reserved: 0x0C", false},
        {"\xBF\x34\xBF\x8F", NULL, false},
        {"\xC0", "address:", false},
        {"\x34\xC0\x80", "address:", false},
        {"\x34\x80\x90", "address:", false},
        {"\x34\x80\x30", "framing: 0x30 came between the halves", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct rig rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_8BIT);
        send_bytes(&rig, false, cases[i].instructions, strlen(cases[i].instructions));
        CHECK_EQUAL(cases[i].graphics, state_of(&rig, "graphics").number != 0);
        FINISH(&rig, cases[i].violation);
    }
    struct rig rig = lit(panel_of("st7920", 16, 4));
    WRITE(&rig, "odd");
    INSTRUCT(&rig, "\x80");
    FINISH(&rig, "framing: 0x80 came between the bytes of a word");
}

int main(void) {
    test_text_rows_fold();
    test_big5_on_a_flat_panel();
    test_graphics_fold_wrap_and_xor();
    test_reverse_scroll_and_standby();
    test_reads_begin_with_a_dummy();
    test_forbidden_sequences();
    return 0;
}
