/* Turns signals into readable descriptors. It catches them, where signalfd would need them
 * blocked: a child inherits a blocked signal across exec, and could then not be stopped by it. */
#ifndef LCD_LOOP_SIGNALS_H
#define LCD_LOOP_SIGNALS_H

#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

/* Must stay at one address while it is open. */
struct lcd_listener {
    struct lcd_listener *_Atomic next;
    int signal;
    int fd; /* readable while there are signals to take */
    pid_t owner;
};

/* Every listener to a signal hears it. When the last one closes, the signal does what it did
 * before the first. Any thread may call these. */
bool lcd_listener_open(struct lcd_listener *listener, int signal, struct lcd_error *error);
void lcd_listener_close(struct lcd_listener *listener);

/* How often the signal has come since the last call. */
uint64_t lcd_listener_take(struct lcd_listener *listener);

#endif
