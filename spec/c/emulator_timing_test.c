/* Every limit, from both sides: traffic exactly on it passes, and a nanosecond less is reported.
 * The figures are the datasheets'. */
#include "emulator_rig.h"

static void test_execution_times(unsigned short_by) {
    static const struct {
        const char *controller;
        uint8_t instruction;
        bool then_data;
        uint64_t time;
        struct lcd_emulator_options options;
    } cases[] = {
        {"st7032", 0x06, true, 28554, {0}},
        {"st7032", 0x01, true, 1172571, {0}},
        {"st7036", 0x02, false, 1172571, {0}},
        {"st7036", 0x06, false, 26300, {.fast = true}},
        {"st7032", 0x01, false, 1080000, {.fast = true}},
        {"hd44780", 0x06, true, 52578, {0}},
        {"hd44780", 0x02, true, 2160000, {0}},
        {"hd44780", 0x06, true, 37000, {.fast = true}},
        {"hd44780", 0x01, true, 1520000, {.fast = true}},
        {"hd44780", 0x06, true, 105157, {.slowness = 2}},
        {"st7920", 0x06, true, 82723, {0}},
        {"st7920", 0x02, false, 82723, {0}},
        {"st7920", 0x01, false, 1838297, {0}},
        {"st7920", 0x06, false, 20000, {.fast = true}},
        {"st7920", 0x06, true, 45000, {.fast = true}},
        {"st7920", 0x01, true, 1600000, {.fast = true}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct rig rig = rig_with(panel_of(cases[i].controller, 16, 2), wiring_of(LCD_BUS_8BIT),
                                  cases[i].options);
        strobe(&rig, AMPLE, false, cases[i].instruction);
        strobe(&rig, cases[i].time - short_by, cases[i].then_data, 0x80);
        CHECK_EQUAL(2, rig.emulator->journal.executed);
        FINISH(&rig, short_by ? "busy:" : NULL);
    }
}

static void test_the_first_nibble_must_wait_too(unsigned short_by) {
    struct rig rig = rig_on(panel_of("hd44780", 16, 2), LCD_BUS_4BIT);
    strobe(&rig, AMPLE, false, 0x20);
    strobe(&rig, 52578 - short_by, false, 0x20);
    strobe(&rig, 10 * LCD_US, false, 0x80);
    FINISH(&rig, short_by ? "busy:" : NULL);
}

static void test_power_on(unsigned short_by) {
    for (size_t chip = 0; chip < COUNT(chips); chip++) {
        const char *controller = chips[chip];
        struct rig rig = rig_on(panel_of(controller, 16, 2), LCD_BUS_8BIT);
        lcd_emulator_power_cycle(rig.emulator, rig.time);
        strobe(&rig, 40 * LCD_MS - short_by, false, 0x30);
        FINISH(&rig, short_by ? "reset:" : NULL);
    }
}

static void test_reset_pin(unsigned short_by) {
    struct rig rig = rig_on(panel_of("st7032", 16, 2), LCD_BUS_8BIT);
    drive(&rig, 0, RESET, 0);
    drive(&rig, 100 * LCD_US - short_by, RESET, RESET);
    FINISH(&rig, short_by ? "pulse: the reset pulse" : NULL);

    rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_8BIT);
    drive(&rig, 0, RESET, 0);
    drive(&rig, 10 * LCD_US - short_by, RESET, RESET);
    FINISH(&rig, short_by ? "pulse: the reset pulse" : NULL);

    rig = rig_on(panel_of("st7036", 16, 2), LCD_BUS_8BIT);
    drive(&rig, 0, RESET, 0);
    drive(&rig, AMPLE, RESET, RESET);
    strobe(&rig, 40 * LCD_MS - short_by, false, 0x38);
    FINISH(&rig, short_by ? "reset:" : NULL);
}

static void test_follower_settles(unsigned short_by) {
    struct rig rig = rig_on(panel_of("st7032", 16, 2), LCD_BUS_8BIT);
    INSTRUCT(&rig, "\x39\x6C");
    strobe(&rig, 200 * LCD_MS - short_by, false, 0x0C);
    FINISH(&rig, short_by ? "power:" : NULL);
}

