#include "plan/slots.h"

#include <string.h>

/* A picture that has won a slot, though it is not yet said which. */
enum { SOME_SLOT = 0xFE };

struct sharing {
    struct lcd_assignment *assignment;
    struct lcd_shadow *shadow;
    const struct lcd_scene_text *scene;
    int slot_count, winners;
    unsigned on_glass;
};

static int slot_holding(const struct sharing *sharing, const struct lcd_picture *picture) {
    for (int slot = 0; slot < sharing->slot_count; slot++) {
        const struct lcd_slot *held = &sharing->shadow->slots[slot];
        if (held->character && !memcmp(held->rows, picture->rows, sizeof held->rows)) {
            return slot;
        }
    }
    return LCD_NO_SLOT;
}

static void give(struct sharing *sharing, int index, int slot) {
    const struct lcd_picture *picture = &sharing->scene->pictures[index];
    struct lcd_slot *held = &sharing->shadow->slots[slot];
    if (!held->character || memcmp(held->rows, picture->rows, sizeof held->rows) != 0) {
        memcpy(held->rows, picture->rows, sizeof held->rows);
        sharing->assignment->changed |= 1U << slot;
        held->renamed = true;
    }
    held->renamed |= held->character != picture->character;
    held->character = picture->character;
    held->used_at = sharing->shadow->flushes;
    sharing->assignment->slot_of[index] = (uint8_t)slot;
    sharing->assignment->in_use |= 1U << slot;
}

static void choose_winners(struct sharing *sharing, bool users, bool loaded) {
    for (int index = 0; index < sharing->scene->picture_count; index++) {
        const struct lcd_picture *picture = &sharing->scene->pictures[index];
        if (sharing->winners == sharing->slot_count) {
            return;
        }
        if (picture->users != users || sharing->assignment->slot_of[index] != LCD_NO_SLOT) {
            continue;
        }
        int slot = loaded ? slot_holding(sharing, picture) : SOME_SLOT;
        sharing->winners += slot != LCD_NO_SLOT;
        if (slot < LCD_MAX_SLOTS) {
            give(sharing, index, slot);
        } else {
            sharing->assignment->slot_of[index] = (uint8_t)slot;
        }
    }
}

static bool is_free(const struct sharing *sharing, int slot) {
    return !(sharing->assignment->in_use >> slot & 1);
}

/* A glyph that was defined again takes its old slot, so that its cells need no write. */
static int own_slot(const struct sharing *sharing, const struct lcd_picture *picture) {
    for (int slot = 0; slot < sharing->slot_count; slot++) {
        if (is_free(sharing, slot) &&
            sharing->shadow->slots[slot].character == picture->character) {
            return slot;
        }
    }
    return LCD_NO_SLOT;
}

/* Each row has a share of the slots, where it looks first. Programs that take over a panel one
 * after another, each to draw one row, then leave each other's pictures alone. */
static int first_of_share(const struct sharing *sharing, int row) {
    return row * sharing->slot_count / sharing->scene->layout.rows;
}

/* The shares of other rows whose kept cells may show them. Only the user's glyphs take those. */
static unsigned spared_slots(const struct sharing *sharing, const struct lcd_picture *picture) {
    unsigned rows = picture->users ? 0 : sharing->scene->kept_rows & ~(1U << picture->row);
    unsigned slots = 0;
    for (int row = 0; rows >> row; row++) {
        if (rows >> row & 1) {
            slots |=
                (1U << first_of_share(sharing, row + 1)) - (1U << first_of_share(sharing, row));
        }
    }
    return slots;
}

static int idlest_slot(const struct sharing *sharing, const struct lcd_picture *picture) {
    unsigned spared = spared_slots(sharing, picture);
    int best = LCD_NO_SLOT;
    uint64_t best_use = 0;
    for (int step = 0; step < sharing->slot_count; step++) {
        int slot = (first_of_share(sharing, picture->row) + step) % sharing->slot_count;
        uint64_t use =
            sharing->on_glass >> slot & 1 ? UINT64_MAX : sharing->shadow->slots[slot].used_at;
        if (is_free(sharing, slot) && !(spared >> slot & 1) &&
            (best == LCD_NO_SLOT || use < best_use)) {
            best = slot;
            best_use = use;
        }
    }
    return best;
}

/* What `find` has no slot for is left as `otherwise`. */
static void place_winners(struct sharing *sharing,
                          int (*find)(const struct sharing *, const struct lcd_picture *),
                          uint8_t otherwise) {
    for (int index = 0; index < sharing->scene->picture_count; index++) {
        if (sharing->assignment->slot_of[index] == SOME_SLOT) {
            int slot = find(sharing, &sharing->scene->pictures[index]);
            if (slot != LCD_NO_SLOT) {
                give(sharing, index, slot);
            } else {
                sharing->assignment->slot_of[index] = otherwise;
            }
        }
    }
}

void lcd_assign_slots(struct lcd_assignment *assignment, struct lcd_shadow *shadow,
                      const struct lcd_scene_text *scene, int slot_count, unsigned on_glass) {
    struct sharing sharing = {.assignment = assignment,
                              .shadow = shadow,
                              .scene = scene,
                              .slot_count = slot_count,
                              .on_glass = on_glass};
    assignment->in_use = assignment->changed = 0;
    memset(assignment->slot_of, LCD_NO_SLOT, sizeof assignment->slot_of);
    shadow->flushes++;
    choose_winners(&sharing, true, true);
    choose_winners(&sharing, true, false);
    choose_winners(&sharing, false, true);
    choose_winners(&sharing, false, false);
    place_winners(&sharing, own_slot, SOME_SLOT);
    place_winners(&sharing, idlest_slot, LCD_NO_SLOT);
}
