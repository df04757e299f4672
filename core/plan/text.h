/* Brings text RAM and CGRAM to what a scene shows. */
#ifndef LCD_PLAN_TEXT_H
#define LCD_PLAN_TEXT_H

#include "chip/chip.h"
#include "plan/shadow.h"

void lcd_plan_text(struct lcd_chip *chip, struct lcd_shadow *shadow,
                   const struct lcd_scene_text *scene);

#endif
