#include "emulator/chips/limits.h"

#define HIGH_SUPPLY_VOLTS 4.5

static struct lcd_emu_execution_times scaled_times(const struct lcd_emu_datasheet *sheet,
                                                   const struct lcd_emulator_options *options) {
    double scale = options->slowness > 0 ? options->slowness : 1;
    if (!options->fast) {
        scale = scale * sheet->table_khz / sheet->slowest_khz;
    }
    const struct lcd_emu_execution_times *times =
        options->fast && sheet->fast_times ? sheet->fast_times : &sheet->times;
    return (struct lcd_emu_execution_times){
        .instruction = (uint64_t)((double)times->instruction * scale),
        .data = (uint64_t)((double)times->data * scale),
        .home = (uint64_t)((double)times->home * scale),
        .clear = (uint64_t)((double)times->clear * scale),
        .instruction_to_data = (uint64_t)((double)times->instruction_to_data * scale),
    };
}

struct lcd_emu_limits lcd_emu_limits_for(const struct lcd_emu_datasheet *sheet, double vdd,
                                         const struct lcd_emulator_options *options) {
    int supply = vdd >= HIGH_SUPPLY_VOLTS;
    return (struct lcd_emu_limits){
        .times = scaled_times(sheet, options),
        .power_on = sheet->power_on[supply],
        .reset_pulse = sheet->reset_pulse,
        .after_reset = sheet->after_reset,
        .parallel = sheet->parallel[supply],
        .serial = sheet->serial ? sheet->serial[supply] : (struct lcd_emu_serial_limits){0},
        .i2c_hz = sheet->i2c_hz[supply],
    };
}
