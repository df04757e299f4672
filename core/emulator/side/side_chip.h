/* A chip with registers that shares the I2C bus with the display: a light's driver, or a touch
 * sensor. */
#ifndef LCD_EMULATOR_SIDE_SIDE_CHIP_H
#define LCD_EMULATOR_SIDE_SIDE_CHIP_H

#include "emulator/base/light.h"
#include "emulator/base/message.h"

#define LCD_EMU_SIDE_REGISTERS 256

struct lcd_emu_side_kind;

struct lcd_emu_side_chip {
    const struct lcd_emu_side_kind *kind; /* NULL where the board has none */
    unsigned address;
    struct lcd_emu_journal *journal;

    uint8_t registers[LCD_EMU_SIDE_REGISTERS];
    uint8_t latched[LCD_EMU_SIDE_REGISTERS]; /* on a chip whose registers wait for an update */
    uint8_t pointer;
    bool steps;        /* the pointer moves on after each value */
    uint64_t ready_at; /* after a reset */
    uint8_t touched;   /* a bit for each pad with a finger on it */
};

struct lcd_emu_side_kind {
    const char *title;
    unsigned address; /* the usual one */
    bool readable;
    bool takes_runs;   /* of values, for one register after another */
    uint8_t run_flags; /* bits of the register's number that ask for that, on a chip that has any */

    void (*reset)(struct lcd_emu_side_chip *); /* finds the registers zeroed */
    void (*scramble)(struct lcd_emu_side_chip *, uint64_t *seed);
    /* False if there is no such register. */
    bool (*write)(struct lcd_emu_side_chip *, uint8_t number, uint8_t value);
    struct lcd_emu_light (*shine)(const struct lcd_emu_side_chip *); /* only on a light's driver */
};

void lcd_emu_side_reset(struct lcd_emu_side_chip *chip);

/* Takes byte `index` of a write. */
void lcd_emu_side_take(struct lcd_emu_side_chip *chip, const struct lcd_emu_message *message,
                       size_t index);
uint8_t lcd_emu_side_give(struct lcd_emu_side_chip *chip);

#endif
