/* The chips beside the display, driven with the bytes of their makers' own programs. */
#include <math.h>

#include "emulator_rig.h"

#define HZ 100000
#define SEND(rig, address, bytes) send_to(rig, address, (const uint8_t *)(bytes), sizeof(bytes) - 1)

static bool send_to(struct rig *rig, unsigned address, const uint8_t *bytes, size_t length) {
    bool answered = lcd_emulator_i2c(rig->emulator, rig->time, HZ, address, bytes, length);
    rig->time += lcd_emulator_i2c_duration(HZ, length);
    return answered;
}

/* Pairs of a register and its value, each in a message of its own. */
#define SET(rig, address, pairs) set_each(rig, address, (const uint8_t *)(pairs), sizeof(pairs) - 1)

static void set_each(struct rig *rig, unsigned address, const uint8_t *pairs, size_t length) {
    for (size_t i = 0; i < length; i += 2) {
        CHECK(send_to(rig, address, pairs + i, 2));
    }
}

static int get(struct rig *rig, unsigned address, uint8_t number) {
    uint8_t value;
    CHECK(send_to(rig, address, &number, 1));
    return lcd_emulator_i2c_read(rig->emulator, rig->time, HZ, address, &value, 1) ? value : -1;
}

static struct rig board_rig(const char *chip, enum lcd_bus bus, const char *board,
                            const char *version) {
    struct lcd_panel panel = panel_of(chip, 4, 2);
    struct lcd_wiring wiring = wiring_of(bus);
    struct lcd_emulator_options options = {.address = bus == LCD_BUS_EXPANDER ? 0x20 : 0};
    snprintf(panel.board, sizeof panel.board, "%s", board);
    snprintf(options.version, sizeof options.version, "%s", version);
    wiring.expander.chip = LCD_MCP23017;
    return rig_with(panel, wiring, options);
}

static struct rig i2c_board(const char *board, const char *version) {
    return board_rig("aip31068", LCD_BUS_I2C, board, version);
}

/* As 0xRRGGBB. */
static long colour(struct rig *rig) {
    struct lcd_emu_field field = state_of(rig, "color");
    return lround(255 * field.colour[0]) << 16 | lround(255 * field.colour[1]) << 8 |
           lround(255 * field.colour[2]);
}

static long brightness(struct rig *rig) {
    return lround(255 * state_of(rig, "brightness").number);
}

static void test_pca9633(void) {
    struct rig rig = i2c_board("grove-rgb", "v4");
    CHECK(!SEND(&rig, 0x30, "\x00\x07") && !SEND(&rig, 0x60, "\x00\x00"));
    SET(&rig, 0x62, "\x08\xFF\x01\x20\x04\x10\x03\x20\x02\x30");
    CHECK_EQUAL(0, colour(&rig)); /* still asleep */
    SET(&rig, 0x62, "\x00\x00");
    CHECK_EQUAL(0x102030, colour(&rig));
    CHECK_EQUAL(0x30, brightness(&rig));
    CHECK(SEND(&rig, 0x62, "\x82\x01\x02\x03"));
    CHECK_EQUAL(0x030201, colour(&rig));
    CHECK_EQUAL(0x03, get(&rig, 0x62, 0x04));
    lcd_emulator_power_cycle(rig.emulator, rig.time);
    CHECK_EQUAL(0, colour(&rig));
    CHECK(SEND(&rig, 0x62, "\x02\x01\x02"));
    FINISH(&rig, "framing: the PCA9633 got several values");
}

static void test_sgm31323(void) {
    struct rig rig = i2c_board("grove-rgb", "v5");
    CHECK(!SEND(&rig, 0x62, "\x00\x00"));
    SET(&rig, 0x30, "\x00\x07\x04\x15\x06\xBF\x07\x00\x08\x00");
    CHECK_EQUAL(0xFF0101, colour(&rig)); /* a current of 0 still glows */
    SET(&rig, 0x30, "\x04\x01");
    CHECK_EQUAL(0xFF0000, colour(&rig));
    CHECK(lcd_emulator_i2c(rig.emulator, rig.time, 400000, 0x30, (const uint8_t *)"\x00\x07", 2));
    rig.time += lcd_emulator_i2c_duration(400000, 2);
    CHECK(lcd_emulator_i2c(rig.emulator, rig.time, 400000, 0x30, (const uint8_t *)"\x04\x15", 2));
    CHECK_EQUAL(0, colour(&rig));
    FINISH(&rig, "reset: the SGM31323");
}

