/* Brings the light to what a scene asks, by whichever means it is wired. */
#ifndef LCD_DISPLAY_LAMP_H
#define LCD_DISPLAY_LAMP_H

#include "base/light.h"
#include "link/link.h"

/* All zeros is a lamp of which nothing is known. */
struct lcd_lamp {
    struct lcd_peripheral *chip; /* once it has been found */
    int version;                 /* its place among the light's chips */
    bool known;                  /* the light is as `shown` says */
    struct lcd_light shown;
};

/* Sets the light that goes by the link's own lines or expander. A failure is the link's. */
void lcd_lamp_switch(const struct lcd_lamp *lamp, struct lcd_link *link,
                     const struct lcd_light *light);

/* Then sets a dimmer or a light chip. */
bool lcd_lamp_dim(struct lcd_lamp *lamp, const struct lcd_link *link, const struct lcd_light *light,
                  struct lcd_error *error);

void lcd_lamp_close(struct lcd_lamp *lamp, bool inherited);

#endif
