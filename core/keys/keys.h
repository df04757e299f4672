/* A set of keys: its sources, the thread that serves them, and the queue that they fill.
 * These functions belong to the thread that runs Lua. */
#ifndef LCD_KEYS_KEYS_H
#define LCD_KEYS_KEYS_H

#include <sys/types.h>

#include "keys/source.h"

#define LCD_MAX_KEY_SOURCES 12

struct lcd_keys {
    struct lcd_key_queue queue;
    pid_t owner;
    bool virtual_time; /* there is no thread, and time passes only by lcd_keys_pass */
    int wake;          /* an eventfd that makes the thread look at its sources again */
    pthread_t thread;
    bool started;

    pthread_mutex_t lock; /* for the sources, and all below */
    struct lcd_key_source *sources[LCD_MAX_KEY_SOURCES];
    int source_count;
    uint64_t skipped; /* how far lcd_keys_pass has put the keys' clock ahead */
    bool stopping;
};

/* NULL on failure. Add the sources, then start. */
struct lcd_keys *lcd_keys_new(bool virtual_time, struct lcd_error *);

/* Takes over `source`. False for NULL, which is how a source's opener fails. */
bool lcd_keys_add(struct lcd_keys *, struct lcd_key_source *source);

bool lcd_keys_start(struct lcd_keys *, struct lcd_error *);
void lcd_keys_close(struct lcd_keys *);

/* Fails in a forked child, which must call nothing else but lcd_keys_close. */
bool lcd_keys_check_owner(const struct lcd_keys *, struct lcd_error *);

/* For the fake bus: calls `change`, if given, with the time and the sources to itself. Then lets
 * `duration` pass on the keys' clock, at once. */
void lcd_keys_pass(struct lcd_keys *, void (*change)(void *context, uint64_t now), void *context,
                   uint64_t duration);

/* Returns when an event waits, a signal has come, or the host's clock reaches `deadline`. */
void lcd_keys_wait(struct lcd_keys *, uint64_t deadline);

#endif
