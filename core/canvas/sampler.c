#include "canvas/sampler.h"

#include <stdlib.h>
#include <string.h>

/* A tone is level times alpha, so at most 255 * 255; weights add up to at most 8192 on each axis.
 * Dividing between the two axes keeps the sums within 32 bits. */
enum { WHITE = 255 };

bool lcd_sampler_open(struct lcd_sampler *sampler, struct lcd_size source, struct lcd_size target,
                      const struct lcd_image_options *options) {
    *sampler = (struct lcd_sampler){.source = source, .target = target, .options = options};
    sampler->line = calloc((size_t)target.width, sizeof *sampler->line);
    sampler->tones = calloc((size_t)target.width * (size_t)target.height, sizeof *sampler->tones);
    return sampler->line && sampler->tones;
}

void lcd_sampler_close(struct lcd_sampler *sampler) {
    free(sampler->line);
    free(sampler->tones);
}

/* On an axis of source * target units, a source pixel is `target` long and a target pixel
 * `source`. This walks the target pixels under one source pixel. */
struct overlap {
    int index, position, end, source;
};

static bool next_overlap(struct overlap *overlap, uint32_t *weight) {
    if (overlap->position == overlap->end) {
        return false;
    }
    while ((overlap->index + 1) * overlap->source <= overlap->position) {
        overlap->index++;
    }
    int edge = (overlap->index + 1) * overlap->source;
    int stop = edge < overlap->end ? edge : overlap->end;
    *weight = (uint32_t)(stop - overlap->position);
    overlap->position = stop;
    return true;
}

static void scale_line(struct lcd_sampler *sampler, int first, int step,
                       const struct lcd_shade *shades) {
    int source = sampler->source.width, target = sampler->target.width;
    int threshold = sampler->options->threshold;
    struct lcd_tone *line = memset(sampler->line, 0, (size_t)target * sizeof *line);
    struct overlap across = {.source = source};
    bool has_dark = false;
    for (int x = first; x < source; x += step, shades++) {
        uint32_t light = (uint32_t)shades->level * shades->alpha;
        uint32_t dark = (uint32_t)(WHITE - shades->level) * shades->alpha, weight = 0;
        has_dark |= (int)dark > (WHITE - threshold) * WHITE;
        across.position = x * target;
        across.end = across.position + target;
        while (next_overlap(&across, &weight)) {
            line[across.index].dark += dark * weight;
            line[across.index].light += light * weight;
        }
    }
    sampler->has_dark |= has_dark;
    for (int x = 0; x < target; x++) {
        line[x].dark = (line[x].dark + (uint32_t)source / 2) / (uint32_t)source;
        line[x].light = (line[x].light + (uint32_t)source / 2) / (uint32_t)source;
    }
}

void lcd_sampler_add(struct lcd_sampler *sampler, int y, int first, int step,
                     const struct lcd_shade *shades) {
    scale_line(sampler, first, step, shades);
    int source = sampler->source.height, target = sampler->target.height;
    struct overlap down = {y * target / source, y * target, (y + 1) * target, source};
    uint32_t weight = 0;
    while (next_overlap(&down, &weight)) {
        struct lcd_tone *tones =
            &sampler->tones[(size_t)down.index * (size_t)sampler->target.width];
        for (int x = 0; x < sampler->target.width; x++) {
            tones[x].dark += sampler->line[x].dark * weight;
            tones[x].light += sampler->line[x].light * weight;
        }
    }
}

/* The backdrop is white. A light shape would vanish on it either way, so inverting a picture that
 * has nothing dark puts it on black. */
static int level_of(const struct lcd_sampler *sampler, struct lcd_tone tone) {
    uint32_t unit = (uint32_t)sampler->source.height * WHITE;
    if (sampler->options->invert && !sampler->has_dark) {
        return (int)((tone.light + unit / 2) / unit);
    }
    return WHITE - (int)((tone.dark + unit / 2) / unit);
}

/* Floyd and Steinberg's error diffusion, in sixteenths, in alternate directions. `here` and `below`
 * have a spare entry at each end. */
static void reduce_row(const struct lcd_sampler *sampler, struct lcd_canvas *picture, int y,
                       int *here, int *below) {
    const struct lcd_image_options *options = sampler->options;
    const struct lcd_tone *tones = &sampler->tones[(size_t)y * (size_t)picture->width];
    int step = y % 2 ? -1 : 1;
    for (int x = y % 2 ? picture->width - 1 : 0; x >= 0 && x < picture->width; x += step) {
        int level = level_of(sampler, tones[x]);
        bool dark = level < options->threshold;
        /* Pure black and white take no error, so that outlines and backdrops stay clean. */
        if (options->dither && level > 0 && level < WHITE) {
            int wanted = level + LCD_IMAGE_DEFAULT_THRESHOLD - options->threshold;
            wanted = (wanted < 0 ? 0 : wanted > WHITE ? WHITE : wanted) + here[x] / 16;
            dark = wanted < LCD_IMAGE_DEFAULT_THRESHOLD;
            int error = dark ? wanted : wanted - WHITE;
            here[x + step] += 7 * error;
            below[x - step] += 3 * error;
            below[x] += 5 * error;
            below[x + step] += error;
        }
        if (dark != options->invert) {
            lcd_canvas_pixel(picture, x, y, LCD_COLOR_ON);
        }
    }
}

bool lcd_sampler_finish(const struct lcd_sampler *sampler, struct lcd_canvas *picture) {
    size_t span = (size_t)sampler->target.width + 2;
    int *errors = calloc(2 * span, sizeof *errors);
    *picture = lcd_canvas_layout(sampler->target.width, sampler->target.height);
    picture->bits = errors ? calloc(1, lcd_canvas_bytes(picture)) : NULL;
    for (int y = 0; picture->bits && y < picture->height; y++) {
        int *here = y % 2 ? errors + span : errors, *below = y % 2 ? errors : errors + span;
        memset(below, 0, span * sizeof *below);
        reduce_row(sampler, picture, y, here + 1, below + 1);
    }
    free(errors);
    return picture->bits != NULL;
}
