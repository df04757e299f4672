/* How each interface makes bytes of what is on its wires, and how it recovers from a cut. */
#include "emulator_rig.h"

#define HZ 100000

static struct rig character_rig(const char *controller, enum lcd_bus bus) {
    return rig_on(panel_of(controller, 4, 2), bus);
}

static void test_i2c_control_bytes(void) {
    struct rig rig = character_rig("st7032", LCD_BUS_I2C);
    CHECK(!lcd_emulator_i2c(rig.emulator, rig.time, HZ, 0x3F, (const uint8_t *)"\x40!", 2));
    I2C(&rig, HZ, "\x80\x38\x80\x0C\xC0H\x40i\x80");
    CHECK_LINE(&rig, 0, "HiÇ ");
    I2C(&rig, HZ, "\x38\x06");
    FINISH(&rig, "framing: 0x38 is no control byte");
}

static void test_spi_needs_its_select_and_mode(void) {
    struct rig rig = character_rig("st7036", LCD_BUS_SPI);
    lcd_emulator_spi(rig.emulator, rig.time, HZ, 0, (const uint8_t *)"\x38", 1);
    CHECK_EQUAL(0, rig.emulator->journal.executed);
    lcd_emulator_spi_select(rig.emulator, rig.time + AMPLE, false);
    for (unsigned mode = 0; mode < 4; mode++) {
        rig.time += AMPLE;
        lcd_emulator_spi(rig.emulator, rig.time, HZ, mode, (const uint8_t *)"\x38", 1);
        CHECK_EQUAL(mode < 2 ? mode : 2, lcd_emulator_violation_count(rig.emulator));
    }
    lcd_emulator_free(rig.emulator);
}

static void test_st7920_frames(void) {
    static const struct {
        const char *bytes, *violation;
    } cases[] = {
        {"\xFA\x40\x10\xF0\xF0\xF8\x80\x10", NULL},
        {"\xFA\x41", "framing: a nibble was not followed"},
        {"\xF9", "framing: a sync byte did not end"},
        {"\xFC", "framing: a sync byte asked to read"},
        {"\xF8\x30\xF8", "framing: a sync byte came between"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct rig rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_SPI);
        SPI(&rig, HZ, "\xF8\x30\x00");
        spi_bytes(&rig, HZ, (const uint8_t *)cases[i].bytes, strlen(cases[i].bytes));
        CHECK_EQUAL(cases[i].violation ? 1 : 4, rig.emulator->journal.executed);
        FINISH(&rig, cases[i].violation);
    }
}

static void test_st7920_select(void) {
    struct lcd_wiring wiring = {.bus = LCD_BUS_SPI, .pins = CS};
    for (int fault = 0; fault < 3; fault++) {
        struct rig rig =
            rig_with(panel_of("st7920", 16, 4), wiring, (struct lcd_emulator_options){0});
        drive(&rig, AMPLE, CS, CS);
        spi_bytes(&rig, HZ, (const uint8_t *)"\xF8\x30\x00", fault == 0 ? 2 : 3);
        drive(&rig, AMPLE, CS, 0);
        drive(&rig, AMPLE, CS, fault == 1 ? 0 : CS);
        if (fault > 0) {
            SPI(&rig, HZ, "\x30\x00");
        }
        FINISH(&rig, ((const char *[]){"framing: the chip was deselected", "framing: SPI ran while",
                                       "framing: bits came with no sync"})[fault]);
    }
    struct rig rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_SERIAL);
    drive(&rig, AMPLE, CS, CS);
    drive(&rig, AMPLE, CS, 0);
    drive(&rig, AMPLE, MOSI, MOSI);
    FINISH(&rig, "framing: the clock or data changed");
}

