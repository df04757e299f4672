/* The colours that the glass and its dots have under a light. */
#ifndef LCD_EMULATOR_SHOW_TINT_H
#define LCD_EMULATOR_SHOW_TINT_H

#include "emulator/base/glass.h"

/* From 0 to 255, as a screen takes them. */
struct lcd_emu_rgb {
    double red, green, blue;
};

struct lcd_emu_tint {
    struct lcd_emu_rgb centre, edge, ink;
};

struct lcd_emu_tint lcd_emu_tint(const struct lcd_emu_dots *dots);

/* How the light's colours look by themselves. */
struct lcd_emu_rgb lcd_emu_glow(const struct lcd_emu_light *light);

struct lcd_emu_rgb lcd_emu_mix(struct lcd_emu_rgb from, struct lcd_emu_rgb to, double share);

#endif
