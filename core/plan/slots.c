#include "plan/slots.h"

#include <string.h>

#include "plan/contest.h"
#include "text/font.h"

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

/* The order in which pictures are served. Only letters and signs have stand-ins worth weighing. */
enum rank { USERS_GLYPH, BLOCK, LETTER };

static enum rank rank_of(const struct lcd_picture *picture) {
    if (picture->users) {
        return USERS_GLYPH;
    }
    return lcd_is_block(picture->character) ? BLOCK : LETTER;
}

static void choose_winners(struct sharing *sharing, enum rank rank, bool loaded) {
    for (int index = 0; index < sharing->scene->picture_count; index++) {
        const struct lcd_picture *picture = &sharing->scene->pictures[index];
        if (sharing->winners == sharing->slot_count) {
            return;
        }
        if (rank_of(picture) != rank || sharing->assignment->slot_of[index] != LCD_NO_SLOT) {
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

/* The slots that letters can have: not those that are taken, nor the shares of kept rows. */
static int slots_for_letters(const struct sharing *sharing) {
    unsigned reachable = 0;
    for (int index = 0; index < sharing->scene->picture_count; index++) {
        const struct lcd_picture *picture = &sharing->scene->pictures[index];
        reachable |= rank_of(picture) == LETTER ? ~spared_slots(sharing, picture) : 0;
    }
    reachable &= ((1U << sharing->slot_count) - 1) & ~sharing->assignment->in_use;
    int left = sharing->slot_count - sharing->winners;
    return __builtin_popcount(reachable) < left ? __builtin_popcount(reachable) : left;
}

static bool holds_fonts_picture(const struct lcd_slot *slot) {
    const uint8_t *rows = lcd_font_picture(slot->character);
    for (int y = 0; rows && y < LCD_FONT_HEIGHT; y++) {
        rows = slot->rows[y] == rows[y] ? rows : NULL;
    }
    return rows != NULL;
}

/* The contest for the slots, with the picture and the slot of each contender. */
struct letters {
    struct lcd_contest contest;
    struct lcd_contender contenders[LCD_MAX_CELLS + LCD_MAX_SLOTS];
    uint8_t picture[LCD_MAX_CELLS + LCD_MAX_SLOTS], slot[LCD_MAX_CELLS + LCD_MAX_SLOTS];
};

static void enter(struct letters *letters, struct lcd_contender contender, int picture, int slot) {
    int index = letters->contest.count++;
    contender.wins = slot != LCD_NO_SLOT;
    letters->contenders[index] = contender;
    letters->picture[index] = (uint8_t)picture;
    letters->slot[index] = (uint8_t)slot;
}

static void enter_letters(struct letters *letters, const struct sharing *sharing,
                          const struct lcd_past *past) {
    unsigned in_view = sharing->assignment->in_use;
    bool scrolls = false;
    for (int index = 0; index < sharing->scene->picture_count; index++) {
        const struct lcd_picture *picture = &sharing->scene->pictures[index];
        if (rank_of(picture) == LETTER) {
            int slot = slot_holding(sharing, picture);
            in_view |= slot == LCD_NO_SLOT ? 0 : 1U << slot;
            scrolls |= past->pictures[index].scrolls;
            enter(letters,
                  (struct lcd_contender){.kin = picture->kin,
                                         .harm = picture->harm,
                                         .cells = picture->cells,
                                         .past = past->pictures[index]},
                  index, slot);
        }
    }
    /* A letter that has scrolled out of view may still be lending its picture. */
    for (int slot = 0; scrolls && slot < sharing->slot_count; slot++) {
        const struct lcd_slot *held = &sharing->shadow->slots[slot];
        if (!(in_view >> slot & 1) && held->used_at + 1 == sharing->shadow->flushes &&
            holds_fonts_picture(held)) {
            enter(letters, (struct lcd_contender){.kin = lcd_kin_of(held->character)},
                  LCD_NO_PICTURE, slot);
        }
    }
}

static void choose_letters(struct letters *letters, struct sharing *sharing) {
    struct lcd_slot_memory *memory = &sharing->shadow->memory;
    struct lcd_past past;
    lcd_recall(memory, sharing->scene, &past);
    letters->contest = (struct lcd_contest){.contenders = letters->contenders,
                                            .slots = slots_for_letters(sharing),
                                            .unchanged = past.unchanged,
                                            .crowded = memory->crowded};
    enter_letters(letters, sharing, &past);
    lcd_hold_contest(&letters->contest);
    memory->crowded = letters->contest.crowded;
    for (int index = 0; index < letters->contest.count; index++) {
        int picture = letters->picture[index], slot = letters->slot[index];
        if (!letters->contenders[index].wins) {
            continue;
        }
        if (picture == LCD_NO_PICTURE) {
            sharing->shadow->slots[slot].used_at = sharing->shadow->flushes;
            sharing->assignment->in_use |= 1U << slot;
        } else if (slot == LCD_NO_SLOT) {
            sharing->assignment->slot_of[picture] = SOME_SLOT;
        } else {
            give(sharing, picture, slot);
        }
    }
}

static void lend(const struct letters *letters, struct lcd_assignment *assignment) {
    for (int index = 0; index < letters->contest.count; index++) {
        int picture = letters->picture[index], lender = letters->contenders[index].lender;
        if (picture != LCD_NO_PICTURE && lender != LCD_NO_LENDER && lender != index) {
            int lent = letters->picture[lender];
            assignment->slot_of[picture] =
                lent == LCD_NO_PICTURE ? letters->slot[lender] : assignment->slot_of[lent];
            assignment->borrows[picture] = true;
        }
    }
}

static void remember_pictures(const struct sharing *sharing) {
    struct lcd_slot_memory *memory = &sharing->shadow->memory;
    memory->picture_count = sharing->scene->picture_count;
    for (int index = 0; index < memory->picture_count; index++) {
        memory->pictures[index].character = sharing->scene->pictures[index].character;
        memory->pictures[index].had_slot = sharing->assignment->slot_of[index] != LCD_NO_SLOT;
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
    shadow->flushes++;
    if (scene->picture_count == 0 && shadow->memory.picture_count == 0 && !shadow->memory.crowded) {
        return;
    }
    memset(assignment->slot_of, LCD_NO_SLOT, sizeof assignment->slot_of);
    memset(assignment->borrows, false, sizeof assignment->borrows);
    for (enum rank rank = USERS_GLYPH; rank < LETTER; rank++) {
        choose_winners(&sharing, rank, true);
        choose_winners(&sharing, rank, false);
    }
    struct letters letters;
    choose_letters(&letters, &sharing);
    place_winners(&sharing, own_slot, SOME_SLOT);
    place_winners(&sharing, idlest_slot, LCD_NO_SLOT);
    lend(&letters, assignment);
    remember_pictures(&sharing);
}
