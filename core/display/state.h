/* What a display holds, for the Lua thread's side and the worker's. */
#ifndef LCD_DISPLAY_STATE_H
#define LCD_DISPLAY_STATE_H

#include <pthread.h>
#include <sys/types.h>

#include "display/driver.h"

struct lcd_stats {
    uint64_t flushes, replaced;
    struct lcd_counts counts;
};

struct lcd_display {
    struct lcd_config config;
    struct lcd_frame frame;
    bool drawn; /* since the last flush; the caller sets it */
    pid_t owner;
    int idle_fd; /* an eventfd */

    /* Whoever has set `occupied` may use these two without the lock. */
    struct lcd_driver driver;
    struct lcd_scene *current;

    pthread_mutex_t lock; /* for all below */
    pthread_cond_t work, done;
    pthread_t thread;
    bool started, stopping;
    bool occupied, claimed; /* the second: the Lua thread is waiting for its turn */
    bool waiting, flushing; /* an async frame is in `next`; in `current` */
    bool signalled;
    struct lcd_scene *next;
    struct lcd_scene scenes[2];
    struct lcd_error unreported;
    struct lcd_stats stats;
    uint64_t refresh_at; /* 0 for never */
    bool refresh_asked;  /* by the program, and not yet begun */
    uint64_t idle_since, idle_since_on_port;
};

#endif
