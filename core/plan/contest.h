/* Decides which of the font's pictures get the slots that are left, and who borrows from whom. */
#ifndef LCD_PLAN_CONTEST_H
#define LCD_PLAN_CONTEST_H

#include "plan/slot_memory.h"

#define LCD_NO_LENDER (-1)

struct lcd_contender {
    struct lcd_kin kin;
    int harm, cells; /* of its stand-in, over all its cells; both 0 for a picture out of view */
    struct lcd_picture_past past;
    bool wins;       /* to begin with, whether a slot holds it */
    int lender;      /* the result: the winner that shows it, maybe itself; or LCD_NO_LENDER */
    int next_of_kin; /* the contest's own: the letters of a family form a ring */
};

struct lcd_contest {
    struct lcd_contender *contenders;
    int count, slots;
    bool unchanged; /* the glass is to show what it did at the last flush */
    bool crowded;   /* as in the slots' memory; the contest may set it */
};

void lcd_hold_contest(struct lcd_contest *contest);

#endif
