/* A host for the emulator's tests, with a clock and pins that the test moves by hand. */
#ifndef LCD_SPEC_EMULATOR_RIG_H
#define LCD_SPEC_EMULATOR_RIG_H

#include <string.h>

#include "base/clock.h"
#include "check.h"
#include "emulator/emulator.h"
#include "emulator/show/look.h"
#include "emulator/wires/module.h"

#define RS LCD_BIT(LCD_PIN_RS)
#define RW LCD_BIT(LCD_PIN_RW)
#define E LCD_BIT(LCD_PIN_E)
#define E2 LCD_BIT(LCD_PIN_E2)
#define CS LCD_BIT(LCD_PIN_CS)
#define SCLK LCD_BIT(LCD_PIN_SCLK)
#define MOSI LCD_BIT(LCD_PIN_MOSI)
#define RESET LCD_BIT(LCD_PIN_RESET)
#define DATA(byte) ((uint32_t)(byte) << LCD_PIN_D0)

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define AMPLE (3 * LCD_MS)

struct rig {
    struct lcd_emulator *emulator;
    uint64_t time;
    uint32_t levels, enable;
};

/* Those that share a power-on time and the 3 3 3 2 of a restart. */
static const char *const chips[] = {"st7032", "st7036", "st7920", "hd44780"};

static inline bool is_chip(const char *chip, const char *name) {
    return strcmp(chip, name) == 0;
}

static inline struct lcd_panel panel_of(const char *chip, int cols, int rows) {
    bool st7920 = is_chip(chip, "st7920");
    enum lcd_rom small_rom = strncmp(chip, "st703", 5) == 0 ? LCD_ROM_ST703X : LCD_ROM_A00;
    struct lcd_panel panel = {.cols = cols,
                              .rows = rows,
                              .width = st7920 ? 8 * cols : 0,
                              .height = st7920 ? 16 * rows : 0,
                              .rom = st7920 ? LCD_ROM_GB2312 : small_rom,
                              .cgram_slots = st7920 ? 4 : 8,
                              .first_rom_code = 16,
                              .extended = true,
                              .vdd = 3.3};
    snprintf(panel.chip, sizeof panel.chip, "%s", chip);
    return panel;
}

static inline struct lcd_wiring wiring_of(enum lcd_bus bus) {
    static const uint32_t pins[] = {[LCD_BUS_SPI] = RS | RESET,
                                    [LCD_BUS_SERIAL] = RS | RESET | CS | SCLK | MOSI,
                                    [LCD_BUS_4BIT] = RS | RW | E | E2 | RESET | DATA(0xF0),
                                    [LCD_BUS_8BIT] = RS | RW | E | E2 | RESET | DATA(0xFF)};
    return (struct lcd_wiring){
        .bus = bus, .address = 0x3E, .pins = pins[bus], .idle_levels = RESET};
}

/* The rig starts once the chip's own reset is over. */
static inline struct rig rig_with(struct lcd_panel panel, struct lcd_wiring wiring,
                                  struct lcd_emulator_options options) {
    struct rig rig = {
        .emulator = lcd_emulator_new(&panel, &wiring, &options), .time = 50 * LCD_MS, .enable = E};
    CHECK(rig.emulator);
    rig.levels = rig.emulator->levels;
    return rig;
}

static inline struct rig rig_on(struct lcd_panel panel, enum lcd_bus bus) {
    return rig_with(panel, wiring_of(bus), (struct lcd_emulator_options){0});
}

static inline void drive(struct rig *rig, uint64_t after, uint32_t pins, uint32_t levels) {
    rig->time += after;
    rig->levels = (rig->levels & ~pins) | (levels & pins);
    lcd_emulator_set_pins(rig->emulator, rig->time, pins, rig->levels);
}

/* Latches exactly `after` the present time, which must be 10 us or more. */
static inline void strobe(struct rig *rig, uint64_t after, bool data, unsigned lines) {
    drive(rig, after - 2 * LCD_US, RS | RW | DATA(0xFF), (data ? RS : 0) | DATA(lines));
    drive(rig, LCD_US, rig->enable, rig->enable);
    drive(rig, LCD_US, rig->enable, 0);
}

