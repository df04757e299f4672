/* The ST7032: two instruction tables, and an oscillator that can be tuned. */
#include "emulator/base/junk.h"
#include "emulator/chips/st703x.h"

struct registers {
    struct lcd_emu_st703x shared;
    uint8_t oscillator;
};

static void judge_mode(struct lcd_emu_controller *chip, uint8_t byte) {
    const struct registers *own = chip->own_registers;
    if (!lcd_emu_st703x_mode_is_due(chip)) {
        return;
    }
    if (own->shared.table > 1) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, byte, "ran with function set's test bit on");
    }
    if (chip->registers.two_lines && own->shared.double_height) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, byte, "ran with N = 1 and DH = 1");
    }
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    bool table_1 = own->shared.table & 1;
    if (!lcd_emu_is_function_set(instruction)) {
        judge_mode(chip, instruction);
    }
    if (table_1 && instruction >> 4 == 1) {
        own->oscillator = instruction & 0x07;
    }
    return lcd_emu_st703x_execute(chip, instruction, table_1);
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    judge_mode(chip, byte);
    lcd_emu_st703x_write(chip, byte);
}

static void reset(struct lcd_emu_controller *chip) {
    struct registers *own = chip->own_registers;
    lcd_emu_st703x_reset(chip);
    own->oscillator = 4;
}

static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct registers *own = chip->own_registers;
    lcd_emu_st703x_scramble(chip, seed);
    own->oscillator = lcd_emu_junk(seed, 8);
}

static void describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const struct registers *own = chip->own_registers;
    lcd_emu_st703x_describe(chip, state);
    if (chip->panel->extended) {
        lcd_emu_add_integer(state, "oscillator", own->oscillator);
    }
}

static const struct lcd_emu_datasheet datasheet = {LCD_EMU_ST703X_DATASHEET,
                                                   .i2c_hz = {400000, 400000}};

const struct lcd_emu_kind lcd_emu_st7032 = {
    .name = "st7032",
    .datasheet = &datasheet,
    .own_registers_size = sizeof(struct registers),
    .own_memory_size = LCD_EMU_ICON_BYTES,
    .reset = reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = lcd_emu_character_read,
    .layout = lcd_emu_st703x_layout,
    .describe = describe,
    .read_glass = lcd_emu_read_character_glass,
    .paint_glass = lcd_emu_paint_character_glass,
};
