#include "emulator/chips/st703x.h"

#include "emulator/base/junk.h"

#define FOLLOWER_SETTLING (200 * LCD_MS)
#define BOOSTER_MAX_VOLTS 3.5

const struct lcd_emu_parallel_limits lcd_emu_st703x_parallel[2] = {
    {400, 200, 200, 150, 20, 20, 100, 40, 500}, {280, 120, 120, 130, 20, 20, 80, 20, 400}};
const struct lcd_emu_serial_limits lcd_emu_st703x_serial[2] = {
    {200, 20, 160, 10, 250, 10, 10, 20, 350}, {100, 20, 120, 10, 150, 10, 20, 20, 200}};

struct lcd_emu_layout lcd_emu_st703x_layout(const struct lcd_emu_controller *chip) {
    const struct lcd_emu_st703x *own = chip->own_registers;
    struct lcd_emu_layout layout = lcd_emu_character_layout(chip);
    if (own->double_height) {
        layout.line_length = 40;
        layout.tall_row = 0;
    }
    return layout;
}

bool lcd_emu_st703x_mode_is_due(struct lcd_emu_controller *chip) {
    struct lcd_emu_st703x *own = chip->own_registers;
    if (own->mode_judged || chip->intent == LCD_EMU_ACCIDENT) {
        return false;
    }
    own->mode_judged = true;
    return true;
}

/* Start-up sets the booster before the follower, so the pair counts once the glass is used. */
static void judge_power(struct lcd_emu_controller *chip, uint8_t byte) {
    struct lcd_emu_st703x *own = chip->own_registers;
    if (!own->power_judged && own->booster && !own->follower) {
        lcd_emu_blame(chip, LCD_EMU_POWER, byte, "ran with the booster on and the follower off");
    }
    own->power_judged = true;
}

static void set_power(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_st703x *own = chip->own_registers;
    own->icon_display = instruction & 0x08;
    own->booster = instruction & 0x04;
    own->contrast = (uint8_t)((instruction & 0x03) << 4 | (own->contrast & 0x0F));
    own->power_judged = chip->intent == LCD_EMU_ACCIDENT;
    if (own->booster && chip->panel->vdd > BOOSTER_MAX_VOLTS) {
        lcd_emu_blame(chip, LCD_EMU_POWER, instruction, "turns the booster on above 3.5 V");
    }
}

static void set_follower(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_st703x *own = chip->own_registers;
    if (!own->follower) {
        own->follower_stable_at = chip->journal->now + FOLLOWER_SETTLING;
    }
    own->follower = instruction & 0x08;
    own->follower_step = instruction & 0x07;
    own->power_judged = chip->intent == LCD_EMU_ACCIDENT;
}

static const char *execute_table_1(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_st703x *own = chip->own_registers;
    switch (instruction >> 4) {
    case 0x1:
        own->quarter_bias = instruction & 0x08;
        return "bias";
    case 0x4:
        lcd_emu_character_address(chip, LCD_EMU_ICON_RAM, instruction);
        return "icon_address";
    case 0x5:
        set_power(chip, instruction);
        return "power";
    case 0x6:
        set_follower(chip, instruction);
        return "follower";
    default:
        own->contrast = (uint8_t)((own->contrast & 0x30) | (instruction & 0x0F));
        return "contrast";
    }
}

static void judge_display_on(struct lcd_emu_controller *chip, uint8_t instruction) {
    const struct lcd_emu_st703x *own = chip->own_registers;
    judge_power(chip, instruction);
    if (!chip->registers.display && own->follower && chip->journal->now < own->follower_stable_at) {
        lcd_emu_blame(chip, LCD_EMU_POWER, instruction,
                      "turns the display on less than 200 ms after the follower");
    }
}

const char *lcd_emu_st703x_execute(struct lcd_emu_controller *chip, uint8_t instruction,
                                   bool table_1) {
    struct lcd_emu_st703x *own = chip->own_registers;
    if (table_1 && lcd_emu_st703x_depends_on_table(instruction)) {
        return execute_table_1(chip, instruction);
    }
    if (lcd_emu_is_function_set(instruction) && chip->panel->extended) {
        own->double_height = instruction & 0x04;
        own->table = instruction & 0x03;
    }
    if (lcd_emu_is_function_set(instruction)) {
        own->mode_judged = false;
    } else if ((instruction & 0xFC) == 0x0C) {
        judge_display_on(chip, instruction);
    }
    return lcd_emu_character_execute(chip, instruction);
}

void lcd_emu_st703x_write(struct lcd_emu_controller *chip, uint8_t byte) {
    judge_power(chip, byte);
    lcd_emu_character_write(chip, byte);
}

void lcd_emu_st703x_reset(struct lcd_emu_controller *chip) {
    struct lcd_emu_st703x *own = chip->own_registers;
    lcd_emu_clear(chip);
    own->contrast = 32;
    own->follower_step = 2;
}

void lcd_emu_st703x_scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct lcd_emu_st703x *own = chip->own_registers;
    lcd_emu_character_scramble(chip, seed);
    own->mode_judged = true;
    own->power_judged = true;
    if (!chip->panel->extended) {
        return;
    }
    if (lcd_emu_junk(seed, 3) == 0) {
        lcd_emu_character_address(chip, LCD_EMU_ICON_RAM, lcd_emu_junk(seed, 256));
    }
    own->double_height = lcd_emu_toss(seed);
    own->table = lcd_emu_junk(seed, 4);
    own->quarter_bias = lcd_emu_toss(seed);
    own->icon_display = lcd_emu_toss(seed);
    own->booster = lcd_emu_toss(seed);
    own->follower = lcd_emu_toss(seed);
    own->follower_stable_at = 0;
    own->follower_step = lcd_emu_junk(seed, 8);
    own->contrast = lcd_emu_junk(seed, 64);
}

static void describe_voltage(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    static const double ratios[] = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
    const struct lcd_emu_st703x *own = chip->own_registers;
    double vdd = chip->panel->vdd, ratio = ratios[own->follower_step];
    double vout = own->booster ? 2 * vdd : vdd;
    double v0 = own->follower ? ratio * vdd * (own->contrast + 36) / 100 : 0;
    lcd_emu_add_real(state, "ratio", ratio);
    lcd_emu_add_real(state, "v0", v0 < vout ? v0 : vout);
}

static void describe_icons(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const uint8_t *ram = chip->own_memory;
    struct lcd_emu_field *icons = lcd_emu_add_field(state, "icons", LCD_EMU_SET);
    for (int bit = 0; bit < LCD_EMU_ICONS; bit++) {
        int segment = chip->panel->reverse_segments ? LCD_EMU_ICONS - 1 - bit : bit;
        if (ram[bit / 5] & 0x10 >> bit % 5) {
            icons->members[segment / 8] |= (uint8_t)(1 << segment % 8);
        }
    }
}

void lcd_emu_st703x_describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const struct lcd_emu_st703x *own = chip->own_registers;
    lcd_emu_character_describe(chip, state);
    if (!chip->panel->extended) {
        return;
    }
    lcd_emu_add_integer(state, "table", own->table);
    lcd_emu_add_integer(state, "contrast", own->contrast);
    lcd_emu_add_flag(state, "booster", own->booster);
    lcd_emu_add_flag(state, "follower", own->follower);
    lcd_emu_add_integer(state, "bias", own->quarter_bias ? 4 : 5);
    lcd_emu_add_flag(state, "icon_display", own->icon_display);
    describe_voltage(chip, state);
    describe_icons(chip, state);
}
