/* The Clear instruction, where it is cheaper than writing blanks. */
#ifndef LCD_PLAN_CLEARING_H
#define LCD_PLAN_CLEARING_H

#include "chip/chip.h"
#include "plan/shadow.h"

/* Clears only if no lit cell stays as it is, since that one would blink. */
void lcd_plan_clear(struct lcd_chip *chip, struct lcd_shadow *shadow,
                    const struct lcd_scene_text *scene);

#endif
