/* The fake bus itself: the module, its clock and its faults, under one lock. */
#ifndef LCD_EMULATOR_PORT_BUS_H
#define LCD_EMULATOR_PORT_BUS_H

#include <pthread.h>
#include <stdatomic.h>
#include <sys/types.h>

#include "emulator/fake.h"
#include "emulator/show/preview.h"

struct lcd_fake {
    struct lcd_port port; /* first, so that a port is its fake */
    struct lcd_fake_options options;
    atomic_int references;
    atomic_bool attached;
    pid_t process;
    struct lcd_preview *preview;

    pthread_mutex_t lock; /* guards the rest */
    struct lcd_emulator *emulator;
    struct lcd_panel panel;   /* of the first attach */
    struct lcd_wiring wiring; /* of the latest attach */
    bool size_differs;        /* the display takes the glass for another size than it has */
    uint64_t powered_at;      /* on the host's clock, in real time */
    uint64_t time;            /* since then; in real time, when the wire is next free */
    uint64_t events, cut_at;
    uint32_t levels;
    bool data_is_input;
    bool scramble_pending;
    uint64_t pending_seed;
};

/* All but the last need the lock. */

uint64_t lcd_fake_time(struct lcd_fake *fake);
uint32_t lcd_fake_i2c_hz(const struct lcd_fake *fake);

/* Returns how many of `count` events come before the cut. */
size_t lcd_fake_admit(struct lcd_fake *fake, size_t count);

static inline bool lcd_fake_at_cut(const struct lcd_fake *fake) {
    return fake->events == fake->cut_at;
}

/* Unlocks, and returns once the wire is done. */
void lcd_fake_finish(struct lcd_fake *fake);

/* Returns false, as lcd_fail does. */
bool lcd_fake_fail_cut(struct lcd_error *error, const char *device);

#endif
