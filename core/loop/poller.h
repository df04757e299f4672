/* Many descriptors and an alarm behind one descriptor, which is readable while any of them is. */
#ifndef LCD_LOOP_POLLER_H
#define LCD_LOOP_POLLER_H

#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

#define LCD_POLLER_NEVER UINT64_MAX

struct lcd_poller {
    int fd, alarm;
    pid_t owner;
};

enum lcd_watch { LCD_WATCH_FAILED, LCD_WATCH_ARMED, LCD_WATCH_ALWAYS_READY };

bool lcd_poller_open(struct lcd_poller *poller, struct lcd_error *error);
void lcd_poller_close(struct lcd_poller *poller);

/* Has `fd` reported once. A regular file cannot be watched, and never makes a reader wait. */
enum lcd_watch lcd_poller_watch(struct lcd_poller *poller, int fd, struct lcd_error *error);
void lcd_poller_forget(struct lcd_poller *poller, int fd);

/* Makes the poller readable after `delay` nanoseconds, until the alarm is set again. */
void lcd_poller_set_alarm(struct lcd_poller *poller, uint64_t delay);

/* Whether the poller became readable within `delay` nanoseconds. A signal ends the wait. */
bool lcd_poller_wait(struct lcd_poller *poller, uint64_t delay);

/* Takes one watched descriptor that is ready, or gives -1. Does not wait. */
int lcd_poller_take(struct lcd_poller *poller);

#endif
