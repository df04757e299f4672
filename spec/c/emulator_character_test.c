/* The instructions of the ST7032, ST7036 and HD44780, and what they do to the glass. */
#include <math.h>

#include "emulator/base/state.h"
#include "emulator_rig.h"

static struct rig lit(struct lcd_panel panel) {
    struct rig rig = rig_on(panel, LCD_BUS_8BIT);
    INSTRUCT(&rig, "\x38\x0C");
    return rig;
}

static struct lcd_emu_field field(struct rig *rig, const char *name) {
    struct lcd_emu_state state;
    lcd_emu_state(rig->emulator, 0, &state);
    int index = 0;
    while (strcmp(state.fields[index].name, name) != 0) {
        CHECK(++index < state.field_count);
    }
    return state.fields[index];
}

static void test_lines_wrap_and_shift(void) {
    struct rig rig = lit(panel_of("st7032", 8, 2));
    INSTRUCT(&rig, "\xA7");
    WRITE(&rig, "ab");
    INSTRUCT(&rig, "\xE7");
    WRITE(&rig, "cd");
    CHECK_LINE(&rig, 0, "d       ");
    CHECK_LINE(&rig, 1, "b       ");
    INSTRUCT(&rig, "\x1C");
    CHECK_LINE(&rig, 0, "ad      ");
    CHECK_LINE(&rig, 1, "cb      ");
    CHECK_EQUAL(39, field(&rig, "shift").number);
    INSTRUCT(&rig, "\x02\x14\x14\x14\x10\x04");
    WRITE(&rig, "xy");
    CHECK_LINE(&rig, 0, "dyx     ");
    INSTRUCT(&rig, "\x07");
    WRITE(&rig, "z");
    CHECK_LINE(&rig, 0, "yx      ");
    INSTRUCT(&rig, "\x08");
    CHECK_LINE(&rig, 0, "        ");
    INSTRUCT(&rig, "\x0C\x04\x01");
    WRITE(&rig, "\x84\x5C");
    CHECK_LINE(&rig, 0, "ä¥      ");
    FINISH(&rig, NULL);
}

static void test_four_rows(void) {
    struct rig rig = lit(panel_of("hd44780", 16, 4));
    INSTRUCT(&rig, "\x8F");
    WRITE(&rig, "13");
    INSTRUCT(&rig, "\xCF");
    WRITE(&rig, "24");
    CHECK_LINE(&rig, 0, "               1");
    CHECK_LINE(&rig, 1, "               2");
    CHECK_LINE(&rig, 2, "3               ");
    CHECK_LINE(&rig, 3, "4               ");
    FINISH(&rig, NULL);
}

static void test_split_row(void) {
    struct lcd_panel panel = panel_of("hd44780", 16, 1);
    panel.split_row = true;
    struct rig rig = lit(panel);
    INSTRUCT(&rig, "\x87");
    WRITE(&rig, "a!");
    INSTRUCT(&rig, "\xC0");
    WRITE(&rig, "b");
    CHECK_LINE(&rig, 0, "       ab       ");
    INSTRUCT(&rig, "\x30");
    CHECK_LINE(&rig, 0, "       a        ");
    FINISH(&rig, NULL);
}

static void test_two_chips(void) {
    struct rig rig = rig_on(panel_of("hd44780", 40, 4), LCD_BUS_8BIT);
    rig.enable = E | E2;
    INSTRUCT(&rig, "\x38\x0C\xC0");
    WRITE(&rig, "a");
    rig.enable = E2;
    WRITE(&rig, "b");
    CHECK_LINE(&rig, 1, "a                                       ");
    CHECK_LINE(&rig, 3, "ab                                      ");
    FINISH(&rig, NULL);
}

