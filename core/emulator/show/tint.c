#include "emulator/show/tint.h"

#include <math.h>

#define SCREEN_GAMMA 2.2

static const struct lcd_emu_tint unlit = {{142, 154, 122}, {120, 134, 104}, {20, 36, 26}};
static const struct lcd_emu_tint yellow_green = {{190, 222, 84}, {146, 190, 44}, {20, 36, 26}};
static const struct lcd_emu_tint oled = {{10, 11, 14}, {4, 5, 7}, {255, 214, 72}};

struct lcd_emu_rgb lcd_emu_mix(struct lcd_emu_rgb from, struct lcd_emu_rgb to, double share) {
    share = fmin(fmax(share, 0), 1);
    return (struct lcd_emu_rgb){from.red + (to.red - from.red) * share,
                                from.green + (to.green - from.green) * share,
                                from.blue + (to.blue - from.blue) * share};
}

static double as_seen(double power) {
    return pow(fmin(power, 1), 1 / SCREEN_GAMMA);
}

struct lcd_emu_rgb lcd_emu_glow(const struct lcd_emu_light *light) {
    double seen[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        seen[i] = 255 * as_seen(light->colour[i] / (light->white[i] > 0 ? light->white[i] : 1));
    }
    return (struct lcd_emu_rgb){seen[0], seen[1], seen[2]};
}

/* The diffuser pales the colour, which also keeps dark dots legible on blue. */
static struct lcd_emu_tint tint_of_colour(struct lcd_emu_rgb glow, double level) {
    struct lcd_emu_rgb full = {glow.red / level, glow.green / level, glow.blue / level};
    struct lcd_emu_rgb centre = lcd_emu_mix(full, (struct lcd_emu_rgb){240, 240, 240}, 0.35);
    return (struct lcd_emu_tint){
        centre, lcd_emu_mix(full, (struct lcd_emu_rgb){130, 130, 130}, 0.35), {16, 18, 26}};
}

struct lcd_emu_tint lcd_emu_tint(const struct lcd_emu_dots *dots) {
    const struct lcd_emu_light *light = &dots->light;
    if (dots->glowing) {
        return oled;
    }
    double level = light->controlled ? as_seen(light->brightness) : 1;
    struct lcd_emu_tint lit = yellow_green;
    if (light->coloured && !light->colour_apart && level > 0) {
        struct lcd_emu_rgb glow = lcd_emu_glow(light);
        level = fmax(glow.red, fmax(glow.green, glow.blue)) / 255;
        lit = tint_of_colour(glow, level);
    }
    return (struct lcd_emu_tint){lcd_emu_mix(unlit.centre, lit.centre, level),
                                 lcd_emu_mix(unlit.edge, lit.edge, level),
                                 lcd_emu_mix(unlit.ink, lit.ink, level)};
}