static void test_sn3193(void) {
    struct rig rig = i2c_board("waveshare1602", "");
    SET(&rig, 0x6B, "\x00\x20\x02\x00\x03\x00\x1D\x01\x04\x80");
    CHECK_EQUAL(0, brightness(&rig));
    SET(&rig, 0x6B, "\x07\x00");
    CHECK_EQUAL(0x80, brightness(&rig));
    CHECK_EQUAL(-1, get(&rig, 0x6B, 0x04));
    FINISH(&rig, NULL);
}

static void test_dfr0464(void) {
    struct rig rig = i2c_board("dfr0464", "v2");
    SET(&rig, 0x2D, "\x01\x10\x02\x20\x03\x30");
    CHECK_EQUAL(0x102030, colour(&rig));
    SET(&rig, 0x2D, "\x08\xFF");
    FINISH(&rig, "address: the DFR0464's light has no register 0x08");
}

static void test_sn3218(const char *board, long expected) {
    struct rig rig = board_rig("st7036", LCD_BUS_SPI, board, "");
    SET(&rig, 0x54, "\x00\x01");
    CHECK(SEND(&rig, 0x54, "\x13\x3F\x3F\x3F"));
    CHECK(SEND(&rig, 0x54,
               "\x01\x10\x20\x30\x10\x20\x30\x10\x20\x30\x10\x20\x30\x10\x20\x30\x10\x20\x30"));
    CHECK_EQUAL(0, colour(&rig));
    SET(&rig, 0x54, "\x16\xFF");
    CHECK_EQUAL(expected, colour(&rig));
    SET(&rig, 0x54, "\x17\xFF");
    CHECK_EQUAL(0, colour(&rig));
    FINISH(&rig, NULL);
}

static void test_touches_latch(void) {
    struct rig rig = board_rig("st7036", LCD_BUS_SPI, "dothat", "");
    unsigned addresses[LCD_EMULATOR_MAX_ADDRESSES];
    CHECK_EQUAL(2, lcd_emulator_addresses(rig.emulator, addresses));
    CHECK(addresses[0] == 0x54 && addresses[1] == 0x2C);
    CHECK_EQUAL(0x51, get(&rig, 0x2C, 0xFD));
    CHECK(lcd_emulator_press(rig.emulator, "select", true));
    CHECK(lcd_emulator_press(rig.emulator, "up", true));
    CHECK_EQUAL(0x10, get(&rig, 0x2C, 0x03));
    SET(&rig, 0x2C, "\x2A\x00");
    CHECK(lcd_emulator_press(rig.emulator, "select", false));
    CHECK_EQUAL(0x12, get(&rig, 0x2C, 0x03));
    SET(&rig, 0x2C, "\x00\x00");
    CHECK_EQUAL(0x02, get(&rig, 0x2C, 0x03));
    CHECK(!lcd_emulator_press(rig.emulator, "menu", true));
    FINISH(&rig, NULL);
}

/* D4 to D7 lie reversed on bits 4 to 1 of port B. Bit 0 keeps blue dark. */
static void stream_to_plate(struct rig *rig, bool data, const char *nibbles) {
    for (; *nibbles; nibbles++) {
        unsigned nibble = (unsigned)strtoul((char[]){*nibbles, '\0'}, NULL, 16), lines = 0x01;
        for (unsigned bit = 0; bit < 4; bit++) {
            lines |= (nibble >> bit & 1) << (4 - bit);
        }
        lines |= data ? 0x80 : 0;
        rig->time += AMPLE;
        CHECK(send_to(rig, 0x20,
                      (uint8_t[]){0x19, (uint8_t)lines, (uint8_t)(lines | 0x20), (uint8_t)lines},
                      4));
    }
}

