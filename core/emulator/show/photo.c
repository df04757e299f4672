#include "emulator/show/photo.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "canvas/png_write.h"
#include "emulator/show/tint.h"

/* In pixels. */
#define BEZEL 20
#define MARGIN 22
#define CORNER 10
#define RIM_SHADOW 14
#define SHADOW_OFFSET 2
#define LED_RADIUS 6

struct scene {
    const struct lcd_emu_dots *dots;
    struct lcd_emu_tint tint;
    int pitch; /* a dot, and the line of one pixel after it */
    int width, height;
};

static enum lcd_emu_spot spot_at(const struct scene *scene, int x, int y) {
    x -= BEZEL + MARGIN;
    y -= BEZEL + MARGIN;
    int pitch = scene->pitch;
    if (x < 0 || y < 0 || x % pitch == pitch - 1 || y % pitch == pitch - 1) {
        return LCD_EMU_GAP;
    }
    return lcd_emu_grid_spot(scene->dots, x / pitch, y / pitch);
}

/* The dots float above the reflector, and throw a soft shadow on it. */
static double shadow_at(const struct scene *scene, int x, int y) {
    int dark = 0;
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            dark += spot_at(scene, x - SHADOW_OFFSET + dx, y - SHADOW_OFFSET + dy) == LCD_EMU_ON;
        }
    }
    return dark / 9.0;
}

/* The line between two dark dots is dark too. Were it light, it would drown inverted text. */
static double opacity_at(const struct scene *scene, int x, int y) {
    enum lcd_emu_spot spot = spot_at(scene, x, y);
    if (spot != LCD_EMU_GAP) {
        return spot == LCD_EMU_ON ? 0.93 : 0.085;
    }
    int dark_corners = 0;
    for (int corner = 0; corner < 4; corner++) {
        dark_corners +=
            spot_at(scene, x + corner % 2 * 2 - 1, y + corner / 2 * 2 - 1) == LCD_EMU_ON;
    }
    bool between_dark =
        dark_corners == 4 ||
        (spot_at(scene, x - 1, y) == LCD_EMU_ON && spot_at(scene, x + 1, y) == LCD_EMU_ON) ||
        (spot_at(scene, x, y - 1) == LCD_EMU_ON && spot_at(scene, x, y + 1) == LCD_EMU_ON);
    return between_dark && !scene->dots->cells ? 0.7 : 0;
}

/* How far a pixel lies inside the rounded window; negative on the bezel. */
static double depth_in_window(const struct scene *scene, int x, int y) {
    double across = fabs(x + 0.5 - scene->width / 2.0) - (scene->width / 2.0 - BEZEL - CORNER);
    double down = fabs(y + 0.5 - scene->height / 2.0) - (scene->height / 2.0 - BEZEL - CORNER);
    return CORNER - hypot(fmax(across, 0), fmax(down, 0)) - fmin(fmax(across, down), 0);
}

static struct lcd_emu_rgb glass_colour(const struct scene *scene, int x, int y, double depth) {
    static const struct lcd_emu_rgb shade = {20, 36, 26};
    const struct lcd_emu_tint *tint = &scene->tint;
    double across = 2.0 * x / scene->width - 1, down = 2.0 * y / scene->height - 1;
    struct lcd_emu_rgb glass =
        lcd_emu_mix(tint->centre, tint->edge, 0.55 * across * across + 0.35 * down * down);
    double rim = fmax(0, 1 - depth / RIM_SHADOW);
    glass = lcd_emu_mix(glass, shade, 0.38 * rim * rim);
    glass =
        lcd_emu_mix(glass, tint->ink, (scene->dots->cells ? 0.24 : 0.12) * shadow_at(scene, x, y));
    return lcd_emu_mix(glass, tint->ink, opacity_at(scene, x, y));
}

static struct lcd_emu_rgb bezel_colour(const struct scene *scene, int x, int y, double depth) {
    static const struct lcd_emu_rgb top = {52, 55, 60}, bottom = {22, 23, 26},
                                    glint = {110, 115, 122};
    double down = (double)y / scene->height;
    int from_edge = (int)fmin(fmin(x, y), fmin(scene->width - 1 - x, scene->height - 1 - y));
    double outer_bevel = from_edge < 2 ? 0.5 * (1 - down) : 0;
    double inner_bevel = depth > -2.5 ? 0.55 * down : 0;
    struct lcd_emu_rgb bezel =
        lcd_emu_mix(lcd_emu_mix(top, bottom, down), glint, outer_bevel + inner_bevel);
    if (!scene->dots->light.colour_apart) {
        return bezel;
    }
    double from_led = hypot(x - (scene->width - 2 * BEZEL), y - BEZEL / 2.0);
    return lcd_emu_mix(bezel, lcd_emu_glow(&scene->dots->light), LED_RADIUS - from_led);
}

bool lcd_emu_save_photo(const struct lcd_emu_dots *dots, const char *path,
                        struct lcd_error *error) {
    struct scene scene = {
        .dots = dots, .tint = lcd_emu_tint(dots), .pitch = lcd_emu_grid_width(dots) <= 120 ? 7 : 5};
    scene.width = lcd_emu_grid_width(dots) * scene.pitch - 1 + 2 * (BEZEL + MARGIN);
    scene.height = lcd_emu_grid_height(dots) * scene.pitch - 1 + 2 * (BEZEL + MARGIN);
    uint8_t *rgb = malloc(3 * (size_t)scene.width * (size_t)scene.height);
    if (!rgb) {
        return lcd_fail(error, ENOMEM, "%s: out of memory", path);
    }
    uint8_t *pixel = rgb;
    for (int y = 0; y < scene.height; y++) {
        for (int x = 0; x < scene.width; x++) {
            double depth = depth_in_window(&scene, x, y);
            struct lcd_emu_rgb colour = lcd_emu_mix(bezel_colour(&scene, x, y, depth),
                                                    glass_colour(&scene, x, y, depth), depth + 0.5);
            *pixel++ = (uint8_t)colour.red;
            *pixel++ = (uint8_t)colour.green;
            *pixel++ = (uint8_t)colour.blue;
        }
    }
    bool saved = lcd_png_write(path, rgb, scene.width, scene.height, error);
    free(rgb);
    return saved;
}
