/* The light behind the glass, whatever drives it. */
#ifndef LCD_EMULATOR_BASE_LIGHT_H
#define LCD_EMULATOR_BASE_LIGHT_H

#include "base/wiring.h"

struct lcd_emu_light {
    bool controlled; /* by the host; any other light is always on */
    bool dimmable, coloured;
    bool colour_apart;         /* the colours are those of an LED beside the glass */
    double brightness;         /* the share of full power, in the strongest colour */
    double colour[LCD_COLORS]; /* the share of full power in each */
    double white[LCD_COLORS];  /* the shares that look white; all zero if they are equal */
};

static inline bool lcd_emu_is_lit(const struct lcd_emu_light *light) {
    return !light->controlled || light->brightness > 0;
}

static inline double lcd_emu_strongest(const double colour[LCD_COLORS]) {
    double stronger = colour[0] > colour[1] ? colour[0] : colour[1];
    return stronger > colour[2] ? stronger : colour[2];
}

static inline struct lcd_emu_light lcd_emu_plain_light(double brightness, bool dimmable) {
    return (struct lcd_emu_light){
        .controlled = true, .dimmable = dimmable, .brightness = brightness};
}

static inline struct lcd_emu_light lcd_emu_coloured_light(const double colour[LCD_COLORS]) {
    struct lcd_emu_light light = lcd_emu_plain_light(lcd_emu_strongest(colour), true);
    light.coloured = true;
    for (int i = 0; i < LCD_COLORS; i++) {
        light.colour[i] = colour[i];
    }
    return light;
}

#endif