static struct rig started_plate(const char *version) {
    struct rig rig = board_rig("hd44780", LCD_BUS_EXPANDER, "pi-plate", version);
    SET(&rig, 0x20, "\x15\x00\x0A\xA0\x0A\xE0\x1A\x01\x00\x1F\x10\x00");
    stream_to_plate(&rig, false, "3332280C0106");
    return rig;
}

static void test_pi_plate(void) {
    struct rig rig = started_plate("original");
    stream_to_plate(&rig, true, "6F6B");
    CHECK_LINE(&rig, 0, "ok  ");
    CHECK_EQUAL(0, state_of(&rig, "times_lit").number);
    SET(&rig, 0x20, "\x09\xA0");
    CHECK_EQUAL(0xFF0000, colour(&rig));
    SET(&rig, 0x20, "\x09\x60\x19\x00");
    CHECK_EQUAL(0x00FFFF, colour(&rig));
    CHECK_EQUAL(0x00, get(&rig, 0x20, 0x09) & 0x1F); /* with no pull-ups */
    SET(&rig, 0x20, "\x06\x1F");
    CHECK(lcd_emulator_press(rig.emulator, "up", true));
    CHECK_EQUAL(0x17, get(&rig, 0x20, 0x09) & 0x1F);
    SET(&rig, 0x20, "\x15\x00");
    CHECK_EQUAL(0x17, get(&rig, 0x20, 0x12) & 0x1F);
    SET(&rig, 0x20, "\x19\x00");
    FINISH(&rig, "address: the MCP23017 has no register 0x19");
}

static void test_the_clone_has_a_light_of_its_own(void) {
    struct rig rig = started_plate("clone");
    SET(&rig, 0x20, "\x09\xA0");
    CHECK(colour(&rig) == 0xFF0000 && brightness(&rig) == 0);
    SET(&rig, 0x20, "\x09\xC0");
    CHECK(colour(&rig) == 0 && brightness(&rig) == 255);
    FINISH(&rig, NULL);
}

static void test_bank_0(void) {
    struct rig rig = board_rig("hd44780", LCD_BUS_EXPANDER, "pi-plate", "");
    CHECK(SEND(&rig, 0x20, "\x00\x3F\x00")); /* outputs before their latches: a flash */
    CHECK_EQUAL(0xFFFFFF, colour(&rig));
    SET(&rig, 0x20, "\x0A\x20");
    CHECK(SEND(&rig, 0x20, "\x12\x00\x01\xC0")); /* with SEQOP: A, B, A */
    CHECK_EQUAL(0, colour(&rig));
    CHECK_EQUAL(1, state_of(&rig, "times_lit").number);
    FINISH(&rig, NULL);
}

static void test_noise_reaches_the_light_and_the_bank(void) {
    int lit = 0, in_bank_1 = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        struct rig rig = i2c_board("grove-rgb", "");
        lcd_emulator_scramble(rig.emulator, seed);
        lit += brightness(&rig) > 0;
        CHECK_EQUAL(0, state_of(&rig, "times_lit").number);
        FINISH(&rig, NULL);
        rig = started_plate("");
        lcd_emulator_scramble(rig.emulator, seed);
        in_bank_1 += get(&rig, 0x20, 0x05) >> 7;
        FINISH(&rig, NULL);
    }
    CHECK(lit > 10 && in_bank_1 > 5 && in_bank_1 < 35);
}

int main(void) {
    test_pca9633();
    test_sgm31323();
    test_sn3193();
    test_dfr0464();
    test_sn3218("dot3k", 0x102030);
    test_sn3218("dothat", 0x302010);
    test_touches_latch();
    test_pi_plate();
    test_the_clone_has_a_light_of_its_own();
    test_bank_0();
    test_noise_reaches_the_light_and_the_bank();
    return 0;
}
