#include "frame/misreading.h"

#include "text/unicode.h"

/* A number is near across this many blanks or signs, as in "5, з" or "~ 5". */
enum { WIDEST_GAP = 2 };

enum neighbour { NOTHING, WORD, NUMBER };

static bool passes_for_digit(const struct lcd_cell *cell) {
    return (cell->code >= '0' && cell->code <= '9') || cell->code == 'O' || cell->code == 'I' ||
           cell->code == 'l';
}

static bool is_capital(const struct lcd_cell *cell) {
    return lcd_small_letter(cell->character) != cell->character;
}

/* What lies to the left (`step` -1) or to the right (1). Text wraps, so a row's end is one gap. */
static enum neighbour look(const struct lcd_view *view, int place, int step) {
    int gap = 0, row = place / view->cols;
    for (int at = place + step; at >= 0 && at < view->count; at += step) {
        const struct lcd_cell *cell = view->cells[at];
        gap += (at - step) / view->cols != at / view->cols;
        if (gap > WIDEST_GAP) {
            break;
        }
        if (cell->width == 0) {
            continue;
        }
        /* Nobody knows what a kept cell shows. */
        if (lcd_is_number(cell->character) ||
            (cell->kind == LCD_CELL_KEPT && at / view->cols == row)) {
            return NUMBER;
        }
        if (!lcd_is_letter(cell->character)) {
            gap++;
        } else if (!passes_for_digit(cell)) {
            return gap ? NOTHING : WORD;
        }
    }
    return NOTHING;
}

bool lcd_is_within_word(const struct lcd_view *view, int place) {
    return look(view, place, -1) == WORD || look(view, place, 1) == WORD;
}

bool lcd_hazard_holds(const struct lcd_view *view, int place, enum lcd_hazard hazard) {
    if (hazard == LCD_HAZARD_NONE) {
        return false;
    }
    enum neighbour before = look(view, place, -1), after = look(view, place, 1);
    switch (hazard) {
    case LCD_HAZARD_OUTSIDE_WORDS:
        return before == NUMBER || after == NUMBER || (before != WORD && after != WORD);
    case LCD_HAZARD_NEAR_NUMBER:
        return before == NUMBER || after == NUMBER;
    case LCD_HAZARD_BEFORE_NUMBER:
        return after == NUMBER;
    case LCD_HAZARD_UNIT_PREFIX:
        return before == NUMBER && place + 1 < view->count && is_capital(view->cells[place + 1]);
    default:
        return before == NUMBER && after == NUMBER;
    }
}
