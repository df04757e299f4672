#include "chip/instruction.h"

#include <string.h>

static const struct lcd_instruction common[] = {
    {.name = "clear", .opcode = LCD_CLEAR},
    {.name = "home", .opcode = LCD_HOME},
    {.name = "entry_mode",
     .opcode = LCD_ENTRY_MODE,
     .fields = {{"increment", 1, 0}, {"shift", 0, 0}}},
    {.name = "display_control",
     .opcode = LCD_DISPLAY_CONTROL,
     .fields = {{"display", 2, 0}, {"cursor", 1, 0}, {"blink", 0, 0}}},
    {.name = "shift", .opcode = LCD_SHIFT, .fields = {{"display", 3, 0}, {"right", 2, 0}}},
    {.name = "cgram_address", .opcode = LCD_CGRAM_ADDRESS, .fields = {{"address", 0, 63}}},
    {.name = "ddram_address", .opcode = LCD_DDRAM_ADDRESS, .fields = {{"address", 0, 127}}},
    {0},
};

static const struct lcd_instruction *find_in(const struct lcd_instruction *list,
                                             const struct lcd_panel *panel, const char *name) {
    for (; list->name; list++) {
        bool on_chip = !list->only_on || !strcmp(list->only_on, panel->chip);
        if (on_chip && (panel->extended || !list->needs_extension) && !strcmp(list->name, name)) {
            return list;
        }
    }
    return NULL;
}

const struct lcd_instruction *lcd_instruction_find(const struct lcd_chip *chip, const char *name) {
    const struct lcd_instruction *own = find_in(chip->type->instructions, chip->panel, name);
    return own ? own : find_in(common, chip->panel, name);
}

void lcd_instruction_send(struct lcd_chip *chip, const struct lcd_instruction *instruction,
                          const int *values) {
    int byte = instruction->opcode;
    for (int index = 0; index < LCD_MAX_FIELDS && instruction->fields[index].name; index++) {
        byte |= values[index] << instruction->fields[index].shift;
    }
    if (instruction->table != LCD_ANY_TABLE && chip->type->select_table) {
        chip->type->select_table(chip, instruction->table);
    }
    if (instruction->send) {
        instruction->send(chip, byte, values);
    } else {
        chip->type->command(chip, byte);
    }
}

/* With two fifths to spare, since a Clear is where clones fall furthest behind. */
uint64_t lcd_clear_time(const struct lcd_chip *chip) {
    return lcd_chip_busy(chip, chip->timing.clear * 7 / 5);
}

void lcd_send_clear(struct lcd_chip *chip) {
    chip->selected = chip->all_chips;
    chip->registers.cursor = LCD_UNKNOWN;
    lcd_chip_put(chip, LCD_OP_COMMAND, LCD_CLEAR, lcd_clear_time(chip));
}
