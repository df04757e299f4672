#include "display/display.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/clock.h"
#include "display/worker.h"

/* A forked child has the locks in whatever state they were, and no worker. */
static bool is_inherited(const struct lcd_display *display) {
    return getpid() != display->owner;
}

static bool lock(struct lcd_display *display, struct lcd_error *error) {
    if (is_inherited(display)) {
        return lcd_fail(error, EPERM,
                        "the display belongs to process %ld, of which this one is a fork: "
                        "open it after forking",
                        (long)display->owner);
    }
    pthread_mutex_lock(&display->lock);
    return true;
}

static void take_turn(struct lcd_display *display) {
    display->claimed = true;
    while (display->occupied) {
        pthread_cond_wait(&display->done, &display->lock);
    }
    display->claimed = false;
    lcd_occupy_driver(display);
}

static void end_turn(struct lcd_display *display) {
    lcd_release_driver(display);
    if (display->refresh_at) {
        pthread_cond_signal(&display->work);
    }
}

static void clear_signal(struct lcd_display *display) {
    if (display->signalled) {
        eventfd_t count;
        eventfd_read(display->idle_fd, &count);
        display->signalled = false;
    }
}

static bool take_failure(struct lcd_display *display, struct lcd_error *error) {
    if (!display->unreported.code) {
        return false;
    }
    *error = display->unreported;
    display->unreported.code = 0;
    return true;
}

static void count_frame(struct lcd_display *display) {
    display->stats.flushes++;
    display->stats.replaced += display->waiting;
    display->drawn = false;
}

bool lcd_display_flush(struct lcd_display *display, enum lcd_effort effort,
                       struct lcd_error *error) {
    if (!lock(display, error)) {
        return false;
    }
    count_frame(display);
    display->waiting = false;
    take_turn(display);
    lcd_scene_compose(display->current, &display->frame);
    bool shown = lcd_driver_show(&display->driver, display->current, effort, error);
    end_turn(display);
    clear_signal(display);
    bool failed_before = take_failure(display, error);
    pthread_mutex_unlock(&display->lock);
    return shown && !failed_before;
}

bool lcd_display_flush_async(struct lcd_display *display, struct lcd_error *error) {
    if (!lock(display, error)) {
        return false;
    }
    bool started = lcd_worker_start(display, error);
    if (started) {
        count_frame(display);
        lcd_scene_compose(display->next, &display->frame);
        display->waiting = true;
        clear_signal(display);
    }
    pthread_mutex_unlock(&display->lock);
    pthread_cond_signal(&display->work);
    return started;
}

bool lcd_display_refresh_async(struct lcd_display *display, struct lcd_error *error) {
    if (!lock(display, error)) {
        return false;
    }
    bool started = lcd_worker_start(display, error);
    if (started && !display->refresh_asked) {
        /* The power may have just come back. Frames go on flowing while the chip starts. */
        display->refresh_at = lcd_clock_now() + display->driver.chip.timing.power_on;
        display->refresh_asked = true;
    }
    pthread_mutex_unlock(&display->lock);
    pthread_cond_signal(&display->work);
    return started;
}

static bool has_frames(const struct lcd_display *display) {
    return display->waiting || display->flushing;
}

bool lcd_display_busy(struct lcd_display *display) {
    struct lcd_error error;
    if (!lock(display, &error)) {
        return false;
    }
    bool busy = has_frames(display);
    pthread_mutex_unlock(&display->lock);
    return busy;
}

enum lcd_wait lcd_display_wait(struct lcd_display *display, uint64_t deadline,
                               struct lcd_error *error) {
    if (!lock(display, error)) {
        return LCD_WAIT_FAILED;
    }
    struct timespec until = lcd_clock_timespec(deadline);
    while (has_frames(display) && lcd_clock_now() < deadline) {
        pthread_cond_timedwait(&display->done, &display->lock, &until);
    }
    enum lcd_wait result = LCD_WAIT_TIMEOUT;
    if (!has_frames(display)) {
        clear_signal(display);
        result = take_failure(display, error) ? LCD_WAIT_FAILED : LCD_WAIT_DONE;
    }
    pthread_mutex_unlock(&display->lock);
    return result;
}

struct lcd_stats lcd_display_stats(struct lcd_display *display) {
    struct lcd_error error;
    bool locked = lock(display, &error);
    struct lcd_stats stats = display->stats;
    if (locked) {
        pthread_mutex_unlock(&display->lock);
    }
    return stats;
}

