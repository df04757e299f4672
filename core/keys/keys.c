#include "keys/keys.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/thread.h"

/* Longer than any source takes to make an event without further input. */
#define VIRTUAL_WAIT_LIMIT LCD_SECOND

static uint64_t now_of(const struct lcd_keys *keys) {
    return (keys->virtual_time ? 0 : lcd_clock_now()) + keys->skipped;
}

static uint64_t next_deadline(const struct lcd_keys *keys) {
    uint64_t deadline = LCD_NO_DEADLINE;
    for (int i = 0; i < keys->source_count; i++) {
        deadline = lcd_earlier(deadline, keys->sources[i]->deadline);
    }
    return deadline;
}

static void await_descriptors(struct pollfd *watched, int count, uint64_t deadline, uint64_t now) {
    struct timespec left = lcd_clock_timespec(deadline > now ? deadline - now : 0);
    ppoll(watched, (nfds_t)count, deadline == LCD_NO_DEADLINE ? NULL : &left, NULL);
}

/* `watched` tells whose descriptor is ready, or is NULL. */
static void serve_due(struct lcd_keys *keys, const struct pollfd *watched) {
    for (int i = 0; i < keys->source_count; i++) {
        struct lcd_key_source *source = keys->sources[i];
        uint64_t now = now_of(keys);
        if (source->deadline <= now || (watched && watched[i].revents)) {
            source->serve(source, now);
        }
    }
}

static void *listen_for_keys(void *argument) {
    struct lcd_keys *keys = argument;
    prctl(PR_SET_NAME, "lcd keys");
    pthread_mutex_lock(&keys->lock);
    while (!keys->stopping) {
        struct pollfd watched[LCD_MAX_KEY_SOURCES + 1];
        int count = keys->source_count;
        for (int i = 0; i < count; i++) {
            watched[i] = (struct pollfd){.fd = keys->sources[i]->descriptor, .events = POLLIN};
        }
        watched[count] = (struct pollfd){.fd = keys->wake, .events = POLLIN};
        uint64_t deadline = next_deadline(keys), now = now_of(keys);
        pthread_mutex_unlock(&keys->lock);
        await_descriptors(watched, count + 1, deadline, now);
        if (watched[count].revents) {
            eventfd_t wakes;
            eventfd_read(keys->wake, &wakes);
        }
        pthread_mutex_lock(&keys->lock);
        serve_due(keys, watched);
    }
    pthread_mutex_unlock(&keys->lock);
    return NULL;
}

struct lcd_keys *lcd_keys_new(bool virtual_time, struct lcd_error *error) {
    struct lcd_keys *keys = calloc(1, sizeof *keys);
    if (!keys) {
        lcd_fail(error, ENOMEM, "not enough memory for keys");
        return NULL;
    }
    keys->owner = getpid();
    keys->virtual_time = virtual_time;
    keys->wake = -1;
    pthread_mutex_init(&keys->lock, NULL);
    if (!lcd_key_queue_open(&keys->queue, error)) {
        lcd_keys_close(keys);
        return NULL;
    }
    return keys;
}

bool lcd_keys_add(struct lcd_keys *keys, struct lcd_key_source *source) {
    if (source) {
        keys->sources[keys->source_count++] = source;
    }
    return source != NULL;
}

bool lcd_keys_start(struct lcd_keys *keys, struct lcd_error *error) {
    if (keys->virtual_time) {
        return true;
    }
    keys->wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    int code = keys->wake < 0 ? errno : lcd_thread_start(&keys->thread, listen_for_keys, keys);
    keys->started = code == 0;
    return keys->started ||
           lcd_fail(error, code, "cannot start the keys' thread: %s", strerror(code));
}

void lcd_keys_close(struct lcd_keys *keys) {
    /* A forked child has the locks in whatever state they were, and no thread. */
    bool inherited = getpid() != keys->owner;
    if (keys->started && !inherited) {
        pthread_mutex_lock(&keys->lock);
        keys->stopping = true;
        pthread_mutex_unlock(&keys->lock);
        eventfd_write(keys->wake, 1);
        pthread_join(keys->thread, NULL);
    }
    for (int i = 0; i < keys->source_count; i++) {
        keys->sources[i]->close(keys->sources[i], inherited);
    }
    if (keys->wake >= 0) {
        close(keys->wake);
    }
    if (!inherited) {
        pthread_mutex_destroy(&keys->lock);
    }
    lcd_key_queue_close(&keys->queue, inherited);
    free(keys);
}

bool lcd_keys_check_owner(const struct lcd_keys *keys, struct lcd_error *error) {
    return getpid() == keys->owner ||
           lcd_fail(error, EPERM,
                    "the keys belong to process %ld, of which this one is a fork: "
                    "open them after forking",
                    (long)keys->owner);
}

/* Puts the clock ahead to the next deadline, or by all that is `left`. Returns by how much. */
static uint64_t skip_ahead(struct lcd_keys *keys, uint64_t left) {
    uint64_t deadline = next_deadline(keys), now = now_of(keys);
    uint64_t step = lcd_earlier(deadline > now ? deadline - now : 0, left);
    keys->skipped += step;
    serve_due(keys, NULL);
    return step;
}

void lcd_keys_pass(struct lcd_keys *keys, void (*change)(void *context, uint64_t now),
                   void *context, uint64_t duration) {
    pthread_mutex_lock(&keys->lock);
    if (change) {
        change(context, now_of(keys));
        for (int i = 0; i < keys->source_count; i++) {
            keys->sources[i]->serve(keys->sources[i], now_of(keys));
        }
    }
    while (duration > 0) {
        duration -= skip_ahead(keys, duration);
    }
    pthread_mutex_unlock(&keys->lock);
    if (keys->started) {
        eventfd_write(keys->wake, 1);
    }
}

void lcd_keys_wait(struct lcd_keys *keys, uint64_t deadline) {
    uint64_t now = lcd_clock_now();
    if (keys->virtual_time && deadline > now) {
        uint64_t left = lcd_earlier(deadline - now, VIRTUAL_WAIT_LIMIT);
        while (left > 0 && lcd_key_queue_is_empty(&keys->queue)) {
            left -= skip_ahead(keys, left);
        }
    }
    struct pollfd queue = {.fd = keys->queue.descriptor, .events = POLLIN};
    await_descriptors(&queue, 1, deadline, lcd_clock_now());
}
