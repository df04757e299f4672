/* The datasheets' instruction tables, for programs that talk to the controller itself. */
#ifndef LCD_CHIP_INSTRUCTION_H
#define LCD_CHIP_INSTRUCTION_H

#include "chip/chip.h"

/* Those of the HD44780, which all the controllers have. */
enum {
    LCD_CLEAR = 0x01,
    LCD_HOME = 0x02,
    LCD_ENTRY_MODE = 0x04,
    LCD_ENTRY_INCREMENT = 0x02,
    LCD_DISPLAY_CONTROL = 0x08,
    LCD_DISPLAY_ON = 0x04,
    LCD_CURSOR_ON = 0x02,
    LCD_BLINK_ON = 0x01,
    LCD_SHIFT = 0x10,
    LCD_SHIFT_DISPLAY = 0x08,
    LCD_SHIFT_RIGHT = 0x04,
    LCD_FUNCTION_SET = 0x20,
    LCD_EIGHT_BITS = 0x10,
    LCD_TWO_LINES = 0x08,
    LCD_CGRAM_ADDRESS = 0x40,
    LCD_DDRAM_ADDRESS = 0x80
};

#define LCD_MAX_FIELDS 3
#define LCD_ANY_TABLE (-1)

struct lcd_field {
    const char *name;
    int shift;
    int highest; /* 0 for a flag */
};

struct lcd_instruction {
    const char *name; /* NULL ends a list */
    int opcode, table;
    struct lcd_field fields[LCD_MAX_FIELDS];
    const char *only_on;  /* the one controller that has it; NULL for all that share the list */
    bool needs_extension; /* the ST703x's EXT pin low */
    /* Optional. Why these values must not be sent, or NULL. It may look only at what never
     * changes in the chip, since the worker may be using that. */
    const char *(*refuse)(const struct lcd_chip *, const int *values);
    /* Optional. Sends what is more than the opcode and its fields. */
    void (*send)(struct lcd_chip *, int byte, const int *values);
};

/* NULL if the chip has no such instruction. */
const struct lcd_instruction *lcd_instruction_find(const struct lcd_chip *chip, const char *name);

/* Selects the table that the instruction is in, then sends it. */
void lcd_instruction_send(struct lcd_chip *chip, const struct lcd_instruction *instruction,
                          const int *values);

/* A Clear in the course of a flush, to every controller of the panel, and the time that it takes.
 */
void lcd_send_clear(struct lcd_chip *chip);
uint64_t lcd_clear_time(const struct lcd_chip *chip);

#endif