static void await_frames(struct lcd_display *display) {
    while (has_frames(display)) {
        pthread_cond_wait(&display->done, &display->lock);
    }
}

bool lcd_display_direct(struct lcd_display *display, unsigned chips,
                        void (*use)(struct lcd_driver *, void *context), void *context,
                        struct lcd_error *error) {
    if (!lock(display, error)) {
        return false;
    }
    await_frames(display);
    take_turn(display);
    bool done = lcd_driver_begin_direct(&display->driver, display->current, chips, error);
    if (done) {
        use(&display->driver, context);
        done = lcd_driver_end_direct(&display->driver, error);
    }
    end_turn(display);
    pthread_mutex_unlock(&display->lock);
    return done;
}

static void init_locks(struct lcd_display *display) {
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&display->work, &monotonic);
    pthread_cond_init(&display->done, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&display->lock, NULL);
}

static void destroy(struct lcd_display *display) {
    bool inherited = is_inherited(display);
    if (!inherited) {
        pthread_cond_destroy(&display->work);
        pthread_cond_destroy(&display->done);
        pthread_mutex_destroy(&display->lock);
    }
    if (display->idle_fd >= 0) {
        close(display->idle_fd);
    }
    lcd_driver_close(&display->driver, inherited);
    lcd_frame_close(&display->frame);
    lcd_scene_close(&display->scenes[0]);
    lcd_scene_close(&display->scenes[1]);
    free(display);
}

static bool open_scenes(struct lcd_display *display, struct lcd_error *error) {
    /* Only the fake bus asks what the pixels say, so only it pays for the answer. */
    bool named = display->driver.port->ops->name_drawn_text != NULL;
    return (lcd_scene_open(&display->scenes[0], &display->frame, named) &&
            lcd_scene_open(&display->scenes[1], &display->frame, named)) ||
           lcd_fail(error, ENOMEM, "not enough memory for a display");
}

static bool start(struct lcd_display *display, struct lcd_error *error) {
    const struct lcd_config *config = &display->config;
    display->idle_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (display->idle_fd < 0) {
        int code = errno;
        return lcd_fail(error, code, "cannot make the display's eventfd: %s", strerror(code));
    }
    if (!lcd_frame_open(&display->frame, &config->panel, &config->frame, error) ||
        !open_scenes(display, error)) {
        return false;
    }
    display->frame.light = config->light;
    display->frame.modes.contrast = config->contrast;
    display->frame.modes.icon_display = config->has_icons || config->frame.keep;
    if (!lcd_display_flush(display, LCD_SEND_CHANGES, error)) {
        return false;
    }
    pthread_mutex_lock(&display->lock);
    display->stats.flushes = 0;
    display->refresh_at = config->refresh_period ? lcd_clock_now() + config->refresh_period : 0;
    bool started = !config->refresh_period || lcd_worker_start(display, error);
    pthread_mutex_unlock(&display->lock);
    return started;
}

struct lcd_display *lcd_display_open(const struct lcd_config *config, struct lcd_port *port,
                                     struct lcd_error *error) {
    struct lcd_display *display = calloc(1, sizeof *display);
    if (!display) {
        port->ops->close(port, false);
        lcd_fail(error, ENOMEM, "not enough memory for a display");
        return NULL;
    }
    display->config = *config;
    display->owner = getpid();
    display->current = &display->scenes[0];
    display->next = &display->scenes[1];
    init_locks(display);
    lcd_driver_init(&display->driver, &display->config, port);
    if (!start(display, error)) {
        destroy(display);
        return NULL;
    }
    return display;
}

/* With nothing drawn, what the program sent to the chip itself stays on the glass. */
static bool flush_last_frame(struct lcd_display *display, struct lcd_error *error) {
    const struct lcd_driver *driver = &display->driver;
    bool drawn = display->drawn || display->waiting;
    if (!drawn) {
        /* Canvases do not say when they are drawn on. */
        lcd_scene_compose(display->next, &display->frame);
        drawn =
            memcmp(display->next->pixels.bits, display->current->pixels.bits, LCD_PIXEL_BYTES) != 0;
    }
    if (!drawn && driver->health == LCD_DISTURBED) {
        return true;
    }
    return lcd_display_flush(display, LCD_SEND_CHANGES, error);
}

bool lcd_display_close(struct lcd_display *display, struct lcd_error *error) {
    bool flushed = true;
    if (!is_inherited(display)) {
        lcd_worker_stop(display);
        flushed = flush_last_frame(display, error);
    }
    destroy(display);
    return flushed;
}
