/* Scales rows of shades, in any order, by the area that each pixel covers, and then reduces them
 * to one bit. Memory follows the target's size and not the source's. */
#ifndef LCD_CANVAS_SAMPLER_H
#define LCD_CANVAS_SAMPLER_H

#include "canvas/canvas.h"
#include "canvas/image_options.h"

struct lcd_size {
    int width, height;
};

struct lcd_shade {
    uint8_t level, alpha; /* 255 is white, and opaque */
};

/* How much a pixel darkens a white backdrop, and how much it lightens a black one. */
struct lcd_tone {
    uint32_t dark, light;
};

struct lcd_sampler {
    struct lcd_size source, target;
    const struct lcd_image_options *options;
    struct lcd_tone *line, *tones;
    bool has_dark;
};

bool lcd_sampler_open(struct lcd_sampler *sampler, struct lcd_size source, struct lcd_size target,
                      const struct lcd_image_options *options);
void lcd_sampler_close(struct lcd_sampler *sampler); /* also when zeroed or half open */

/* Adds the pixels of source row y at x = first, first + step and so on to the row's end. */
void lcd_sampler_add(struct lcd_sampler *sampler, int y, int first, int step,
                     const struct lcd_shade *shades);

/* False if memory runs out. Otherwise the caller frees `picture->bits`. */
bool lcd_sampler_finish(const struct lcd_sampler *sampler, struct lcd_canvas *picture);

#endif
