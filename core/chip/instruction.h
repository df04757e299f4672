/* The datasheets' instruction tables, for programs that talk to the controller itself. */
#ifndef LCD_CHIP_INSTRUCTION_H
#define LCD_CHIP_INSTRUCTION_H

#include <stdbool.h>

#include "base/panel.h"

#define LCD_MAX_FIELDS 3
#define LCD_ANY_TABLE (-1)
#define LCD_ONLY(controller) (1U << (controller))

struct lcd_chip;

struct lcd_field {
    const char *name;
    int shift;
    int highest; /* 0 for a flag */
};

struct lcd_instruction {
    const char *name; /* NULL ends a list */
    int opcode, table;
    struct lcd_field fields[LCD_MAX_FIELDS];
    unsigned controllers; /* LCD_ONLY these; 0 for all that have the list */
    bool needs_extension; /* the ST703x's EXT pin low */
    /* Optional. Why these values must not be sent, or NULL. */
    const char *(*refuse)(const struct lcd_panel *, const int *values);
    /* Optional. Sends what is more than the opcode and its fields. */
    void (*send)(struct lcd_chip *, int byte, const int *values);
};

/* NULL if the chip has no such instruction. */
const struct lcd_instruction *lcd_instruction_find(const struct lcd_chip *chip, const char *name);

/* Selects the table that the instruction is in, then sends it. */
void lcd_instruction_send(struct lcd_chip *chip, const struct lcd_instruction *instruction,
                          const int *values);

#endif
