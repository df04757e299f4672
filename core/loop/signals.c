#include "loop/signals.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/clock.h"

/* A handler belongs to the whole process and is given no context, so this state is global. */
static struct {
    pthread_mutex_t lock; /* for changes; the handler reads without it */
    struct lcd_listener *_Atomic first;
    atomic_int running_handlers;
    struct sigaction before[NSIG];
} process = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void on_signal(int signal) {
    const uint64_t once = 1;
    int saved_errno = errno;
    bool heard = false;
    process.running_handlers++;
    for (struct lcd_listener *each = process.first; each; each = each->next) {
        if (each->signal == signal && each->owner == getpid()) {
            heard |= write(each->fd, &once, sizeof once) > 0;
        }
    }
    process.running_handlers--;
    if (!heard) { /* a forked child has its parent's handler, but has not asked for the signal */
        sigaction(signal, &process.before[signal], NULL);
        raise(signal);
    }
    errno = saved_errno;
}

static bool is_caught_here(int signal) {
    struct sigaction current;
    return sigaction(signal, NULL, &current) == 0 && current.sa_handler == on_signal;
}

bool lcd_listener_open(struct lcd_listener *listener, int signal, struct lcd_error *error) {
    listener->signal = signal;
    listener->owner = getpid();
    listener->fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (listener->fd < 0) {
        int code = errno;
        return lcd_fail(error, code, "cannot listen for a signal: %s", strerror(code));
    }
    pthread_mutex_lock(&process.lock);
    listener->next = process.first;
    process.first = listener;
    if (!is_caught_here(signal)) {
        struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
        sigemptyset(&action.sa_mask);
        sigaction(signal, &action, &process.before[signal]);
    }
    pthread_mutex_unlock(&process.lock);
    return true;
}

static bool is_last_of_its_signal(const struct lcd_listener *listener) {
    for (const struct lcd_listener *each = process.first; each; each = each->next) {
        if (each != listener && each->signal == listener->signal) {
            return false;
        }
    }
    return true;
}

void lcd_listener_close(struct lcd_listener *listener) {
    if (listener->fd < 0) {
        return;
    }
    pthread_mutex_lock(&process.lock);
    /* A handler that the program has installed since is left in place. */
    if (is_last_of_its_signal(listener) && is_caught_here(listener->signal)) {
        sigaction(listener->signal, &process.before[listener->signal], NULL);
    }
    struct lcd_listener *_Atomic *link = &process.first;
    while (*link != listener) {
        link = &(*link)->next;
    }
    *link = listener->next;
    pthread_mutex_unlock(&process.lock);

    /* A handler on another thread may still be about to write to the descriptor. */
    while (listener->owner == getpid() && process.running_handlers > 0) {
        struct timespec pause = lcd_clock_timespec(100 * LCD_US);
        nanosleep(&pause, NULL);
    }
    close(listener->fd);
    listener->fd = -1;
}

uint64_t lcd_listener_take(struct lcd_listener *listener) {
    uint64_t count;
    return read(listener->fd, &count, sizeof count) > 0 ? count : 0;
}