/* An edge on `pins` so long after the one before; LIMIT stands for the time under test. */
struct edge {
    uint32_t pins, after;
};
#define LIMIT UINT32_MAX
#define SLOW 5000

struct pin_case {
    const char *violation;
    struct edge edges[6];
    uint32_t limits[3][2]; /* ST703x, ST7920, HD44780; at 3.3 V and at 5 V. 0: none */
};

static void run_pin_case(const struct pin_case *each, enum lcd_bus bus,
                         void (*prepare)(struct rig *), unsigned short_by) {
    for (size_t chip = 0; chip < COUNT(chips); chip++) {
        const char *controller = chips[chip];
        for (int supply = 0; supply < 2; supply++) {
            uint32_t limit = each->limits[chip == 0 ? 0 : chip - 1][supply];
            if (limit == 0) {
                continue;
            }
            struct lcd_panel panel = panel_of(controller, 16, 2);
            panel.vdd = supply ? 5 : 3.3;
            struct rig rig = rig_on(panel, bus);
            prepare(&rig);
            for (const struct edge *edge = each->edges; edge->pins; edge++) {
                drive(&rig, edge->after == LIMIT ? limit - short_by : edge->after, edge->pins,
                      ~rig.levels);
            }
            FINISH(&rig, short_by ? each->violation : NULL);
        }
    }
}

static void prepare_parallel(struct rig *rig) {
    strobe(rig, AMPLE, false, 0x30);
    rig->time += AMPLE;
}

static void test_parallel_pins(unsigned short_by) {
    static const struct pin_case cases[] = {
        {"pulse: the high time", {{E, SLOW}, {E, LIMIT}}, {{200, 120}, {160, 140}, {450, 230}}},
        {"pulse: the low time", {{E, SLOW}, {E, SLOW}, {E, LIMIT}}, {{150, 130}}},
        /* The cycle, less the pulse. */
        {"pulse: the cycle", {{E, SLOW}, {E, 200}, {E, LIMIT}}, {{200, 0}, {1600, 1000}}},
        {"pulse: the cycle", {{E, SLOW}, {E, 120}, {E, LIMIT}}, {{0, 160}}},
        {"pulse: the cycle", {{E, SLOW}, {E, 450}, {E, LIMIT}}, {{0}, {0}, {550, 50}}},
        {"setup: the time from RS", {{RS, SLOW}, {E, LIMIT}}, {{20, 20}, {10, 10}, {60, 40}}},
        {"hold:", {{E, SLOW}, {E, SLOW}, {RS, LIMIT}}, {{20, 20}, {20, 20}, {20, 10}}},
        {"hold:", {{E, SLOW}, {E, SLOW}, {DATA(1), LIMIT}}, {{40, 20}, {20, 20}, {10, 10}}},
        {"setup: the time from data",
         {{E, SLOW}, {DATA(1), SLOW}, {E, LIMIT}},
         {{100, 80}, {40, 40}, {195, 80}}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_pin_case(&cases[i], LCD_BUS_8BIT, prepare_parallel, short_by);
    }
}

static void test_reading(unsigned short_by) {
    static const uint32_t access[] = {500, 500, 260, 360};
    for (size_t chip = 0; chip < COUNT(chips); chip++) {
        const char *controller = chips[chip];
        struct rig rig = rig_on(panel_of(controller, 16, 2), LCD_BUS_8BIT);
        lcd_emulator_release_pins(rig.emulator, rig.time, DATA(0xFF));
        drive(&rig, SLOW, RW, RW);
        drive(&rig, SLOW, E, E);
        lcd_emulator_read_pins(rig.emulator, rig.time + access[chip] - short_by);
        FINISH(&rig, short_by ? "setup: the time from the rise of E" : NULL);
    }
    struct rig rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_8BIT);
    lcd_emulator_release_pins(rig.emulator, rig.time, DATA(0xFF));
    drive(&rig, SLOW, RW, RW);
    drive(&rig, SLOW, E, E);
    drive(&rig, 320 - short_by, E, 0);
    FINISH(&rig, short_by ? "pulse: the high time" : NULL);
}

