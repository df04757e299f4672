/* Compares a scene with the shadow, and has the chip layer encode the difference. */
#ifndef LCD_PLAN_PLAN_H
#define LCD_PLAN_PLAN_H

#include "chip/chip.h"
#include "plan/shadow.h"

/* Starts the chip from any state. After a cold start all that is not in view is blank too. */
void lcd_plan_start(struct lcd_chip *chip, struct lcd_shadow *shadow, const struct lcd_scene *scene,
                    bool cold);

void lcd_plan_flush(struct lcd_chip *chip, struct lcd_shadow *shadow, const struct lcd_scene *scene,
                    bool hurry);

#endif
