#include "emulator/chips/character_set.h"

#include "emulator/base/junk.h"

#define SECOND_LINE 0x40
#define CELLS 80

const struct lcd_emu_parallel_limits lcd_emu_character_bus[2] = {
    {1000, 450, 450, 0, 60, 20, 195, 10, 360}, {500, 230, 230, 0, 40, 10, 80, 10, 160}};

static const uint8_t address_masks[] = {
    [LCD_EMU_DDRAM] = 0x7F, [LCD_EMU_CGRAM] = 0x3F, [LCD_EMU_ICON_RAM] = 0x0F};

struct lcd_emu_layout lcd_emu_character_layout(const struct lcd_emu_controller *chip) {
    int lines = chip->registers.two_lines ? 2 : 1;
    return (struct lcd_emu_layout){
        .lines = lines, .line_length = CELLS / lines, .tall_row = -1, .rom = chip->panel->rom};
}

static int cell_in(const struct lcd_emu_layout *layout, const struct lcd_emu_registers *r) {
    if (r->ram != LCD_EMU_DDRAM) {
        return -1;
    }
    if (layout->lines != 2) {
        return r->address < layout->lines * layout->line_length ? r->address : -1;
    }
    int line = r->address / SECOND_LINE, column = r->address % SECOND_LINE;
    return column < layout->line_length ? line * layout->line_length + column : -1;
}

int lcd_emu_ddram_cell(const struct lcd_emu_controller *chip) {
    struct lcd_emu_layout layout = chip->kind->layout(chip);
    return cell_in(&layout, &chip->registers);
}

/* NULL where the address counter points at no RAM. */
static uint8_t *addressed_byte(struct lcd_emu_controller *chip) {
    if (chip->registers.ram == LCD_EMU_CGRAM) {
        return &chip->memory.cgram[chip->registers.address];
    }
    if (chip->registers.ram == LCD_EMU_ICON_RAM) {
        return (uint8_t *)chip->own_memory + chip->registers.address;
    }
    int cell = lcd_emu_ddram_cell(chip);
    return cell < 0 ? NULL : &chip->memory.ddram[cell];
}

/* No datasheet says where the counter goes after the last cell of three lines, or of one tall
 * line. There it runs on into addresses that cannot be written, so nobody comes to rely on it. */
static void step_address(struct lcd_emu_controller *chip, bool forward) {
    struct lcd_emu_registers *r = &chip->registers;
    struct lcd_emu_layout layout = chip->kind->layout(chip);
    int cell = cell_in(&layout, r), length = layout.line_length;
    int step = forward ? 1 : -1;
    if (cell >= 0 && layout.lines * length == CELLS) {
        cell = (cell + CELLS + step) % CELLS;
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

void lcd_emu_character_address(struct lcd_emu_controller *chip, enum lcd_emu_ram ram,
                               uint8_t bits) {
    lcd_emu_point_at(chip, ram, bits & address_masks[ram]);
    prefetch(chip);
}

const char *lcd_emu_character_execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    if (instruction & 0x80) {
        lcd_emu_character_address(chip, LCD_EMU_DDRAM, instruction);
        return "ddram_address";
    }
    if (instruction & 0x40) {
        lcd_emu_character_address(chip, LCD_EMU_CGRAM, instruction);
        return "cgram_address";
    }
    if (instruction & 0x20) {
        chip->registers.eight_bit = instruction & 0x10;
        chip->registers.two_lines = instruction & 0x08;
        return "function_set";
    }
    if (instruction < 0x10) {
        return lcd_emu_execute_common(chip, instruction);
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

void lcd_emu_character_write(struct lcd_emu_controller *chip, uint8_t byte) {
    const struct lcd_emu_registers *r = &chip->registers;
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

uint8_t lcd_emu_character_read(struct lcd_emu_controller *chip) {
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

void lcd_emu_character_scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    chip->registers.two_lines = lcd_emu_toss(seed);
    enum lcd_emu_ram ram = lcd_emu_toss(seed) ? LCD_EMU_CGRAM : LCD_EMU_DDRAM;
    lcd_emu_character_address(chip, ram, lcd_emu_junk(seed, 256));
}

void lcd_emu_character_describe(const struct lcd_emu_controller *chip,
                                struct lcd_emu_state *state) {
    struct lcd_emu_layout layout = chip->kind->layout(chip);
    lcd_emu_add_integer(state, "shift", chip->registers.shift % layout.line_length);
    lcd_emu_add_integer(state, "lines", layout.lines);
    if (layout.tall_row >= 0 && layout.lines == 3) {
        lcd_emu_add_field(state, "double_height", LCD_EMU_WORD)->word =
            layout.tall_row == 0 ? "top" : "bottom";
    } else {
        lcd_emu_add_flag(state, "double_height", layout.tall_row >= 0);
    }
}
