/* The instructions of the HD44780, and those that the ST7032 and ST7036 add to them. */
#include "base/clock.h"
#include "emulator/controller.h"
#include "emulator/junk.h"

#define SECOND_LINE 0x40
#define FOLLOWER_SETTLING (200 * LCD_MS)
#define BOOSTER_MAX_VOLTS 3.5

static const uint8_t address_masks[] = {
    [LCD_EMU_DDRAM] = 0x7F, [LCD_EMU_CGRAM] = 0x3F, [LCD_EMU_ICON_RAM] = 0x0F};

bool lcd_emu_has_extensions(const struct lcd_panel *panel) {
    return panel->extended && (panel->controller == LCD_ST7032 || panel->controller == LCD_ST7036);
}

static bool three_line_glass(const struct lcd_emu_controller *chip) {
    return chip->panel->controller == LCD_ST7036 && chip->panel->rows == 3;
}

int lcd_emu_line_count(const struct lcd_emu_controller *chip) {
    if (!chip->registers.two_lines) {
        return 1;
    }
    return three_line_glass(chip) ? 3 : 2;
}

int lcd_emu_line_length(const struct lcd_emu_controller *chip) {
    int lines = lcd_emu_line_count(chip);
    if (lines == 3) {
        return 16;
    }
    return lines == 2 || chip->registers.double_height ? 40 : 80;
}

int lcd_emu_ddram_cell(const struct lcd_emu_controller *chip) {
    int address = chip->registers.address;
    int lines = lcd_emu_line_count(chip), length = lcd_emu_line_length(chip);
    if (chip->registers.ram != LCD_EMU_DDRAM) {
        return -1;
    }
    if (lines != 2) {
        return address < lines * length ? address : -1;
    }
    int column = address % SECOND_LINE;
    return column < length ? address / SECOND_LINE * length + column : -1;
}

double lcd_emu_follower_ratio(const struct lcd_emu_controller *chip) {
    static const double ratios[] = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
    return ratios[chip->registers.follower_step];
}

double lcd_emu_v0(const struct lcd_emu_controller *chip) {
    const struct lcd_emu_registers *r = &chip->registers;
    if (!r->follower) {
        return 0;
    }
    double vdd = chip->panel->vdd;
    double vout = r->booster ? 2 * vdd : vdd;
    double v0 = lcd_emu_follower_ratio(chip) * vdd * (r->contrast + 36) / 100;
    return v0 < vout ? v0 : vout;
}

/* NULL where the address counter points at no RAM. */
static uint8_t *addressed_byte(struct lcd_emu_controller *chip) {
    if (chip->registers.ram == LCD_EMU_CGRAM) {
        return &chip->memory.cgram[chip->registers.address];
    }
    if (chip->registers.ram == LCD_EMU_ICON_RAM) {
        return &chip->memory.icons[chip->registers.address];
    }
    int cell = lcd_emu_ddram_cell(chip);
    return cell < 0 ? NULL : &chip->memory.ddram[cell];
}

/* No datasheet says where the counter goes after the last cell of three lines, or of one tall
 * line. There it runs on into addresses that cannot be written, so nobody comes to rely on it. */
static void step_address(struct lcd_emu_controller *chip, bool forward) {
    struct lcd_emu_registers *r = &chip->registers;
    int cell = lcd_emu_ddram_cell(chip);
    int length = lcd_emu_line_length(chip), cells = lcd_emu_line_count(chip) * length;
    int step = forward ? 1 : -1;
    if (cell >= 0 && cells == 80) {
        cell = (cell + cells + step) % cells;
        r->address = (uint8_t)(cell / length * SECOND_LINE + cell % length);
    } else {
        r->address = (uint8_t)((r->address + step) & address_masks[r->ram]);
    }
}

static void prefetch(struct lcd_emu_controller *chip) {
    const uint8_t *byte = addressed_byte(chip);
    chip->registers.read_ready = true;
    if (byte) {
        chip->memory.data_register = *byte;
    }
}

static void set_address(struct lcd_emu_controller *chip, enum lcd_emu_ram ram, uint8_t bits) {
    lcd_emu_point_at(chip, ram, bits & address_masks[ram]);
    prefetch(chip);
}

/* Start-up passes through such modes, so one counts only when something else is done in it. */
static void judge_mode(struct lcd_emu_controller *chip, uint8_t byte) {
    struct lcd_emu_registers *r = &chip->registers;
    if (r->mode_judged || chip->intent == LCD_EMU_ACCIDENT) {
        return;
    }
    r->mode_judged = true;
    if (chip->panel->controller == LCD_ST7032 && r->table > 1) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, byte, "ran with function set's test bit on");
    } else if (r->table == 3) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, byte, "ran in instruction table 3");
    }
    if (three_line_glass(chip) && !r->two_lines) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, byte, "ran with N = 0 on three-line glass");
    } else if (!three_line_glass(chip) && r->two_lines && r->double_height) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, byte, "ran with N = 1 and DH = 1");
    }
}

static const char *function_set(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    r->eight_bit = instruction & 0x10;
    r->two_lines = instruction & 0x08;
    if (lcd_emu_has_extensions(chip->panel)) {
        r->double_height = instruction & 0x04;
        r->table = instruction & 0x03;
    }
    r->mode_judged = false;
    return "function_set";
}

