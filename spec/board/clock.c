/* Lets a program on the board see the time that the board has skipped. Timeouts with an absolute
 * deadline, other than sleeps, run late by that much: so a board skips only when a spec asks. */
#undef _TIME_BITS

#include <time.h>

#include "base/clock.h"
#include "kernel.h"

static uint64_t nanoseconds(const struct timespec *time) {
    return (uint64_t)time->tv_sec * LCD_SECOND + (uint64_t)time->tv_nsec;
}

HOOK int clock_gettime(clockid_t clock, struct timespec *time) {
    int result = REAL(clock_gettime)(clock, time);
    if (result == 0 && clock == CLOCK_MONOTONIC && kernel.board && kernel.board->skipped) {
        *time = lcd_clock_timespec(nanoseconds(time) + kernel.board->skipped);
    }
    return result;
}

HOOK int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                         struct timespec *left) {
    struct board *board = kernel.board;
    if (!board || clock != CLOCK_MONOTONIC || flags != TIMER_ABSTIME) {
        return REAL(clock_nanosleep)(clock, flags, time, left);
    }
    uint64_t now = lcd_clock_now(), deadline = nanoseconds(time);
    if (deadline <= now) {
        return 0;
    }
    if (board->quick) {
        board->skipped += deadline - now;
        return 0;
    }
    struct timespec until = lcd_clock_timespec(deadline - board->skipped);
    return REAL(clock_nanosleep)(clock, flags, &until, left);
}
