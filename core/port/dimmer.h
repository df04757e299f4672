/* A light that the kernel dims: a PWM channel, an LED or a backlight, all through sysfs. */
#ifndef LCD_PORT_DIMMER_H
#define LCD_PORT_DIMMER_H

#include "base/error.h"
#include "base/wiring.h"

/* It holds no descriptor, so there is nothing to close and nothing for a child to inherit. */
struct lcd_dimmer {
    const struct lcd_dimmer_wiring *wiring;
    char folder[384];
    unsigned long full; /* the period in nanoseconds, or the highest brightness */
    bool enabled;       /* PWM: the channel runs */
    bool inverted;      /* the light is brightest at a value of 0 */
    bool has_power;     /* a backlight, with bl_power */
    bool perceptual;    /* the kernel's own steps already look equal */
    int colors;         /* of a multicolour LED; else 0 */
    int color_at[8];    /* which of red, green and blue each is; -1 for another */
};

/* Changes nothing that can be seen. `wiring` must outlive the dimmer. */
bool lcd_dimmer_open(struct lcd_dimmer *dimmer, const struct lcd_dimmer_wiring *wiring,
                     struct lcd_error *error);

bool lcd_dimmer_set(struct lcd_dimmer *dimmer, double duty, const double color[LCD_COLORS],
                    struct lcd_error *error);

#endif
