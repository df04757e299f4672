/* The least times that a chip needs, in nanoseconds. */
#ifndef LCD_EMULATOR_CHIPS_LIMITS_H
#define LCD_EMULATOR_CHIPS_LIMITS_H

#include "emulator/base/options.h"

struct lcd_emu_execution_times {
    uint64_t instruction, data, home, clear;
    uint64_t instruction_to_data; /* where that needs more than `instruction` */
};

struct lcd_emu_parallel_limits {
    uint32_t cycle, high, high_to_read, low;
    uint32_t address_setup, address_hold, data_setup, data_hold, access;
};

struct lcd_emu_serial_limits {
    uint32_t period, high, low;
    uint32_t rs_setup, rs_hold, data_setup, data_hold, select_setup, select_hold;
};

/* Each pair holds the figures for a supply below 4.5 V, then those from 4.5 V up. */
struct lcd_emu_datasheet {
    struct lcd_emu_execution_times times; /* at `table_khz` */
    uint32_t table_khz, slowest_khz;
    const struct lcd_emu_execution_times *fast_times; /* NULL: those of the table */
    uint32_t power_on[2];
    uint32_t reset_pulse, after_reset;              /* 0 on a chip with no reset pin */
    const struct lcd_emu_parallel_limits *parallel; /* a pair */
    const struct lcd_emu_serial_limits *serial;     /* a pair, or NULL */
    uint32_t i2c_hz[2];                             /* 0 on a chip with no I2C of its own */
};

struct lcd_emu_limits {
    struct lcd_emu_execution_times times;
    uint32_t power_on, reset_pulse, after_reset;
    struct lcd_emu_parallel_limits parallel;
    struct lcd_emu_serial_limits serial;
    uint32_t i2c_hz;
};

struct lcd_emu_limits lcd_emu_limits_for(const struct lcd_emu_datasheet *sheet, double vdd,
                                         const struct lcd_emulator_options *options);

#endif
