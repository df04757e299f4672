/* Starts from the pictures that are loaded, and goes on adding the one that takes away the most
 * harm, in place of the one that is missed least. Letters in text that scrolls keep the shape that
 * they came in with, unless that would leave a grave harm on the glass. */
#include "plan/contest.h"

enum { NOBODY = -1 };

static bool is_in_view(const struct lcd_contender *contender) {
    return contender->cells > 0;
}

/* Whether a change of its shape would be seen as flicker. A picture out of view takes part only
 * because scrolling letters borrow it. */
static bool is_moving(const struct lcd_contender *contender) {
    return contender->past.scrolled_before || !is_in_view(contender);
}

/* A scrolling letter with a good stand-in keeps that. In a marquee that has already had to take a
 * slot back, it starts out with it. */
static bool keeps_stand_in(const struct lcd_contest *contest,
                           const struct lcd_contender *contender) {
    const struct lcd_picture_past *past = &contender->past;
    return past->scrolls && contender->harm < LCD_HARM_GRAVE &&
           (past->scrolled_before ? !past->had_slot : contest->crowded);
}

/* The least harm that the present winners leave to a contender. Also sets its lender. */
static int settle(struct lcd_contest *contest, int index) {
    struct lcd_contender *borrower = &contest->contenders[index];
    borrower->lender = borrower->wins ? index : LCD_NO_LENDER;
    int least = borrower->wins ? 0 : borrower->harm;
    for (int other = borrower->next_of_kin; least && other != index;) {
        const struct lcd_contender *lender = &contest->contenders[other];
        if (lender->wins && (is_in_view(lender) || borrower->past.scrolls)) {
            int harm = lcd_borrowing_harm(&borrower->kin, &lender->kin);
            if (harm < LCD_HARM_GRAVE && harm * borrower->cells < least) {
                least = harm * borrower->cells;
                borrower->lender = other;
            }
        }
        other = lender->next_of_kin;
    }
    return least;
}

static int family_harm(struct lcd_contest *contest, int index) {
    int harm = 0, member = index;
    do {
        harm += settle(contest, member);
        member = contest->contenders[member].next_of_kin;
    } while (member != index);
    return harm;
}

/* How much less harm there is with this contender among the winners than without it. */
static int worth(struct lcd_contest *contest, int index) {
    struct lcd_contender *contender = &contest->contenders[index];
    if (contender->next_of_kin == index) {
        return contender->harm;
    }
    bool wins = contender->wins;
    contender->wins = false;
    int without = family_harm(contest, index);
    contender->wins = true;
    int with = family_harm(contest, index);
    contender->wins = wins;
    return without - with;
}

/* Among equals, the first in reading order. */
static int best_candidate(struct lcd_contest *contest, int *gain) {
    int best = NOBODY;
    *gain = 0;
    for (int index = 0; index < contest->count; index++) {
        const struct lcd_contender *contender = &contest->contenders[index];
        int value = contender->wins || !is_in_view(contender) ? 0 : worth(contest, index);
        if (value > *gain && (value >= LCD_HARM_GRAVE || !is_moving(contender))) {
            best = index;
            *gain = value;
        }
    }
    return best;
}

/* The winner that is worth least, and less than `limit`. Among equals, the last in reading order.
 * One that is moving must also be worth less than `moving_limit`. */
static int weakest_winner(struct lcd_contest *contest, int limit, int moving_limit) {
    int weakest = NOBODY;
    for (int index = contest->count - 1; index >= 0; index--) {
        const struct lcd_contender *contender = &contest->contenders[index];
        int value = contender->wins ? worth(contest, index) : limit;
        if (value < limit && (value < moving_limit || !is_moving(contender))) {
            weakest = index;
            limit = value;
        }
    }
    return weakest;
}

/* Returns the number of winners, after letting go of the pictures that nobody borrows any more. */
static int count_winners(struct lcd_contest *contest) {
    int winners = 0;
    for (int index = 0; index < contest->count; index++) {
        struct lcd_contender *contender = &contest->contenders[index];
        if (contender->wins && !is_in_view(contender)) {
            contender->wins = worth(contest, index) > 0;
        }
        winners += contender->wins;
    }
    return winners;
}

static void form_families(struct lcd_contest *contest) {
    for (int index = 0; index < contest->count; index++) {
        struct lcd_contender *contender = &contest->contenders[index];
        contender->next_of_kin = index;
        if (keeps_stand_in(contest, contender)) {
            contender->wins = false;
            contender->harm = contender->cells = 0;
        }
        for (int earlier = 0; earlier < index; earlier++) {
            struct lcd_contender *relative = &contest->contenders[earlier];
            if (lcd_kin_family(&relative->kin) == lcd_kin_family(&contender->kin)) {
                contender->next_of_kin = relative->next_of_kin;
                relative->next_of_kin = index;
                break;
            }
        }
    }
}

/* A loaded picture gives way only to one that is worth half as much again. */
static bool take_a_slot_for(struct lcd_contest *contest, int candidate, int gain) {
    int limit = (2 * gain + 2) / 3, moving_limit = gain < LCD_HARM_GRAVE ? 0 : LCD_HARM_GRAVE;
    int loser = contest->unchanged ? NOBODY : weakest_winner(contest, limit, moving_limit);
    if (loser == NOBODY) {
        contest->contenders[candidate].wins = false;
        return false;
    }
    contest->crowded |= is_moving(&contest->contenders[loser]);
    contest->contenders[loser].wins = false;
    return true;
}

void lcd_hold_contest(struct lcd_contest *contest) {
    form_families(contest);
    while (count_winners(contest) > contest->slots) {
        contest->contenders[weakest_winner(contest, INT32_MAX, INT32_MAX)].wins = false;
    }
    int gain, candidate;
    while ((candidate = best_candidate(contest, &gain)) != NOBODY) {
        contest->contenders[candidate].wins = true;
        if (count_winners(contest) > contest->slots && !take_a_slot_for(contest, candidate, gain)) {
            break;
        }
    }
    for (int index = 0; index < contest->count; index++) {
        settle(contest, index);
    }
}
