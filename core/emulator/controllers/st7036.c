/* The ST7036: three instruction tables, and glass with up to three lines. */
#include "emulator/base/junk.h"
#include "emulator/chips/st703x.h"

struct registers {
    struct lcd_emu_st703x shared;
    bool tall_row_on_top;
};

static bool three_line_glass(const struct lcd_emu_controller *chip) {
    return chip->panel->rows == 3;
}

static struct lcd_emu_layout layout(const struct lcd_emu_controller *chip) {
    const struct registers *own = chip->own_registers;
    struct lcd_emu_layout found = lcd_emu_st703x_layout(chip);
    if (three_line_glass(chip) && chip->registers.two_lines) {
        found.lines = 3;
        found.line_length = 16;
        found.tall_row = own->shared.double_height ? !own->tall_row_on_top : -1;
    }
    return found;
}

static void judge_mode(struct lcd_emu_controller *chip, uint8_t byte) {
    const struct registers *own = chip->own_registers;
    bool two_lines = chip->registers.two_lines;
    if (!lcd_emu_st703x_mode_is_due(chip)) {
        return;
    }
    if (own->shared.table == 3) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, byte, "ran in instruction table 3");
    }
    if (three_line_glass(chip) && !two_lines) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, byte, "ran with N = 0 on three-line glass");
    } else if (!three_line_glass(chip) && two_lines && own->shared.double_height) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, byte, "ran with N = 1 and DH = 1");
    }
}

static const char *execute_table_2(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    if (instruction & 0x40) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction, "is a test instruction in table 2");
        return "reserved";
    }
    own->tall_row_on_top = instruction & 0x08;
    return "double_height_position";
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    uint8_t table = ((const struct registers *)chip->own_registers)->shared.table;
    if (!lcd_emu_is_function_set(instruction)) {
        judge_mode(chip, instruction);
    }
    if (table > 1 && lcd_emu_st703x_depends_on_table(instruction)) {
        return table == 2 ? execute_table_2(chip, instruction) : "reserved";
    }
    bool sets_bias = table == 1 && instruction >> 4 == 1;
    if (sets_bias && (instruction & 0x07) != (three_line_glass(chip) ? 0x05 : 0x04)) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction,
                      "must end in the bits 101 on three-line glass, and 100 on any other");
    }
    return lcd_emu_st703x_execute(chip, instruction, table == 1);
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    judge_mode(chip, byte);
    lcd_emu_st703x_write(chip, byte);
}

static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct registers *own = chip->own_registers;
    lcd_emu_st703x_scramble(chip, seed);
    own->tall_row_on_top = lcd_emu_toss(seed);
}

/* Below 4.5 V the clock must also stay low for 2.5 us, which 300 kHz just leaves room for. */
static const struct lcd_emu_datasheet datasheet = {LCD_EMU_ST703X_DATASHEET,
                                                   .i2c_hz = {300000, 400000}};

const struct lcd_emu_kind lcd_emu_st7036 = {
    .name = "st7036",
    .datasheet = &datasheet,
    .own_registers_size = sizeof(struct registers),
    .own_memory_size = LCD_EMU_ICON_BYTES,
    .reset = lcd_emu_st703x_reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = lcd_emu_character_read,
    .layout = layout,
    .describe = lcd_emu_st703x_describe,
    .read_glass = lcd_emu_read_character_glass,
    .paint_glass = lcd_emu_paint_character_glass,
};
