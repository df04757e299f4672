#include "plan/clearing.h"

#include <string.h>

#include "chip/instruction.h"
#include "plan/runs.h"

static bool is_blank(const struct lcd_scene_cell *cell) {
    return cell->code == ' ' && cell->picture == LCD_NO_PICTURE;
}

/* How many cells go dark; 0 if a Clear could take away something that is to stay. */
static int cells_going_dark(const struct lcd_shadow *shadow, const struct lcd_scene_text *scene) {
    int count = 0;
    for (int index = 0; index < scene->layout.cells; index++) {
        const struct lcd_scene_cell *cell = &scene->cells[index];
        uint8_t shown = shadow->text[index];
        bool may_stay =
            shown != ' ' &&
            (shown == cell->code || (shown < LCD_MAX_SLOTS && cell->picture != LCD_NO_PICTURE));
        if (cell->kept || (cell->in_view && (may_stay || !shadow->known.text[index]))) {
            return 0;
        }
        count += cell->in_view && shown != ' ' && is_blank(cell);
    }
    return count;
}

static uint64_t cost_of_text(const struct lcd_chip *chip, const struct lcd_shadow *shadow,
                             const struct lcd_scene_text *scene, bool cleared) {
    uint8_t needs[LCD_MAX_CELLS];
    for (int index = 0; index < scene->layout.cells; index++) {
        const struct lcd_scene_cell *cell = &scene->cells[index];
        bool lit = !is_blank(cell) || (!cleared && shadow->text[index] != ' ');
        needs[index] = (uint8_t)(cell->in_view && lit ? LCD_MUST_WRITE : LCD_MAY_WRITE);
    }
    uint64_t cost = 0;
    for (int first = 0; first < scene->layout.cells; first += scene->layout.chip_cells) {
        cost += lcd_cost_of_runs(chip, &(struct lcd_stretch){.ram = LCD_RAM_TEXT,
                                                             .units = scene->layout.chip_cells,
                                                             .needs = needs + first});
    }
    return cost;
}

void lcd_plan_clear(struct lcd_chip *chip, struct lcd_shadow *shadow,
                    const struct lcd_scene_text *scene) {
    /* A Clear also undoes the shift. */
    if (chip->traits->graphics || chip->registers.shift != 0 ||
        shadow->text_cells != scene->layout.cells || !cells_going_dark(shadow, scene)) {
        return;
    }
    uint64_t clearing = lcd_clear_time(chip) + chip->sink->run_cost(chip->sink, 1, 1) / 2;
    if (clearing + cost_of_text(chip, shadow, scene, true) <
        cost_of_text(chip, shadow, scene, false)) {
        lcd_send_clear(chip);
        memset(shadow->text, ' ', sizeof shadow->text);
        memset(shadow->known.text, true, sizeof shadow->known.text);
    }
}