static inline unsigned read_strobe(struct rig *rig, uint64_t after, bool data) {
    lcd_emulator_release_pins(rig->emulator, rig->time + LCD_US, DATA(0xFF));
    drive(rig, after - 2 * LCD_US, RS | RW, (data ? RS : 0) | RW);
    drive(rig, 2 * LCD_US, E, E);
    uint32_t levels = lcd_emulator_read_pins(rig->emulator, rig->time + LCD_US);
    drive(rig, 2 * LCD_US, E, 0);
    return levels >> LCD_PIN_D0;
}

/* These two take a string of bytes, and leave the clock at the end of the traffic. */
#define SPI(rig, hz, bytes) spi_bytes(rig, hz, (const uint8_t *)(bytes), sizeof(bytes) - 1)
#define I2C(rig, hz, bytes) i2c_bytes(rig, hz, (const uint8_t *)(bytes), sizeof(bytes) - 1)

static inline void spi_bytes(struct rig *rig, uint32_t hz, const uint8_t *bytes, size_t length) {
    rig->time += AMPLE;
    lcd_emulator_spi_select(rig->emulator, rig->time, false);
    rig->time = lcd_emulator_spi(rig->emulator, rig->time, hz, 0, bytes, length);
    lcd_emulator_spi_select(rig->emulator, rig->time, true);
}

static inline void i2c_bytes(struct rig *rig, uint32_t hz, const uint8_t *bytes, size_t length) {
    CHECK(lcd_emulator_i2c(rig->emulator, rig->time + AMPLE, hz, 0x3E, bytes, length));
    rig->time += AMPLE + lcd_emulator_i2c_duration(hz, length);
}

/* Writes a string of bytes over a parallel bus, at leisure. */
#define INSTRUCT(rig, bytes) send_bytes(rig, false, bytes, sizeof(bytes) - 1)
#define WRITE(rig, bytes) send_bytes(rig, true, bytes, sizeof(bytes) - 1)

static inline void send_bytes(struct rig *rig, bool data, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        strobe(rig, AMPLE, data, (uint8_t)bytes[i]);
        if (rig->emulator->bus == LCD_BUS_4BIT) {
            strobe(rig, 10 * LCD_US, data, (uint8_t)((uint8_t)bytes[i] << 4));
        }
    }
}

#define CHECK_LINE(rig, row, text)                                                                 \
    check_text(text, lcd_emu_text((rig)->emulator)->lines[row], __FILE__, __LINE__)

static inline void check_text(const char *expected, const char *actual, const char *file,
                              int line) {
    if (strcmp(expected, actual) != 0) {
        fprintf(stderr, "%s:%d: got \"%s\", not \"%s\"\n", file, line, actual, expected);
        exit(EXIT_FAILURE);
    }
}

static inline bool dot(struct rig *rig, int x, int y) {
    return lcd_emu_dots(rig->emulator)->dots[y][x] & LCD_EMU_INK;
}

static inline struct lcd_emu_field state_of(struct rig *rig, const char *name) {
    struct lcd_emu_state state;
    lcd_emu_state(rig->emulator, 0, &state);
    int index = 0;
    while (index < state.field_count && strcmp(state.fields[index].name, name) != 0) {
        index++;
    }
    CHECK(index < state.field_count);
    return state.fields[index];
}

/* Ends a rig. With NULL it must have seen no violation; else exactly one, which starts so. */
#define FINISH(rig, start) finish_rig(rig, start, __FILE__, __LINE__)

static inline void finish_rig(struct rig *rig, const char *start, const char *file, int line) {
    const struct lcd_emu_violations *violations = &rig->emulator->journal.violations;
    bool expected = start ? violations->total == 1 &&
                                strncmp(violations->messages[0], start, strlen(start)) == 0
                          : violations->total == 0;
    for (size_t i = 0; !expected && i < violations->kept; i++) {
        fprintf(stderr, "%s\n", violations->messages[i]);
    }
    check_true(expected, start ? start : "no violation", file, line);
    lcd_emulator_free(rig->emulator);
}

#endif
