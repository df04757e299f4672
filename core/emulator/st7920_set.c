/* The basic and extended instructions of the ST7920. Its RAM is addressed in words of two bytes. */
#include "emulator/controller.h"
#include "emulator/junk.h"

static unsigned address_mask(enum lcd_emu_ram ram) {
    return ram == LCD_EMU_GDRAM ? 0x0F : 0x3F;
}

static void step_address(struct lcd_emu_registers *r, bool forward) {
    r->address = (uint8_t)((r->address + (forward ? 1U : ~0U)) & address_mask(r->ram));
}

/* Moves on to the next byte as well. */
static uint8_t *take_addressed_byte(struct lcd_emu_controller *chip) {
    struct lcd_emu_registers *r = &chip->registers;
    uint8_t *ram = r->ram == LCD_EMU_GDRAM   ? chip->memory.gdram[r->gdram_row]
                   : r->ram == LCD_EMU_CGRAM ? chip->memory.cgram
                                             : chip->memory.ddram;
    uint8_t *byte = &ram[2 * r->address + r->second_byte];
    if (r->second_byte) {
        step_address(r, r->increment);
    }
    r->second_byte = !r->second_byte;
    return byte;
}

static void set_address(struct lcd_emu_controller *chip, enum lcd_emu_ram ram,
                        uint8_t instruction) {
    if (ram != LCD_EMU_CGRAM && (instruction & 0x7F) > address_mask(ram)) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, instruction, "is past the end of the RAM");
    }
    lcd_emu_point_at(chip, ram, instruction & address_mask(ram));
}

/* G belongs to the extended function set, so it latches only while RE stays 1. A host that cannot
 * know G may still enter that set safely, by giving the same G bit as just before. */
static const char *function_set(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    bool eight_bit = instruction & 0x10, extended = instruction & 0x04, g_bit = instruction & 0x02;
    if (extended != r->extended && chip->intent == LCD_EMU_MEANT && !chip->disturbed) {
        if (eight_bit != r->eight_bit) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "changes DL and RE together");
        } else if (extended && g_bit != r->graphics && g_bit != r->last_g_bit) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "changes RE and G together");
        }
    }
    if (extended && r->extended) {
        r->graphics = g_bit;
    }
    r->eight_bit = eight_bit;
    r->extended = extended;
    r->last_g_bit = g_bit;
    return "function_set";
}

static const char *execute_basic(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    if (instruction & 0x80) {
        set_address(chip, LCD_EMU_DDRAM, instruction);
        return "ddram_address";
    }
    if (instruction & 0x40) {
        if (r->scroll_selected) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "addresses CGRAM while SR is 1");
        } else {
            set_address(chip, LCD_EMU_CGRAM, instruction);
        }
        return "cgram_address";
    }
    if (instruction < 0x10) {
        return lcd_emu_execute_common(chip, instruction);
    }
    if (instruction & 0x08) {
        lcd_emu_shift_display(chip, !(instruction & 0x04));
        return "display_shift";
    }
    step_address(r, instruction & 0x04);
    return "cursor_shift";
}

static const char *address_gdram(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    r->awaiting_column = !r->awaiting_column;
    if (!r->awaiting_column) {
        set_address(chip, LCD_EMU_GDRAM, instruction);
        return "gdram_column";
    }
    if (instruction & 0x40) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, instruction, "is past the last row of GDRAM");
    }
    r->gdram_row = instruction % LCD_EMU_GDRAM_ROWS;
    return "gdram_row";
}

static const char *execute_extended(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    if (instruction & 0x80) {
        return address_gdram(chip, instruction);
    }
    if (instruction & 0x40) {
        if (r->scroll_selected) {
            r->scroll = instruction & 0x3F;
        } else {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "scrolls while SR is 0");
        }
        return "scroll_address";
    }
    if (instruction >= 0x08 || instruction == 0) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction, "is not in the extended set");
        return "reserved";
    }
    if (instruction & 0x04) {
        r->reversed_lines ^= (uint8_t)(1 << (instruction & 0x03));
        return "reverse";
    }
    if (instruction & 0x02) {
        r->scroll_selected = instruction & 0x01;
        return "scroll_select";
    }
    r->standby = true;
    return "standby";
}

static void abandon_address_pair(struct lcd_emu_controller *chip, uint8_t byte) {
    if (chip->registers.awaiting_column && !chip->disturbed) {
        lcd_emu_blame(chip, LCD_EMU_FRAMING, byte, "came between the halves of a GDRAM address");
    }
    chip->registers.awaiting_column = false;
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    if (r->second_byte && !r->read_ready && !chip->disturbed) {
        lcd_emu_blame(chip, LCD_EMU_FRAMING, instruction, "came between the bytes of a word");
    }
    r->second_byte = false;
    r->standby = false;
    if (instruction < 0x80) {
        abandon_address_pair(chip, instruction);
    }
    if (instruction >> 5 == 1) {
        return function_set(chip, instruction);
    }
    if (chip->intent != LCD_EMU_ACCIDENT) {
        chip->disturbed = false;
    }
    return r->extended ? execute_extended(chip, instruction) : execute_basic(chip, instruction);
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    struct lcd_emu_registers *r = &chip->registers;
    abandon_address_pair(chip, byte);
    r->standby = false;
    *take_addressed_byte(chip) = byte;
    if (!r->second_byte && r->entry_shift && r->ram == LCD_EMU_DDRAM) {
        lcd_emu_shift_display(chip, r->increment);
    }
}

static uint8_t read_data(struct lcd_emu_controller *chip) {
    if (chip->registers.read_ready) {
        return *take_addressed_byte(chip);
    }
    chip->registers.read_ready = true; /* this is the dummy read */
    return chip->memory.data_register;
}

/* The datasheet's reset clears no RAM. */
static void reset(struct lcd_emu_controller *chip) {
    lcd_emu_point_at(chip, LCD_EMU_DDRAM, 0);
}

/* The reversed lines stay: they are toggles that cannot be read, so no host could restore them. */
static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    static const enum lcd_emu_ram rams[] = {LCD_EMU_DDRAM, LCD_EMU_CGRAM, LCD_EMU_GDRAM};
    struct lcd_emu_registers *r = &chip->registers;
    enum lcd_emu_ram ram = rams[lcd_emu_junk(seed, 3)];
    lcd_emu_point_at(chip, ram, lcd_emu_junk(seed, address_mask(ram) + 1));
    r->extended = lcd_emu_toss(seed);
    r->graphics = lcd_emu_toss(seed);
    r->last_g_bit = lcd_emu_toss(seed);
    r->scroll_selected = lcd_emu_toss(seed);
    r->standby = lcd_emu_toss(seed);
    r->second_byte = lcd_emu_toss(seed);
    r->awaiting_column = r->extended && lcd_emu_toss(seed);
    r->gdram_row = lcd_emu_junk(seed, LCD_EMU_GDRAM_ROWS);
    r->scroll = lcd_emu_junk(seed, LCD_EMU_GDRAM_ROWS);
}

const struct lcd_emu_instruction_set lcd_emu_st7920_set = {
    .reset = reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = read_data,
};
