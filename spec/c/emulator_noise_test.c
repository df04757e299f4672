/* Random traffic on every interface, for the sanitizers: whatever comes, the emulator stays within
 * its memory and its glass stays readable. */
#include <utf8proc.h>

#include "emulator/base/junk.h"
#include "emulator/base/state.h"
#include "emulator_rig.h"

static void send_noise(struct rig *rig, uint64_t *seed) {
    uint8_t bytes[8];
    uint32_t levels;
    lcd_emu_fill_junk(seed, bytes, sizeof bytes);
    lcd_emu_fill_junk(seed, &levels, sizeof levels);
    drive(rig, bytes[0], UINT32_MAX, levels | (bytes[1] ? RESET : 0));
    lcd_emulator_read_pins(rig->emulator, rig->time);
    if (rig->emulator->bus == LCD_BUS_I2C) {
        i2c_bytes(rig, 100000, bytes, sizeof bytes);
    } else if (rig->emulator->bus == LCD_BUS_SPI) {
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] &= i == 0 ? 0xFA : 0xF0;
        }
        bytes[0] |= 0xF8;
        spi_bytes(rig, 100000, bytes, sizeof bytes);
    }
}

static void check_readable(struct rig *rig) {
    const struct lcd_panel *panel = &rig->emulator->panel;
    const struct lcd_emu_text *text = lcd_emu_text(rig->emulator);
    for (int row = 0; row < text->rows; row++) {
        int characters = 0;
        for (const char *rest = text->lines[row]; *rest; characters++) {
            utf8proc_int32_t character;
            utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)rest, -1, &character);
            CHECK(length > 0 && character >= ' ');
            rest += length;
        }
        CHECK(characters <= panel->cols);
        CHECK(characters >= panel->cols / (is_chip(panel->chip, "st7920") ? 2 : 1));
    }
    struct lcd_emu_state state;
    lcd_emu_state(rig->emulator, 0, &state);
    CHECK_EQUAL(panel->cgram_slots, state.slots);
}

static void send_noise_to_registers(struct rig *rig, unsigned address, uint64_t *seed) {
    uint8_t bytes[40];
    lcd_emu_fill_junk(seed, bytes, sizeof bytes);
    bytes[0] &= lcd_emu_toss(seed) ? 0xFF : 0x1F;
    size_t length = lcd_emu_junk(seed, sizeof bytes);
    CHECK(lcd_emulator_i2c(rig->emulator, rig->time, 400000, address, bytes, length));
    rig->time += AMPLE;
    lcd_emulator_i2c_read(rig->emulator, rig->time, 400000, address, bytes, length);
    double brightness = state_of(rig, "brightness").number;
    CHECK(brightness >= 0 && brightness <= 1);
}

static void test_board(const char *board, const char *version) {
    struct lcd_panel panel = panel_of("hd44780", 16, 2);
    struct lcd_wiring wiring = wiring_of(LCD_BUS_EXPANDER);
    struct lcd_emulator_options options = {0};
    snprintf(panel.board, sizeof panel.board, "%s", board);
    snprintf(options.version, sizeof options.version, "%s", version);
    wiring.expander.chip = LCD_MCP23017;
    struct rig rig = rig_with(panel, wiring, options);
    unsigned addresses[LCD_EMULATOR_MAX_ADDRESSES];
    size_t count = lcd_emulator_addresses(rig.emulator, addresses);
    uint64_t seed = 1;
    for (size_t step = 0; step < 1000; step++) {
        send_noise_to_registers(&rig, addresses[step % count], &seed);
    }
    check_readable(&rig);
    lcd_emulator_free(rig.emulator);
}

int main(void) {
    test_board("grove-rgb", "v4");
    test_board("grove-rgb", "v5");
    test_board("dfr0464", "v2");
    test_board("waveshare1602", "");
    test_board("pi-plate", "clone");
    test_board("dothat", "");
    const struct lcd_panel panels[] = {
        panel_of("st7032", 16, 2),  panel_of("st7036", 8, 1),    panel_of("st7036", 16, 3),
        panel_of("hd44780", 20, 4), panel_of("hd44780", 40, 4),  panel_of("st7920", 16, 4),
        panel_of("st7920", 32, 2),  panel_of("aip31068", 16, 2), panel_of("ws0010", 20, 4)};
    static const enum lcd_bus buses[] = {LCD_BUS_I2C, LCD_BUS_SPI, LCD_BUS_4BIT, LCD_BUS_8BIT};
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT(panels) * COUNT(buses); i++) {
        struct rig rig = rig_on(panels[i / COUNT(buses)], buses[i % COUNT(buses)]);
        for (int round = 0; round < 50; round++) {
            lcd_emulator_scramble(rig.emulator, seed);
            for (int step = 0; step < 100; step++) {
                send_noise(&rig, &seed);
            }
            check_readable(&rig);
        }
        CHECK(lcd_emu_dots(rig.emulator)->width > 0);
        CHECK(rig.emulator->journal.executed > 100);
        lcd_emulator_free(rig.emulator);
    }
    return 0;
}
