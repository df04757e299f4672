/* The host's monotonic clock, in nanoseconds. */
#ifndef LCD_BASE_CLOCK_H
#define LCD_BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

#define LCD_US UINT64_C(1000)
#define LCD_MS UINT64_C(1000000)
#define LCD_SECOND UINT64_C(1000000000)

uint64_t lcd_clock_now(void);

struct timespec lcd_clock_timespec(uint64_t time);

/* Never returns early. Spins only where a sleep would overshoot by as much as the wait. */
void lcd_clock_wait_until(uint64_t deadline);

#endif