/* Leaves the chip selected, one clock short of a whole byte. */
static void prepare_serial(struct rig *rig) {
    bool framed = rig->emulator->kind->graphic;
    uint32_t bits = framed ? 0xF83000 : 0x30;
    drive(rig, SLOW, CS, ~rig->levels);
    for (int bit = framed ? 23 : 7; bit > 0; bit--) {
        drive(rig, SLOW, MOSI, bits >> bit & 1 ? MOSI : 0);
        drive(rig, SLOW, SCLK, SCLK);
        drive(rig, SLOW, SCLK, 0);
    }
}

static void prepare_nothing(struct rig *rig) {
    rig->time += SLOW;
}

static void test_serial_pins(unsigned short_by) {
    static const struct pin_case cases[] = {
        {"pulse: the clock's high", {{SCLK, SLOW}, {SCLK, LIMIT}}, {{20, 20}, {300, 200}}},
        {"pulse: the clock's low", {{SCLK, LIMIT}}, {{160, 120}, {300, 200}}},
        {"clock:", {{SCLK, SLOW}, {SCLK, 20}, {SCLK, LIMIT}}, {{180, 0}}},
        {"setup: the time from data",
         {{SCLK, SLOW}, {SCLK, SLOW}, {MOSI, SLOW}, {SCLK, LIMIT}},
         {{10, 10}, {40, 40}}},
        {"hold: the time from the clock to new",
         {{SCLK, SLOW}, {MOSI, LIMIT}},
         {{10, 20}, {40, 40}}},
        {"hold: the time from the clock to des",
         {{SCLK, SLOW}, {CS, LIMIT}},
         {{350, 200}, {60, 60}}},
        {"setup: the time from RS", {{RS, SLOW}, {SCLK, LIMIT}}, {{10, 10}}},
        {"hold: the time from the eighth", {{SCLK, SLOW}, {RS, LIMIT}}, {{250, 150}}},
    };
    static const struct pin_case select = {
        "setup: the time from select", {{CS, SLOW}, {SCLK, LIMIT}}, {{20, 20}, {60, 60}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        run_pin_case(&cases[i], LCD_BUS_SERIAL, prepare_serial, short_by);
    }
    run_pin_case(&select, LCD_BUS_SERIAL, prepare_nothing, short_by);
}

static void test_bus_clocks(unsigned over_by) {
    struct rig rig = rig_on(panel_of("st7036", 16, 2), LCD_BUS_SPI);
    SPI(&rig, 3125000 + over_by, "\x38");
    FINISH(&rig, over_by ? "clock:" : NULL);

    rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_SPI);
    SPI(&rig, 1666666 + over_by, "\xF8\x30\x00");
    FINISH(&rig, over_by ? "clock:" : NULL);

    rig = rig_on(panel_of("st7032", 16, 2), LCD_BUS_I2C);
    I2C(&rig, 400000 + over_by, "\x00\x38");
    FINISH(&rig, over_by ? "clock:" : NULL);
}

/* Nine clocks a byte on I2C, eight on SPI, and sixteen in an ST7920's frame. */
static void test_the_bus_clock_can_pace(unsigned over_by) {
    struct rig rig = rig_on(panel_of("st7032", 16, 2), LCD_BUS_I2C);
    I2C(&rig, 315000 + 1000 * over_by, "\x40Hi");
    FINISH(&rig, over_by ? "busy:" : NULL);

    rig = rig_on(panel_of("st7036", 16, 2), LCD_BUS_SPI);
    SPI(&rig, 280000 + 1000 * over_by, "\x38\x06");
    FINISH(&rig, over_by ? "busy:" : NULL);

    rig = rig_on(panel_of("st7920", 16, 4), LCD_BUS_SPI);
    SPI(&rig, 193000 + 1000 * over_by, "\xF8\x30\x00\x00\x60");
    FINISH(&rig, over_by ? "busy:" : NULL);
}

int main(void) {
    for (unsigned beyond = 0; beyond <= 1; beyond++) {
        test_execution_times(beyond);
        test_the_first_nibble_must_wait_too(beyond);
        test_power_on(beyond);
        test_reset_pin(beyond);
        test_follower_settles(beyond);
        test_parallel_pins(beyond);
        test_reading(beyond);
        test_serial_pins(beyond);
        test_bus_clocks(beyond);
        test_the_bus_clock_can_pace(beyond);
    }
    return 0;
}
