#include "plan/slot_memory.h"

#include <string.h>

/* A step of a marquee moves its text by one character, which may be two cells wide. */
enum { LONGEST_STEP = 2, FEWEST_MOVED = 3 };

struct row_change {
    const uint32_t *before, *after;
    int cols;
};

static bool has_moved(const struct row_change *row, int col, int step) {
    return col >= 0 && col < row->cols && col + step >= 0 && col + step < row->cols &&
           row->after[col] == row->before[col + step];
}

/* The step that explains most of what is new in the row, or 0 if none explains half of it. */
static int step_of(const struct row_change *row) {
    int best = 0, most = FEWEST_MOVED - 1;
    for (int step = -LONGEST_STEP; step <= LONGEST_STEP; step++) {
        int changed = 0, moved = 0;
        for (int col = 0; step && col < row->cols; col++) {
            if (row->after[col] != row->before[col] && row->after[col] != ' ') {
                changed++;
                moved += has_moved(row, col, step);
            }
        }
        if (moved > most && 2 * moved >= changed) {
            best = step;
            most = moved;
        }
    }
    return best;
}

static void follow_row(const struct row_change *row, bool *scrolled) {
    int step = step_of(row);
    for (int col = 0; col < row->cols; col++) {
        if (row->after[col] == row->before[col]) {
            continue;
        }
        if (step) {
            /* The character that comes in at the edge has not moved, but its neighbour has. */
            scrolled[col] = has_moved(row, col, step) || has_moved(row, col - step, step);
        } else if (scrolled[col]) {
            memset(scrolled, false, (size_t)row->cols); /* another text has taken its place */
        }
    }
}

static void recall_pictures(const struct lcd_slot_memory *memory,
                            const struct lcd_scene_text *scene, struct lcd_past *past) {
    for (int index = 0; index < scene->picture_count; index++) {
        struct lcd_picture_past *picture = &past->pictures[index];
        for (int old = 0; picture->scrolls && old < memory->picture_count; old++) {
            if (memory->pictures[old].character == scene->pictures[index].character) {
                picture->scrolled_before = true;
                picture->had_slot = memory->pictures[old].had_slot;
            }
        }
    }
}

void lcd_recall(struct lcd_slot_memory *memory, const struct lcd_scene_text *scene,
                struct lcd_past *past) {
    const struct lcd_layout *layout = &scene->layout;
    uint32_t view[LCD_MAX_CELLS] = {0};
    int count = layout->rows * layout->cols;
    for (int place = 0; place < count; place++) {
        const struct lcd_scene_cell *cell = &scene->cells[scene->view[place]];
        view[place] =
            cell->picture == LCD_NO_PICTURE ? cell->code : scene->pictures[cell->picture].character;
    }
    past->unchanged = true;
    for (int first = 0; first < count; first += layout->cols) {
        size_t size = (size_t)layout->cols * sizeof *view;
        if (memcmp(memory->view + first, view + first, size) != 0) {
            follow_row(&(struct row_change){memory->view + first, view + first, layout->cols},
                       memory->scrolled + first);
            memcpy(memory->view + first, view + first, size);
            past->unchanged = false;
        }
    }
    memset(past->pictures, 0, (size_t)scene->picture_count * sizeof *past->pictures);
    bool anything_scrolls = false;
    for (int place = 0; place < count; place++) {
        uint8_t picture = scene->cells[scene->view[place]].picture;
        anything_scrolls |= memory->scrolled[place];
        if (memory->scrolled[place] && picture != LCD_NO_PICTURE) {
            past->pictures[picture].scrolls = true;
        }
    }
    memory->crowded &= anything_scrolls;
    recall_pictures(memory, scene, past);
}
