#include "base/clock.h"

#include <errno.h>
#include <sys/prctl.h>

/* What a sleep overshoots by, on top of the thread's timer slack. */
#define WAKE_LATENCY (30 * LCD_US)

uint64_t lcd_clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * LCD_SECOND + (uint64_t)now.tv_nsec;
}

struct timespec lcd_clock_timespec(uint64_t time) {
    return (struct timespec){.tv_sec = (time_t)(time / LCD_SECOND),
                             .tv_nsec = (long)(time % LCD_SECOND)};
}

static uint64_t sleep_overshoot(void) {
    int slack = prctl(PR_GET_TIMERSLACK);
    return WAKE_LATENCY + (slack > 0 ? (uint64_t)slack : 0);
}

void lcd_clock_wait_until(uint64_t deadline) {
    uint64_t now = lcd_clock_now();
    if (deadline > now + 2 * WAKE_LATENCY && deadline > now + 2 * sleep_overshoot()) {
        struct timespec until = lcd_clock_timespec(deadline);
        while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR) {
        }
    }
    while (now < deadline) {
        now = lcd_clock_now();
    }
}
