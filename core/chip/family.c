#include "chip/family.h"

#include <stdlib.h>

enum { SECOND_LINE = 0x40 };

bool lcd_family_is(int byte, int opcode) {
    return byte >= opcode && byte < 2 * opcode;
}

static bool has_four_wires(const struct lcd_chip *chip) {
    return chip->bus == LCD_BUS_4BIT || chip->bus == LCD_BUS_EXPANDER;
}

int lcd_family_function(const struct lcd_chip *chip) {
    return LCD_FUNCTION_SET | (has_four_wires(chip) ? 0 : LCD_EIGHT_BITS);
}

int lcd_family_lines(const struct lcd_chip *chip) {
    bool one_line = chip->panel->rows == 1 && !chip->panel->split_row;
    return lcd_family_function(chip) | (one_line ? 0 : LCD_TWO_LINES);
}

void lcd_family_send_function(struct lcd_chip *chip, int byte, const int *values) {
    (void)values;
    chip->type->command(chip, lcd_family_function(chip) | byte);
}

void lcd_family_set_width(struct lcd_chip *chip, int function, uint64_t first_wait,
                          uint64_t later_wait) {
    /* The first strobe may complete any instruction that ends in 3, the slow home among them.
     * The next two make one function set in 4-bit mode, or two in 8-bit mode. */
    lcd_chip_put(chip, LCD_OP_STROBE, function | LCD_EIGHT_BITS, first_wait);
    lcd_chip_put(chip, LCD_OP_STROBE, function | LCD_EIGHT_BITS, later_wait);
    lcd_chip_put(chip, LCD_OP_STROBE, function | LCD_EIGHT_BITS, later_wait);
    if (has_four_wires(chip)) {
        lcd_chip_put(chip, LCD_OP_STROBE, function, later_wait);
    }
}

void lcd_family_command(struct lcd_chip *chip, int byte) {
    bool slow = byte < LCD_ENTRY_MODE;
    lcd_chip_put(chip, LCD_OP_COMMAND, byte,
                 lcd_chip_busy(chip, slow ? chip->timing.clear : chip->timing.execution));
    if (lcd_family_is(byte, LCD_FUNCTION_SET)) {
        chip->registers.function = byte;
    }
}

void lcd_family_seek(struct lcd_chip *chip, enum lcd_ram ram, int address) {
    chip->registers.cursor = LCD_UNKNOWN;
    if (ram == LCD_RAM_PICTURES) {
        chip->selected = chip->all_chips;
        chip->type->command(chip, LCD_CGRAM_ADDRESS | address);
        return;
    }
    int line_cells = chip->traits->line_cells;
    chip->selected = address < 2 * line_cells ? LCD_FIRST_CHIP : LCD_SECOND_CHIP;
    address %= 2 * line_cells;
    if (chip->registers.function & LCD_TWO_LINES && chip->panel->rows != 3 &&
        address >= line_cells) {
        address += SECOND_LINE - line_cells;
    }
    chip->type->command(chip, LCD_DDRAM_ADDRESS | address);
}

static void basic_command(struct lcd_chip *chip, uint8_t chips, int byte) {
    chip->selected = chips;
    if (chip->type->select_table) {
        chip->type->select_table(chip, LCD_BASIC_TABLE);
    }
    chip->type->command(chip, byte);
}

void lcd_family_begin(struct lcd_chip *chip, const struct lcd_modes *modes, bool cold) {
    if (cold) {
        basic_command(chip, chip->all_chips, LCD_CLEAR);
    }
    basic_command(chip, chip->all_chips, LCD_ENTRY_MODE | LCD_ENTRY_INCREMENT);
    /* At once, so that a healthy panel is back in its place before the eye can tell. */
    lcd_family_shift(chip, modes);
}

void lcd_family_shift(struct lcd_chip *chip, const struct lcd_modes *modes) {
    if (chip->registers.shift == LCD_UNKNOWN) {
        basic_command(chip, chip->all_chips, LCD_HOME);
        chip->registers.shift = 0;
        chip->registers.cursor = LCD_UNKNOWN;
    }
    int cells = modes->shift - chip->registers.shift;
    /* No datasheet says where the shift wraps at double height, so it is never taken round. */
    if (2 * abs(cells) > modes->line_length && modes->double_height == LCD_SINGLE_HEIGHT) {
        cells += cells > 0 ? -modes->line_length : modes->line_length;
    }
    for (int step = abs(cells) / chip->type->unit_bytes; step > 0; step--) {
        basic_command(chip, chip->all_chips,
                      LCD_SHIFT | LCD_SHIFT_DISPLAY | (cells < 0 ? LCD_SHIFT_RIGHT : 0));
    }
    chip->registers.shift = modes->shift;
}

static bool is_lit(const struct lcd_chip *chip, const struct lcd_modes *modes) {
    return modes->visible && (!modes->standby || chip->traits->true_standby);
}

static void control_display(struct lcd_chip *chip, const struct lcd_modes *modes,
                            bool only_changes) {
    bool resend = chip->display_doubted && !only_changes;
    bool on_second =
        chip->all_chips != LCD_FIRST_CHIP && modes->cursor >= 2 * chip->traits->line_cells;
    for (int index = 0; chip->all_chips >> index; index++) {
        int byte = LCD_DISPLAY_CONTROL | (is_lit(chip, modes) ? LCD_DISPLAY_ON : 0);
        if (index == on_second) {
            byte |=
                (modes->cursor_line ? LCD_CURSOR_ON : 0) | (modes->cursor_blink ? LCD_BLINK_ON : 0);
        }
        if (resend || byte != chip->display_control[index]) {
            basic_command(chip, (uint8_t)(1 << index), byte);
            chip->display_control[index] = (uint8_t)byte;
        }
    }
    chip->display_doubted &= !resend;
}

void lcd_family_hide(struct lcd_chip *chip, const struct lcd_modes *modes, bool only_changes) {
    if (!is_lit(chip, modes)) {
        control_display(chip, modes, only_changes);
    }
}

void lcd_family_show(struct lcd_chip *chip, const struct lcd_modes *modes, bool only_changes) {
    if ((modes->cursor_line || modes->cursor_blink) && chip->registers.cursor != modes->cursor) {
        chip->type->seek(chip, LCD_RAM_TEXT, modes->cursor / chip->type->unit_bytes);
        chip->registers.cursor = modes->cursor;
    }
    control_display(chip, modes, only_changes);
}

void lcd_family_before_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    (void)hurry;
    lcd_family_hide(chip, modes, false);
}

void lcd_family_after_writes(struct lcd_chip *chip, const struct lcd_modes *modes, bool hurry) {
    (void)hurry;
    lcd_family_shift(chip, modes);
    lcd_family_show(chip, modes, false);
}

const struct lcd_instruction lcd_family_instructions[] = {
    {.name = "function_set",
     .fields = {{"two lines", 3, 0}, {"tall font", 2, 0}},
     .send = lcd_family_send_function},
    {0},
};