static const char *execute_table_0(struct lcd_emu_controller *chip, uint8_t instruction) {
    if (instruction & 0x40) {
        set_address(chip, LCD_EMU_CGRAM, instruction);
        return "cgram_address";
    }
    bool right = instruction & 0x04;
    if (instruction & 0x08) {
        lcd_emu_shift_display(chip, !right);
        return "display_shift";
    }
    step_address(chip, right);
    prefetch(chip);
    return "cursor_shift";
}

static void set_bias(struct lcd_emu_controller *chip, uint8_t instruction) {
    chip->registers.quarter_bias = instruction & 0x08;
    if (chip->panel->controller == LCD_ST7032) {
        chip->registers.oscillator = instruction & 0x07;
    } else if ((instruction & 0x07) != (three_line_glass(chip) ? 0x05 : 0x04)) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction,
                      "must end in the bits 101 on three-line glass, and 100 on any other");
    }
}

static const char *execute_table_1(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    switch (instruction >> 4) {
    case 0x1:
        set_bias(chip, instruction);
        return "bias";
    case 0x4:
        set_address(chip, LCD_EMU_ICON_RAM, instruction);
        return "icon_address";
    case 0x5:
        r->icon_display = instruction & 0x08;
        r->booster = instruction & 0x04;
        r->contrast = (uint8_t)((instruction & 0x03) << 4 | (r->contrast & 0x0F));
        if (r->booster && chip->panel->vdd > BOOSTER_MAX_VOLTS) {
            lcd_emu_blame(chip, LCD_EMU_POWER, instruction, "turns the booster on above 3.5 V");
        }
        return "power";
    case 0x6:
        if (!r->follower) {
            r->follower_stable_at = chip->journal->now + FOLLOWER_SETTLING;
        }
        r->follower = instruction & 0x08;
        r->follower_step = instruction & 0x07;
        return "follower";
    default:
        r->contrast = (uint8_t)((r->contrast & 0x30) | (instruction & 0x0F));
        return "contrast";
    }
}

static const char *execute_table_2(struct lcd_emu_controller *chip, uint8_t instruction) {
    if (instruction & 0x40) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction, "is a test instruction in table 2");
        return "reserved";
    }
    chip->registers.tall_row_on_top = instruction & 0x08;
    return "double_height_position";
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    const struct lcd_emu_registers *r = &chip->registers;
    if (instruction >> 5 == 1) {
        return function_set(chip, instruction);
    }
    judge_mode(chip, instruction);
    if (instruction & 0x80) {
        set_address(chip, LCD_EMU_DDRAM, instruction);
        return "ddram_address";
    }
    if (instruction < 0x10) {
        bool was_on = r->display;
        const char *name = lcd_emu_execute_common(chip, instruction);
        if (r->display && !was_on && r->follower && chip->journal->now < r->follower_stable_at) {
            lcd_emu_blame(chip, LCD_EMU_POWER, instruction,
                          "turns the display on less than 200 ms after the follower");
        }
        return name;
    }
    switch (chip->panel->controller == LCD_ST7032 ? r->table & 1 : r->table) {
    case 0:
        return execute_table_0(chip, instruction);
    case 1:
        return execute_table_1(chip, instruction);
    case 2:
        return execute_table_2(chip, instruction);
    default:
        return "reserved";
    }
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    const struct lcd_emu_registers *r = &chip->registers;
    judge_mode(chip, byte);
    uint8_t *target = addressed_byte(chip);
    if (target) {
        *target = byte;
    } else {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, r->address, "is outside DDRAM, and data went there");
    }
    step_address(chip, r->increment);
    if (r->entry_shift && r->ram == LCD_EMU_DDRAM) {
        lcd_emu_shift_display(chip, r->increment);
    }
}

static uint8_t read_data(struct lcd_emu_controller *chip) {
    const struct lcd_emu_registers *r = &chip->registers;
    uint8_t byte = chip->memory.data_register;
    if (!r->read_ready) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, r->address, "was read with no address set before");
    } else if (!addressed_byte(chip)) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, r->address, "is outside DDRAM, and was read");
    }
    step_address(chip, r->increment);
    prefetch(chip);
    return byte;
}

static void reset(struct lcd_emu_controller *chip) {
    lcd_emu_clear(chip);
    chip->registers.oscillator = 4;
    chip->registers.contrast = 32;
    chip->registers.follower_step = 2;
}

static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct lcd_emu_registers *r = &chip->registers;
    bool extensions = lcd_emu_has_extensions(chip->panel);
    function_set(chip, (uint8_t)((r->eight_bit ? 0x10 : 0) | lcd_emu_junk(seed, 0x10)));
    r->mode_judged = true;
    enum lcd_emu_ram ram = lcd_emu_junk(seed, extensions ? 3 : 2);
    set_address(chip, ram, lcd_emu_junk(seed, 256));
    if (!extensions) {
        return;
    }
    r->quarter_bias = lcd_emu_toss(seed);
    r->icon_display = lcd_emu_toss(seed);
    r->booster = lcd_emu_toss(seed);
    r->follower = lcd_emu_toss(seed);
    r->follower_stable_at = 0;
    r->follower_step = lcd_emu_junk(seed, 8);
    r->contrast = lcd_emu_junk(seed, 64);
    if (chip->panel->controller == LCD_ST7032) {
        r->oscillator = lcd_emu_junk(seed, 8);
    } else {
        r->tall_row_on_top = lcd_emu_toss(seed);
    }
}

const struct lcd_emu_instruction_set lcd_emu_character_set = {
    .reset = reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = read_data,
};
