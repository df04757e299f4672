/* The least times that a chip needs, in nanoseconds. */
#ifndef LCD_EMULATOR_LIMITS_H
#define LCD_EMULATOR_LIMITS_H

#include "emulator/emulator.h"

struct lcd_emu_parallel_limits {
    uint32_t cycle, high, high_to_read, low;
    uint32_t address_setup, address_hold, data_setup, data_hold, access;
};

struct lcd_emu_serial_limits {
    uint32_t period, high, low;
    uint32_t rs_setup, rs_hold, data_setup, data_hold, select_setup, select_hold;
};

struct lcd_emu_limits {
    uint64_t instruction, instruction_to_data, home, clear;
    uint32_t power_on, reset_pulse, after_reset;
    struct lcd_emu_parallel_limits parallel;
    struct lcd_emu_serial_limits serial;
};

struct lcd_emu_limits lcd_emu_limits_for(const struct lcd_panel *panel,
                                         const struct lcd_emulator_options *options);

#endif
