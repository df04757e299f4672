#include "plan/plan.h"

#include <string.h>

#include "plan/clearing.h"
#include "plan/runs.h"
#include "plan/text.h"

/* The chip scans 32 rows. Taller glass shows the right half of each below the left half. */
enum { SCANNED_ROWS = 32, ROW_BYTES = 2 * LCD_GDRAM_WORDS };

static void plan_icons(struct lcd_chip *chip, struct lcd_shadow *shadow,
                       const struct lcd_scene *scene) {
    uint8_t needs[LCD_ICON_BYTES];
    struct lcd_stretch stretch = {.ram = LCD_RAM_ICONS,
                                  .units = LCD_ICON_BYTES,
                                  .needs = needs,
                                  .bytes = scene->icons,
                                  .shadow = shadow->icons,
                                  .known = shadow->known.icons};
    for (int unit = 0; unit < LCD_ICON_BYTES; unit++) {
        needs[unit] = (uint8_t)lcd_unit_need(chip, &stretch, unit);
    }
    lcd_write_runs(chip, &stretch);
}

static void plan_pixel_row(struct lcd_chip *chip, struct lcd_shadow *shadow,
                           const struct lcd_scene *scene, int y, int words) {
    size_t stride = (size_t)chip->panel->width / 8;
    uint8_t bytes[ROW_BYTES] = {0}, needs[LCD_GDRAM_WORDS];
    unsigned kept = 0, glass_words = (1U << stride / 2) - 1;
    for (size_t at = 0, row = (size_t)y;
         y < SCANNED_ROWS && row < (size_t)chip->panel->height && at + stride <= sizeof bytes;
         at += stride, row += SCANNED_ROWS) {
        memcpy(bytes + at, scene->pixels.bits + row * stride, stride);
        kept |= (scene->pixels.kept_words[row] & glass_words) << at / 2;
    }
    struct lcd_stretch stretch = {.ram = LCD_RAM_PIXELS,
                                  .address = y * LCD_GDRAM_WORDS,
                                  .units = LCD_GDRAM_WORDS,
                                  .ring = true,
                                  .needs = needs,
                                  .bytes = bytes,
                                  .shadow = shadow->pixels[y],
                                  .known = shadow->known.pixels[y]};
    if (!memcmp(bytes, stretch.shadow, ROW_BYTES) && !memchr(stretch.known, false, (size_t)words)) {
        return;
    }
    for (int word = 0; word < LCD_GDRAM_WORDS; word++) {
        enum lcd_need need = word < words ? lcd_unit_need(chip, &stretch, word) : LCD_MAY_WRITE;
        needs[word] = (uint8_t)(kept >> word & 1 ? LCD_MUST_SKIP : need);
    }
    lcd_write_runs(chip, &stretch);
}

static void plan_pixels(struct lcd_chip *chip, struct lcd_shadow *shadow,
                        const struct lcd_scene *scene) {
    int words = chip->panel->width * chip->panel->height / SCANNED_ROWS / 16;
    int scroll = scene->modes.scroll;
    for (int y = 0; y < LCD_GDRAM_ROWS; y++) {
        if (y < SCANNED_ROWS || (y >= scroll && y < scroll + SCANNED_ROWS)) {
            plan_pixel_row(chip, shadow, scene, y, words);
        }
    }
}

void lcd_plan_start(struct lcd_chip *chip, struct lcd_shadow *shadow, const struct lcd_scene *scene,
                    bool cold) {
    chip->type->start(chip, &scene->modes, cold);
    shadow->known = (struct lcd_known){0};
    if (shadow->text_cells == 0) {
        memset(shadow->text, ' ', sizeof shadow->text);
        shadow->text_cells = scene->text.layout.cells;
    }
    if (cold) {
        memset(shadow->known.text, true, sizeof shadow->known.text);
        for (int y = 0; chip->panel->width && y < LCD_GDRAM_ROWS; y++) {
            plan_pixel_row(chip, shadow, scene, y, LCD_GDRAM_WORDS);
        }
    }
}

void lcd_plan_flush(struct lcd_chip *chip, struct lcd_shadow *shadow, const struct lcd_scene *scene,
                    bool hurry) {
    chip->type->before_writes(chip, &scene->modes, hurry);
    lcd_plan_clear(chip, shadow, &scene->text);
    lcd_plan_text(chip, shadow, &scene->text);
    if (chip->panel->extended && !scene->icons_kept) {
        plan_icons(chip, shadow, scene);
    }
    if (chip->panel->width && !scene->modes.pixels_kept) {
        plan_pixels(chip, shadow, scene);
    }
    chip->type->after_writes(chip, &scene->modes, hurry);
}