static void test_three_rows_and_double_height(void) {
    struct rig rig = lit(panel_of("st7036", 16, 3));
    WRITE(&rig, "T               T               3");
    CHECK_LINE(&rig, 2, "3               ");
    CHECK(dot(&rig, 0, 0) && !dot(&rig, 0, 1));
    INSTRUCT(&rig, "\x3E\x18\x3C");
    CHECK_EQUAL(2, lcd_emu_text(rig.emulator)->rows);
    CHECK(strcmp(field(&rig, "double_height").word, "top") == 0);
    CHECK(dot(&rig, 0, 1) && !dot(&rig, 0, 8) && dot(&rig, 0, 16) && !dot(&rig, 0, 17));
    INSTRUCT(&rig, "\x3E\x10\x38\x18\x3C");
    CHECK_LINE(&rig, 1, "               T");
    CHECK(!dot(&rig, 75, 1) && dot(&rig, 75, 8) && dot(&rig, 75, 9));
    FINISH(&rig, NULL);
}

static void test_cgram(void) {
    struct lcd_panel panel = panel_of("st7032", 4, 2);
    for (panel.first_rom_code = 8; panel.first_rom_code <= 16; panel.first_rom_code += 8) {
        struct rig rig = lit(panel);
        INSTRUCT(&rig, "\x40");
        WRITE(&rig, "\xF0\x01\x00\x00\x00\x00\x00\x15"
                    "\x00\x00\x00\x00\x00\x00\x00\x00");
        INSTRUCT(&rig, "\x80");
        WRITE(&rig, "\x01\x00");
        CHECK_LINE(&rig, 0, " \uFFFD  ");
        CHECK(dot(&rig, 5, 0) && !dot(&rig, 6, 0) && dot(&rig, 9, 1));
        lcd_emulator_name_picture(rig.emulator, (uint16_t[8]){0x10, 1, [7] = 0x15}, U'€');
        for (uint16_t i = 0; i < 1000; i++) {
            lcd_emulator_name_picture(rig.emulator, (uint16_t[8]){i & 31, i >> 5, 1}, 'x');
        }
        WRITE(&rig, "\x08");
        CHECK_LINE(&rig, 0, panel.first_rom_code == 8 ? " €← " : " €€ ");
        FINISH(&rig, NULL);
    }
}

static void test_icons(void) {
    struct lcd_panel panel = panel_of("st7032", 16, 2);
    for (int reversed = 0; reversed <= 1; reversed++) {
        panel.reverse_segments = reversed;
        struct rig rig = lit(panel);
        INSTRUCT(&rig, "\x39\x41");
        WRITE(&rig, "\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");
        struct lcd_emu_field icons = field(&rig, "icons");
        for (int segment = 1; segment <= 80; segment++) {
            CHECK_EQUAL(segment == (reversed ? 74 : 7), lcd_emu_is_member(&icons, segment));
        }
        FINISH(&rig, NULL);
    }
}

static void test_v0_of_the_midas_sequences(void) {
    struct lcd_panel panel = panel_of("st7032", 16, 2);
    panel.vdd = 3;
    struct rig rig = lit(panel);
    CHECK(field(&rig, "v0").number == 0);
    INSTRUCT(&rig, "\x39\x14\x74\x54\x6F");
    CHECK(fabs(field(&rig, "v0").number - 4.5) < 1e-9);
    INSTRUCT(&rig, "\x50");
    CHECK(field(&rig, "v0").number == 3);
    FINISH(&rig, NULL);

    panel.vdd = 5;
    rig = lit(panel);
    INSTRUCT(&rig, "\x39\x14\x79\x50\x6C");
    CHECK(fabs(field(&rig, "v0").number - 4.5) < 1e-9);
    INSTRUCT(&rig, "\x54");
    FINISH(&rig, "power: 0x54 turns the booster on");
}

static void test_normal_mode_has_one_table(void) {
    struct lcd_panel panel = panel_of("st7036", 4, 2);
    panel.extended = false;
    struct rig rig = lit(panel);
    WRITE(&rig, "ab");
    INSTRUCT(&rig, "\x3F\x18");
    CHECK_LINE(&rig, 0, "b   ");
    FINISH(&rig, NULL);
}

