#include "display/worker.h"

#include <sched.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>

#include "base/clock.h"
#include "base/thread.h"

void lcd_occupy_driver(struct lcd_display *display) {
    display->occupied = true;
    pthread_mutex_unlock(&display->lock);
}

void lcd_release_driver(struct lcd_display *display) {
    struct lcd_port *port = display->driver.port;
    display->idle_since_on_port = port->ops->now(port);
    display->idle_since = lcd_clock_now();
    pthread_mutex_lock(&display->lock);
    display->occupied = false;
    display->stats.counts = lcd_driver_counts(&display->driver);
}

static void show(struct lcd_display *display, enum lcd_effort effort) {
    struct lcd_error error;
    lcd_occupy_driver(display);
    if (effort != LCD_SEND_CHANGES) {
        /* This moment has passed already on a real port. The fake bus's clock catches up with it.
         */
        struct lcd_port *port = display->driver.port;
        port->ops->wait_until(port,
                              display->idle_since_on_port + lcd_clock_now() - display->idle_since);
    }
    bool shown = lcd_driver_show(&display->driver, display->current, effort, &error);
    lcd_release_driver(display);
    if (!shown && !display->unreported.code) {
        display->unreported = error;
    }
}

static void flush_waiting_frame(struct lcd_display *display) {
    struct lcd_scene *scene = display->next;
    display->next = display->current;
    display->current = scene;
    display->waiting = false;
    display->flushing = true;
    show(display, LCD_SEND_CHANGES);
    display->flushing = false;
    if (!display->waiting) {
        display->signalled = eventfd_write(display->idle_fd, 1) == 0;
    }
}

/* An ST703x may have lost power, so its display-on has to wait for the panel voltage. The repaint
 * is then finished later, and frames go on flowing meanwhile. */
static void refresh(struct lcd_display *display) {
    const struct lcd_driver *driver = &display->driver;
    bool finishes = lcd_driver_unfinished(driver) && !display->refresh_asked;
    display->refresh_asked = false;
    show(display, finishes ? LCD_FINISH_REPAINT : LCD_REPAINT_QUIETLY);
    uint64_t interval = display->config.refresh_period;
    if (lcd_driver_unfinished(driver)) {
        uint64_t settled_at = driver->link.settled_at, now = display->idle_since_on_port;
        interval = settled_at > now ? settled_at - now : 1;
    }
    if (!display->refresh_asked) {
        display->refresh_at = interval ? lcd_clock_now() + interval : 0;
    }
}

static void *work(void *argument) {
    struct lcd_display *display = argument;
    prctl(PR_SET_NAME, "lcd");
    prctl(PR_SET_TIMERSLACK, 1UL);
    /* An ordinary thread takes the core when it wakes. On a board with one core, flush_async would
     * then not return until the flush was done. A real-time program keeps its class. */
    int policy;
    struct sched_param priority;
    if (pthread_getschedparam(pthread_self(), &policy, &priority) == 0 && policy == SCHED_OTHER) {
        pthread_setschedparam(pthread_self(), SCHED_BATCH, &priority);
    }
    pthread_mutex_lock(&display->lock);
    while (!display->stopping) {
        bool my_turn = !display->occupied && !display->claimed;
        bool refreshes = display->refresh_at != 0;
        if (my_turn && refreshes && lcd_clock_now() >= display->refresh_at) {
            refresh(display);
            pthread_cond_broadcast(&display->done);
        } else if (my_turn && display->waiting) {
            flush_waiting_frame(display);
            pthread_cond_broadcast(&display->done);
        } else if (my_turn && refreshes) {
            struct timespec until = lcd_clock_timespec(display->refresh_at);
            pthread_cond_timedwait(&display->work, &display->lock, &until);
        } else {
            pthread_cond_wait(&display->work, &display->lock);
        }
    }
    pthread_mutex_unlock(&display->lock);
    return NULL;
}

bool lcd_worker_start(struct lcd_display *display, struct lcd_error *error) {
    if (display->started) {
        return true;
    }
    int code = lcd_thread_start(&display->thread, work, display);
    display->started = code == 0;
    return display->started ||
           lcd_fail(error, code, "cannot start the display's thread: %s", strerror(code));
}

void lcd_worker_stop(struct lcd_display *display) {
    pthread_mutex_lock(&display->lock);
    display->stopping = true;
    pthread_cond_signal(&display->work);
    pthread_mutex_unlock(&display->lock);
    if (display->started) {
        pthread_join(display->thread, NULL);
    }
}