static void test_lines_that_change_with_e(void) {
    static const struct {
        uint32_t with_rise, with_fall;
        const char *violation;
    } cases[] = {{DATA(0x80), 0, NULL},
                 {RS, 0, "setup:"},
                 {0, DATA(0x80), "setup:"},
                 {0, RS, "hold: RS or R/W changed while E was high"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct rig rig = character_rig("hd44780", LCD_BUS_8BIT);
        INSTRUCT(&rig, "\x38");
        drive(&rig, AMPLE, E | cases[i].with_rise, ~rig.levels);
        drive(&rig, AMPLE, E | cases[i].with_fall, ~rig.levels);
        FINISH(&rig, cases[i].violation);
    }
}

static void test_parallel_mistakes(void) {
    struct rig rig = character_rig("hd44780", LCD_BUS_4BIT);
    strobe(&rig, AMPLE, false, 0x20);
    strobe(&rig, AMPLE, false, 0x40);
    strobe(&rig, AMPLE, true, 0x10);
    FINISH(&rig, "framing: RS or R/W differed");

    rig = character_rig("hd44780", LCD_BUS_8BIT);
    drive(&rig, AMPLE, RW, RW);
    drive(&rig, AMPLE, E, E);
    FINISH(&rig, "contention:");

    rig = character_rig("hd44780", LCD_BUS_8BIT);
    INSTRUCT(&rig, "\x38");
    lcd_emulator_release_pins(rig.emulator, rig.time, DATA(0xFF));
    drive(&rig, AMPLE, E, E);
    drive(&rig, AMPLE, E, 0);
    FINISH(&rig, "setup: nothing drove the data lines");
}

static struct rig backpack(bool mcp23008) {
    struct lcd_wiring wiring = wiring_of(LCD_BUS_EXPANDER);
    wiring.expander.chip = mcp23008 ? LCD_MCP23008 : LCD_PCF8574;
    wiring.expander.masks[LCD_PIN_RS] = 0x01;
    wiring.expander.masks[LCD_PIN_RW] = 0x02;
    wiring.expander.masks[LCD_PIN_E] = 0x04;
    wiring.expander.masks[LCD_PIN_BACKLIGHT] = 0x08;
    for (int line = 0; line < 4; line++) {
        wiring.expander.masks[LCD_PIN_D4 + line] = (uint8_t)(0x10 << line);
    }
    return rig_with(panel_of("hd44780", 4, 2), wiring, (struct lcd_emulator_options){0});
}

/* Nibble 2, display on, and "H", with the backlight off until the end. */
#define GREETING "\x20\x24\x20\x04\x00\xC4\xC0\x41\x45\x41\x85\x89"

static void test_backpacks(void) {
    struct rig rig = backpack(false);
    I2C(&rig, HZ, GREETING);
    CHECK_LINE(&rig, 0, "H   ");
    CHECK(lcd_emu_is_lit(&lcd_emu_dots(rig.emulator)->light));
    I2C(&rig, HZ, "\x81");
    CHECK(!lcd_emu_is_lit(&lcd_emu_dots(rig.emulator)->light));
    FINISH(&rig, NULL);

    rig = backpack(true);
    I2C(&rig, HZ, "\x05\x20");
    I2C(&rig, HZ, "\x09\x24\x20");
    CHECK_EQUAL(0, rig.emulator->journal.executed);
    I2C(&rig, HZ, "\x00\x00");
    I2C(&rig, HZ, "\x09" GREETING);
    CHECK_LINE(&rig, 0, "H   ");
    I2C(&rig, HZ, "\x0B\x00");
    FINISH(&rig, "address: the MCP23008 has no register");

    rig = backpack(true);
    I2C(&rig, HZ, "\x0A\x08\x00");
    CHECK(lcd_emu_is_lit(&lcd_emu_dots(rig.emulator)->light));
    FINISH(&rig, NULL);
}

static void restart_and_check(struct rig *rig) {
    bool st7920 = rig->emulator->kind->graphic;
    drive(rig, AMPLE, RS | RW | E | DATA(0xFF), 0);
    for (const char *nibble = st7920 ? "888322233332" : "3332"; *nibble; nibble++) {
        strobe(rig, AMPLE, false, (unsigned)(*nibble - '0') << 4);
    }
    if (st7920) {
        INSTRUCT(rig, "\x20\x24\x24\x03\x40\x02\x20\x0C\x01\x06");
    } else {
        INSTRUCT(rig, "\x28\x0C\x01\x06");
    }
    WRITE(rig, "ok");
    CHECK_LINE(rig, 0, "ok  ");
    FINISH(rig, NULL);
}

static void test_the_preambles_work_from_any_state(void) {
    for (size_t chip = 0; chip < COUNT(chips); chip++) {
        const char *controller = chips[chip];
        int between_nibbles = 0;
        for (uint64_t seed = 0; seed < 300; seed++) {
            struct rig rig = character_rig(controller, LCD_BUS_4BIT);
            lcd_emulator_scramble(rig.emulator, seed);
            between_nibbles += rig.emulator->strobes[0].half.held;
            restart_and_check(&rig);
        }
        CHECK(between_nibbles > 30 && between_nibbles < 150);
        for (unsigned cut = 0; cut < 64; cut++) {
            struct rig rig = character_rig(controller, LCD_BUS_4BIT);
            strobe(&rig, AMPLE, false, 0x30);
            strobe(&rig, AMPLE, false, 0x20);
            strobe(&rig, AMPLE, cut & 16, (cut & 15) << 4);
            drive(&rig, AMPLE, E, cut & 32 ? E : 0);
            lcd_emulator_interrupt(rig.emulator);
            restart_and_check(&rig);
        }
    }
}

static void test_a_cut_frame_is_excused_once(void) {
    struct rig rig = rig_on(panel_of("st7920", 4, 2), LCD_BUS_SPI);
    SPI(&rig, HZ, "\xF8\x30\x00\xFA\x40\x10\x40");
    lcd_emulator_interrupt(rig.emulator);
    SPI(&rig, HZ, "\xF8\x30\x00\x00\xC0\x00\x10");
    CHECK_LINE(&rig, 0, "    ");
    SPI(&rig, HZ, "\xFA\x40\xF8");
    FINISH(&rig, "framing: a sync byte came between");
}

static void test_the_journal_is_bounded(void) {
    static struct lcd_emu_entry log[LCD_EMU_LOG_ENTRIES];
    struct rig rig = character_rig("hd44780", LCD_BUS_8BIT);
    for (unsigned i = 0; i <= 10000; i++) {
        strobe(&rig, 10 * LCD_US, true, i & 0xFF);
    }
    const struct lcd_emu_journal *journal = &rig.emulator->journal;
    CHECK_EQUAL(8192, lcd_emu_copy_log(journal, log));
    CHECK_EQUAL(10000 & 0xFF, log[8191].byte);
    CHECK_EQUAL((10000 - 8191) & 0xFF, log[0].byte);
    CHECK_EQUAL(101, journal->violations.kept);
    CHECK(strcmp(journal->violations.messages[100], "and 9900 more") == 0);
    lcd_emulator_free(rig.emulator);
}

int main(void) {
    test_i2c_control_bytes();
    test_spi_needs_its_select_and_mode();
    test_st7920_frames();
    test_st7920_select();
    test_lines_that_change_with_e();
    test_parallel_mistakes();
    test_backpacks();
    test_the_preambles_work_from_any_state();
    test_a_cut_frame_is_excused_once();
    test_the_journal_is_bounded();
    return 0;
}
