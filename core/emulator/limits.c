#include "emulator/limits.h"

#include "base/clock.h"

#define HIGH_SUPPLY_VOLTS 4.5

/* Each pair of rows is the AC characteristics below 4.5 V, then from 4.5 V up, with the columns in
 * the order of the struct's fields. */
struct datasheet {
    uint32_t instruction, home, clear; /* at `table_khz` */
    uint32_t table_khz, slowest_khz;
    uint32_t power_on[2], reset_pulse, after_reset;
    struct lcd_emu_parallel_limits parallel[2];
    struct lcd_emu_serial_limits serial[2];
};

static const struct datasheet st703x = {
    .instruction = 26300,
    .home = 1080 * LCD_US,
    .clear = 1080 * LCD_US,
    .table_khz = 380,
    .slowest_khz = 350,
    .power_on = {40 * LCD_MS, 40 * LCD_MS},
    .reset_pulse = 100 * LCD_US,
    .after_reset = 40 * LCD_MS, /* as in Sitronix's start-up programs */
    .parallel = {{400, 200, 200, 150, 20, 20, 100, 40, 500},
                 {280, 120, 120, 130, 20, 20, 80, 20, 400}},
    .serial = {{200, 20, 160, 10, 250, 10, 10, 20, 350}, {100, 20, 120, 10, 150, 10, 20, 20, 200}},
};

static const struct datasheet st7920 = {
    .instruction = 72 * LCD_US,
    .home = 72 * LCD_US,
    .clear = 1600 * LCD_US,
    .table_khz = 540,
    .slowest_khz = 470,
    .power_on = {40 * LCD_MS, 40 * LCD_MS},
    .reset_pulse = 10 * LCD_US,
    .parallel = {{1800, 160, 320, 0, 10, 20, 40, 20, 260},
                 {1200, 140, 140, 0, 10, 20, 40, 20, 100}},
    .serial = {{600, 300, 300, 0, 0, 40, 40, 60, 60}, {400, 200, 200, 0, 0, 40, 40, 60, 60}},
};

static const struct datasheet hd44780 = {
    .instruction = 37 * LCD_US,
    .home = 1520 * LCD_US,
    .clear = 1520 * LCD_US, /* the table leaves this blank */
    .table_khz = 270,
    .slowest_khz = 190,
    .power_on = {40 * LCD_MS, 15 * LCD_MS},
    .parallel = {{1000, 450, 450, 0, 60, 20, 195, 10, 360},
                 {500, 230, 230, 0, 40, 10, 80, 10, 160}},
};

/* Not from the datasheet: the waits with which Klipper drives the ST7920. */
#define ST7920_FAST_BYTE (20 * LCD_US)
#define ST7920_FAST_INSTRUCTION_TO_DATA (45 * LCD_US)

struct lcd_emu_limits lcd_emu_limits_for(const struct lcd_panel *panel,
                                         const struct lcd_emulator_options *options) {
    const struct datasheet *sheet = panel->controller == LCD_ST7920    ? &st7920
                                    : panel->controller == LCD_HD44780 ? &hd44780
                                                                       : &st703x;
    double scale = options->slowness > 0 ? options->slowness : 1;
    if (!options->fast) {
        scale = scale * sheet->table_khz / sheet->slowest_khz;
    }
    bool field_times = options->fast && sheet == &st7920;
    uint32_t byte = field_times ? ST7920_FAST_BYTE : sheet->instruction;
    uint32_t to_data = field_times ? ST7920_FAST_INSTRUCTION_TO_DATA : byte;
    int supply = panel->vdd >= HIGH_SUPPLY_VOLTS;
    return (struct lcd_emu_limits){
        .instruction = (uint64_t)(byte * scale),
        .instruction_to_data = (uint64_t)(to_data * scale),
        .home = (uint64_t)((field_times ? byte : sheet->home) * scale),
        .clear = (uint64_t)(sheet->clear * scale),
        .power_on = sheet->power_on[supply],
        .reset_pulse = sheet->reset_pulse,
        .after_reset = sheet->after_reset,
        .parallel = sheet->parallel[supply],
        .serial = sheet->serial[supply],
    };
}
