/* Where one controller differs from its relatives. */
#include "emulator_rig.h"

/* Hexadecimal digits, with spaces for the reader. */
static void send_nibbles(struct rig *rig, const char *nibbles) {
    for (; *nibbles; nibbles += 1 + strspn(nibbles + 1, " ")) {
        unsigned nibble = (unsigned)strtoul((char[]){*nibbles, '\0'}, NULL, 16);
        strobe(rig, 3 * AMPLE, false, nibble << 4);
    }
}

static void test_aip31068(void) {
    struct rig rig = rig_on(panel_of("aip31068", 4, 2), LCD_BUS_I2C);
    I2C(&rig, 100000, "\x80\x28\x80\x0C\x80\x06");
    I2C(&rig, 100000, "\x40okay");
    CHECK_LINE(&rig, 0, "okay");
    FINISH(&rig, NULL);

    rig = rig_on(panel_of("aip31068", 4, 2), LCD_BUS_I2C);
    I2C(&rig, 400000, "\xC0o\xC0k");
    FINISH(&rig, "busy: data came 45.00 us after data, which takes 61.1");

    rig = rig_on(panel_of("aip31068", 4, 2), LCD_BUS_I2C);
    uint8_t byte;
    CHECK(!lcd_emulator_i2c_read(rig.emulator, rig.time, 100000, 0x3E, &byte, 1));
    FINISH(&rig, "forbidden: the controller was read");
}

static void test_i2c_clock(const char *chip, double vdd, uint32_t hz, const char *violation) {
    struct lcd_panel panel = panel_of(chip, 4, 2);
    panel.vdd = vdd;
    struct rig rig = rig_on(panel, LCD_BUS_I2C);
    I2C(&rig, hz, "\x80\x38");
    FINISH(&rig, violation);
}

static void test_booster(const char *instructions, const char *violation) {
    struct rig rig = rig_on(panel_of("st7032", 4, 2), LCD_BUS_8BIT);
    send_bytes(&rig, false, instructions, strlen(instructions));
    rig.time += 200 * LCD_MS;
    INSTRUCT(&rig, "\x38\x0C");
    WRITE(&rig, "ok");
    FINISH(&rig, violation);
}

static void test_st7920_on_four_lines(const char *nibbles, const char *violation) {
    struct rig rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_4BIT);
    send_nibbles(&rig, nibbles);
    CHECK_EQUAL(4, state_of(&rig, "bits").number);
    FINISH(&rig, violation);
}

static void test_busy_flag_of_a_slow_clone(void) {
    struct rig rig = rig_with(panel_of("hd44780", 4, 2), wiring_of(LCD_BUS_8BIT),
                              (struct lcd_emulator_options){.slowness = 10});
    INSTRUCT(&rig, "\x85");
    CHECK_EQUAL(0x85, read_strobe(&rig, 520 * LCD_US, false));
    CHECK_EQUAL(0x05, read_strobe(&rig, 10 * LCD_US, false));
    lcd_emulator_stick_busy_flag(rig.emulator, true);
    CHECK_EQUAL(0x85, read_strobe(&rig, LCD_SECOND, false));
    FINISH(&rig, NULL);
}

/* Resynchronise, choose the font with the display off, power on, display on, clear, increment. */
#define WS0010_START(font) "00000 22" font "08 2" font "17 0C 01 06"

static struct rig oled(void) {
    struct rig rig = rig_on(panel_of("ws0010", 4, 2), LCD_BUS_4BIT);
    rig.time = 500 * LCD_MS;
    return rig;
}

static void test_ws0010_starts_from_any_state(void) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct rig rig = oled();
        if (seed > 0) {
            lcd_emulator_scramble(rig.emulator, seed);
        }
        send_nibbles(&rig, WS0010_START("A"));
        WRITE(&rig, "\xE0o");
        CHECK_LINE(&rig, 0, "Дo  ");
        FINISH(&rig, NULL);
    }
}

static void test_ws0010_after_power_on(void) {
    struct rig rig = oled();
    send_nibbles(&rig, "00000 228 0C 83");
    WRITE(&rig, "ab");
    CHECK_LINE(&rig, 0, "    ");
    send_nibbles(&rig, "17 BF");
    CHECK_LINE(&rig, 0, "  ba");
    WRITE(&rig, "z"); /* the 64th cell of the row */
    send_nibbles(&rig, "1C");
    CHECK_LINE(&rig, 0, "z  b");
    FINISH(&rig, NULL);

    rig = oled();
    rig.time -= AMPLE + 1;
    strobe(&rig, AMPLE, false, 0);
    FINISH(&rig, "reset:");
}

static void test_ws0010_is_no_hd44780(void) {
    struct rig rig = oled();
    send_nibbles(&rig, WS0010_START("8"));
    WRITE(&rig, "top");
    send_nibbles(&rig, "33");
    CHECK_LINE(&rig, 1, "top ");
    send_nibbles(&rig, "00000228");
    CHECK_LINE(&rig, 0, "top ");
    FINISH(&rig, "forbidden: 0x33 leaves 4-bit mode");

    rig = oled();
    send_nibbles(&rig, WS0010_START("8") "8");
    lcd_emulator_interrupt(rig.emulator);
    send_nibbles(&rig, "3332 28");
    CHECK(rig.emulator->strobes[0].half.held); /* still a nibble out of step */
    lcd_emulator_free(rig.emulator);
}

static void test_ws0010_mistake(const char *nibbles, const char *violation) {
    struct rig rig = oled();
    send_nibbles(&rig, WS0010_START("8"));
    send_nibbles(&rig, nibbles);
    FINISH(&rig, violation);
}

static void test_ws0010_clear(unsigned short_by) {
    struct rig rig = oled();
    send_nibbles(&rig, "00000 228 01");
    strobe(&rig, 6200 * LCD_US - short_by, false, 0x80);
    FINISH(&rig, short_by ? "busy:" : NULL);
}

int main(void) {
    test_aip31068();
    test_i2c_clock("st7036", 3.3, 300000, NULL);
    test_i2c_clock("st7036", 3.3, 300001, "clock:");
    test_i2c_clock("st7036", 4.5, 400000, NULL);
    test_i2c_clock("st7032", 3.3, 400000, NULL);
    test_i2c_clock("aip31068", 5, 400001, "clock:");
    test_booster("\x39\x56\x6C", NULL);
    test_booster("\x39\x56\x6C\x64\x52", NULL);
    test_booster("\x39\x56\x64", "power: 0x0C ran with the booster on and the follower off");
    test_st7920_on_four_lines("2", "forbidden: 0x2F changes DL and RE");
    test_st7920_on_four_lines("3332 3332", "forbidden: 0x33 changes DL and RE");
    test_st7920_on_four_lines("888322233332 888322233332 20 888322233332", NULL);
    test_busy_flag_of_a_slow_clone();
    test_ws0010_starts_from_any_state();
    test_ws0010_after_power_on();
    test_ws0010_is_no_hd44780();
    test_ws0010_mistake("2A", "forbidden: 0x2A changes the font table while the display is on");
    test_ws0010_mistake("082B", "forbidden: 0x2B picks font table 1 or 3");
    test_ws0010_clear(0);
    test_ws0010_clear(1);
    return 0;
}
