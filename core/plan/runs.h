/* Chooses the cheapest runs of writes that cover what has to change in a stretch of RAM. */
#ifndef LCD_PLAN_RUNS_H
#define LCD_PLAN_RUNS_H

#include "chip/chip.h"

#define LCD_MAX_UNITS 80

enum lcd_need {
    LCD_MAY_WRITE, /* to save an address */
    LCD_MUST_WRITE,
    LCD_MUST_SKIP
};

/* Units that the address counter walks one after another. */
struct lcd_stretch {
    enum lcd_ram ram;
    int address, units;
    bool ring;            /* the counter goes from the last unit to the first */
    const uint8_t *needs; /* enum lcd_need, by unit */
    const uint8_t *bytes;
    uint8_t *shadow; /* these two follow what is written */
    bool *known;     /* by unit */
};

void lcd_write_runs(struct lcd_chip *chip, const struct lcd_stretch *stretch);

/* The bus time that lcd_write_runs would take. It looks at no bytes. */
uint64_t lcd_cost_of_runs(const struct lcd_chip *chip, const struct lcd_stretch *stretch);

/* LCD_MUST_WRITE unless the unit is known to hold its bytes already. */
enum lcd_need lcd_unit_need(const struct lcd_chip *chip, const struct lcd_stretch *stretch,
                            int unit);

#endif
