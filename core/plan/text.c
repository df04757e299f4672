#include "plan/text.h"

#include <string.h>

#include "plan/runs.h"
#include "plan/slots.h"

struct text_plan {
    struct lcd_chip *chip;
    struct lcd_shadow *shadow;
    const struct lcd_scene_text *scene;
    struct lcd_assignment assignment;
    int size, units; /* bytes in a unit; units in the text */
};

/* These two give a unit's slot as a bit, or 0. The ST7920's codes are the words 0, 2, 4 and 6. */
static unsigned slot_shown(const struct text_plan *plan, int unit) {
    const uint8_t *code = &plan->shadow->text[(ptrdiff_t)unit * plan->size];
    int slot = plan->size == 1 ? code[0] : (code[0] << 8 | code[1]) / 2;
    return slot < plan->chip->panel->cgram_slots ? 1U << slot : 0;
}

static int slot_of(const struct text_plan *plan, int unit) {
    uint8_t picture = plan->scene->cells[(ptrdiff_t)unit * plan->size].picture;
    return picture == LCD_NO_PICTURE ? LCD_NO_SLOT : plan->assignment.slot_of[picture];
}

static unsigned slots_on_glass(const struct text_plan *plan) {
    unsigned slots = 0;
    for (int unit = 0; unit < plan->units; unit++) {
        slots |= slot_shown(plan, unit);
    }
    return slots;
}

static void load_slots(const struct text_plan *plan, unsigned slots) {
    if (!slots) {
        return;
    }
    uint8_t bytes[sizeof plan->shadow->cgram], needs[LCD_CGRAM_UNITS];
    struct lcd_stretch stretch = {.ram = LCD_RAM_PICTURES,
                                  .units = LCD_CGRAM_UNITS,
                                  .needs = needs,
                                  .bytes = bytes,
                                  .shadow = plan->shadow->cgram,
                                  .known = plan->shadow->known.cgram};
    int rows = plan->chip->type->picture_bytes / plan->size;
    memset(needs, LCD_MUST_SKIP, sizeof needs);
    for (int slot = 0; slots >> slot; slot++) {
        for (int y = 0; y < rows && slots >> slot & 1; y++) {
            int unit = slot * rows + y, first = unit * plan->size;
            uint16_t row = plan->shadow->slots[slot].rows[y];
            bytes[first] = (uint8_t)(row >> 8);
            bytes[first + plan->size - 1] = (uint8_t)row;
            needs[unit] = (uint8_t)lcd_unit_need(plan->chip, &stretch, unit);
        }
    }
    lcd_write_runs(plan->chip, &stretch);
}

/* With `reloading` slots, writes only the cells that show one of them and are not to: those would
 * flash its new picture. With none, writes every cell that differs. */
static void write_cells(const struct text_plan *plan, unsigned reloading) {
    uint8_t bytes[LCD_MAX_CELLS], needs[LCD_MAX_CELLS];
    struct lcd_stretch all = {
        .bytes = bytes, .shadow = plan->shadow->text, .known = plan->shadow->known.text};
    for (int unit = 0; unit < plan->units; unit++) {
        int first = unit * plan->size, last = first + plan->size - 1;
        const struct lcd_scene_cell *cells = plan->scene->cells;
        int slot = slot_of(plan, unit);
        unsigned wanted = slot == LCD_NO_SLOT ? 0 : 1U << slot;
        if (wanted & ~reloading) {
            bytes[first] = 0;
            bytes[last] = (uint8_t)(slot * plan->size);
        } else {
            bytes[first] = cells[first].code;
            bytes[last] = cells[last].code;
        }
        enum lcd_need need = LCD_MAY_WRITE;
        if (cells[first].kept && cells[last].kept) {
            need = LCD_MUST_SKIP;
        } else if (reloading && slot_shown(plan, unit) & reloading & ~wanted) {
            need = LCD_MUST_WRITE;
        } else if (reloading) {
            need = wanted & reloading ? LCD_MUST_SKIP : LCD_MAY_WRITE;
        } else if (cells[first].in_view) {
            need = lcd_unit_need(plan->chip, &all, unit);
        }
        needs[unit] = (uint8_t)need;
        uint8_t picture = cells[first].picture;
        if (picture != LCD_NO_PICTURE && need == LCD_MUST_WRITE &&
            (!wanted || (plan->assignment.borrows[picture] && !reloading))) {
            plan->shadow->stand_ins++;
        }
    }
    int chip_units = plan->scene->layout.chip_cells / plan->size;
    for (int unit = 0; unit < plan->units; unit += chip_units) {
        ptrdiff_t first = (ptrdiff_t)unit * plan->size;
        lcd_write_runs(plan->chip, &(struct lcd_stretch){.ram = LCD_RAM_TEXT,
                                                         .address = unit,
                                                         .units = chip_units,
                                                         .needs = needs + unit,
                                                         .bytes = bytes + first,
                                                         .shadow = all.shadow + first,
                                                         .known = all.known + unit});
    }
}

void lcd_plan_text(struct lcd_chip *chip, struct lcd_shadow *shadow,
                   const struct lcd_scene_text *scene) {
    struct text_plan plan = {.chip = chip,
                             .shadow = shadow,
                             .scene = scene,
                             .size = chip->type->unit_bytes,
                             .units = scene->layout.cells / chip->type->unit_bytes};
    if (shadow->text_cells != scene->layout.cells) {
        /* No datasheet says what becomes of text RAM when the number of lines changes. */
        memset(shadow->known.text, false, sizeof shadow->known.text);
        shadow->text_cells = scene->layout.cells;
    }
    unsigned on_glass = scene->picture_count ? slots_on_glass(&plan) : 0;
    lcd_assign_slots(&plan.assignment, shadow, scene, chip->panel->cgram_slots, on_glass);

    unsigned reloading = plan.assignment.changed & on_glass;
    load_slots(&plan, plan.assignment.in_use & ~reloading);
    if (reloading) {
        write_cells(&plan, reloading);
        load_slots(&plan, reloading);
    }
    write_cells(&plan, 0);
}
