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

/* Sends what the link has queued first. A failure becomes the link's. */
void lcd_lamp_show(struct lcd_lamp *lamp, struct lcd_link *link, const struct lcd_light *light);

void lcd_lamp_close(struct lcd_lamp *lamp, bool inherited);

#endif
