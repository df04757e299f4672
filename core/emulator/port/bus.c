#include "emulator/port/bus.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"

#define USUAL_I2C_HZ 400000

uint64_t lcd_fake_time(struct lcd_fake *fake) {
    if (fake->options.realtime && fake->emulator) {
        uint64_t real = lcd_clock_now() - fake->powered_at;
        fake->time = real > fake->time ? real : fake->time;
    }
    return fake->time;
}

uint32_t lcd_fake_i2c_hz(const struct lcd_fake *fake) {
    uint32_t given = fake->options.i2c_hz ? fake->options.i2c_hz : fake->wiring.i2c_hz;
    uint32_t limit = lcd_emulator_i2c_limit(fake->emulator);
    return given ? given : limit ? limit : USUAL_I2C_HZ;
}

size_t lcd_fake_admit(struct lcd_fake *fake, size_t count) {
    uint64_t left = fake->cut_at - fake->events;
    size_t admitted = count < left ? count : (size_t)left;
    fake->events += admitted;
    return admitted;
}

void lcd_fake_finish(struct lcd_fake *fake) {
    uint64_t done_at = fake->powered_at + fake->time;
    pthread_mutex_unlock(&fake->lock);
    if (fake->options.realtime) {
        lcd_clock_wait_until(done_at);
    }
}

bool lcd_fake_fail_cut(struct lcd_error *error, const char *device) {
    return lcd_fail(error, EIO, "%s: the fake bus is cut; bus:heal() mends it", device);
}

struct lcd_fake *lcd_fake_new(const struct lcd_fake_options *options) {
    struct lcd_fake *fake = calloc(1, sizeof *fake);
    if (!fake) {
        return NULL;
    }
    fake->options = *options;
    fake->references = 1;
    fake->process = getpid();
    fake->cut_at = LCD_FAKE_NEVER;
    pthread_mutex_init(&fake->lock, NULL);
    fake->preview = options->preview ? lcd_preview_new(options->preview) : NULL;
    if (options->preview && !fake->preview) {
        lcd_fake_release(fake);
        return NULL;
    }
    return fake;
}

void lcd_fake_retain(struct lcd_fake *fake) {
    fake->references++;
}

void lcd_fake_release(struct lcd_fake *fake) {
    if (atomic_fetch_sub(&fake->references, 1) > 1) {
        return;
    }
    if (fake->process == getpid()) {
        pthread_mutex_destroy(&fake->lock);
    }
    lcd_preview_free(fake->preview);
    lcd_emulator_free(fake->emulator);
    free(fake);
}

struct lcd_emulator *lcd_fake_lock(struct lcd_fake *fake) {
    /* A forked child has none of the threads that may have held the lock. */
    if (fake->process != getpid()) {
        fake->process = getpid();
        pthread_mutex_init(&fake->lock, NULL);
    }
    pthread_mutex_lock(&fake->lock);
    return fake->emulator;
}

void lcd_fake_unlock(struct lcd_fake *fake) {
    pthread_mutex_unlock(&fake->lock);
}

bool lcd_fake_is_realtime(const struct lcd_fake *fake) {
    return fake->options.realtime;
}

uint64_t lcd_fake_elapsed(struct lcd_fake *fake) {
    lcd_fake_lock(fake);
    uint64_t time = lcd_fake_time(fake);
    lcd_fake_unlock(fake);
    return time;
}

uint64_t lcd_fake_events(struct lcd_fake *fake) {
    lcd_fake_lock(fake);
    uint64_t events = fake->events;
    lcd_fake_unlock(fake);
    return events;
}

void lcd_fake_fail_after(struct lcd_fake *fake, uint64_t events) {
    lcd_fake_lock(fake);
    fake->cut_at = events < LCD_FAKE_NEVER - fake->events ? fake->events + events : LCD_FAKE_NEVER;
    lcd_fake_unlock(fake);
}

void lcd_fake_power_cycle(struct lcd_fake *fake) {
    if (lcd_fake_lock(fake)) {
        lcd_emulator_power_cycle(fake->emulator, lcd_fake_time(fake));
    }
    fake->scramble_pending = false;
    lcd_fake_unlock(fake);
}

void lcd_fake_scramble(struct lcd_fake *fake, uint64_t seed) {
    if (lcd_fake_lock(fake)) {
        lcd_emulator_scramble(fake->emulator, seed);
    } else {
        fake->scramble_pending = true;
        fake->pending_seed = seed;
    }
    lcd_fake_unlock(fake);
}

void lcd_fake_stick_busy_flag(struct lcd_fake *fake, bool stuck) {
    if (lcd_fake_lock(fake)) {
        lcd_emulator_stick_busy_flag(fake->emulator, stuck);
    }
    fake->options.chip.stuck_busy = stuck;
    lcd_fake_unlock(fake);
}

bool lcd_fake_press(struct lcd_fake *fake, const char *key, bool down) {
    bool has_key = lcd_fake_lock(fake) && lcd_emulator_press(fake->emulator, key, down);
    lcd_fake_unlock(fake);
    return has_key;
}