static void test_reserved_and_forbidden(void) {
    static const struct {
        const char *controller;
        int rows;
        const char *instructions, *violation;
    } cases[] = {
        {"st7032", 2, "\x3F\x3B\x38\x06\x34\x06", NULL},
        {"st7032", 2, "\x3A\x06", "reserved: 0x06 ran with function set's test bit"},
        {"st7032", 2, "\x3C\x06", "forbidden: 0x06 ran with N = 1 and DH = 1"},
        {"st7036", 2, "\x3B\x06", "reserved: 0x06 ran in instruction table 3"},
        {"st7036", 2, "\x3A\x40", "reserved: 0x40 is a test instruction"},
        {"st7036", 2, "\x3C\x06", "forbidden:"},
        {"st7036", 2, "\x39\x14\x1C", NULL},
        {"st7036", 2, "\x39\x15", "reserved: 0x15"},
        {"st7036", 3, "\x3D\x15\x1D", NULL},
        {"st7036", 3, "\x39\x14", "reserved: 0x14"},
        {"st7036", 3, "\x30\x06", "forbidden: 0x06 ran with N = 0"},
        {"hd44780", 2, "\x3F\x06", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct rig rig = lit(panel_of(cases[i].controller, 16, cases[i].rows));
        send_bytes(&rig, false, cases[i].instructions, strlen(cases[i].instructions));
        FINISH(&rig, cases[i].violation);
    }
}

static void test_the_ends_of_ddram(void) {
    static const struct {
        int rows;
        uint8_t function_set, last, beyond;
    } cases[] = {{2, 0x38, 0x27, 0x28},
                 {2, 0x38, 0x67, 0x68},
                 {1, 0x30, 0x4F, 0x50},
                 {2, 0x34, 0x27, 0x28},
                 {3, 0x38, 0x2F, 0x30}};
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        struct rig rig = rig_on(panel_of("st7036", 16, cases[i / 2].rows), LCD_BUS_8BIT);
        strobe(&rig, AMPLE, false, cases[i / 2].function_set);
        strobe(&rig, AMPLE, false, 0x80U | (i % 2 ? cases[i / 2].beyond : cases[i / 2].last));
        WRITE(&rig, "x");
        FINISH(&rig, i % 2 ? "address:" : NULL);
    }
}

static void test_reads(void) {
    struct rig rig = lit(panel_of("hd44780", 16, 2));
    INSTRUCT(&rig, "\xC1");
    WRITE(&rig, "Hi");
    CHECK_EQUAL(0xC3, read_strobe(&rig, 10 * LCD_US, false));
    CHECK_EQUAL(0x43, read_strobe(&rig, AMPLE, false));
    INSTRUCT(&rig, "\xC1");
    CHECK_EQUAL('H', read_strobe(&rig, AMPLE, true));
    CHECK_EQUAL('i', read_strobe(&rig, AMPLE, true));
    WRITE(&rig, "!");
    read_strobe(&rig, AMPLE, true);
    FINISH(&rig, "address: 0x44 was read with no address set");

    rig = rig_on(panel_of("st7032", 16, 2), LCD_BUS_4BIT);
    strobe(&rig, AMPLE, false, 0x20);
    INSTRUCT(&rig, "\x28\xC5");
    CHECK_EQUAL(0x40, read_strobe(&rig, AMPLE, false));
    CHECK_EQUAL(0x50, read_strobe(&rig, 10 * LCD_US, false));
    FINISH(&rig, NULL);
}

static void test_reset_pin_restores_the_defaults(void) {
    struct rig rig = lit(panel_of("st7032", 4, 2));
    INSTRUCT(&rig, "\x39\x7F");
    WRITE(&rig, "old");
    drive(&rig, AMPLE, RESET, 0);
    INSTRUCT(&rig, "\x0C");
    drive(&rig, AMPLE, RESET, RESET);
    CHECK_EQUAL(32, field(&rig, "contrast").number);
    CHECK_EQUAL(false, field(&rig, "display").number);
    CHECK_EQUAL(' ', lcd_emu_text(rig.emulator)->codes[0][0]);
    FINISH(&rig, "reset: an instruction came while the reset pin was low");
}

int main(void) {
    test_lines_wrap_and_shift();
    test_four_rows();
    test_split_row();
    test_two_chips();
    test_three_rows_and_double_height();
    test_cgram();
    test_icons();
    test_v0_of_the_midas_sequences();
    test_normal_mode_has_one_table();
    test_reserved_and_forbidden();
    test_the_ends_of_ddram();
    test_reads();
    test_reset_pin_restores_the_defaults();
    return 0;
}
