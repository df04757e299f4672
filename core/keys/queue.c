#include "keys/queue.h"

#include <errno.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

/* A program that is this far behind gets no more repeats: it would act on them long after the
 * key was let go. */
#define BACKLOG_FOR_REPEATS 16

bool lcd_key_queue_open(struct lcd_key_queue *queue, struct lcd_error *error) {
    pthread_mutex_init(&queue->lock, NULL);
    queue->descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    int code = errno;
    return queue->descriptor >= 0 ||
           lcd_fail(error, code, "cannot make the keys' eventfd: %s", strerror(code));
}

void lcd_key_queue_close(struct lcd_key_queue *queue, bool inherited) {
    if (!inherited) {
        pthread_mutex_destroy(&queue->lock);
    }
    if (queue->descriptor >= 0) {
        close(queue->descriptor);
    }
}

/* One place is always kept for a failure. */
static int room(const struct lcd_key_queue *queue) {
    return LCD_KEY_QUEUE_SIZE - queue->count - queue->releases_owed - !queue->failure.code;
}

static void append(struct lcd_key_queue *queue, int key, enum lcd_key_action action) {
    queue->events[(queue->first + queue->count) % LCD_KEY_QUEUE_SIZE] =
        (struct lcd_key_event){(uint16_t)key, (uint8_t)action};
    if (queue->count++ == 0) {
        eventfd_write(queue->descriptor, 1);
    }
}

static bool admits(const struct lcd_key_queue *queue, int key, enum lcd_key_action action) {
    switch (action) {
    case LCD_KEY_PRESS:
        return !queue->down[key] && room(queue) >= 2;
    case LCD_KEY_REPEAT:
        return queue->down[key] && queue->count < BACKLOG_FOR_REPEATS && room(queue) >= 1;
    default:
        return queue->down[key];
    }
}

void lcd_key_queue_put(struct lcd_key_queue *queue, int key, enum lcd_key_action action) {
    pthread_mutex_lock(&queue->lock);
    if (admits(queue, key, action)) {
        append(queue, key, action);
        queue->down[key] = action != LCD_KEY_RELEASE;
        queue->releases_owed += (action == LCD_KEY_PRESS) - (action == LCD_KEY_RELEASE);
    }
    pthread_mutex_unlock(&queue->lock);
}

void lcd_key_queue_turn(struct lcd_key_queue *queue, int detents) {
    pthread_mutex_lock(&queue->lock);
    for (; detents != 0 && room(queue) >= 1; detents += detents > 0 ? -1 : 1) {
        append(queue, detents > 0 ? LCD_KEY_CW : LCD_KEY_CCW, LCD_KEY_PRESS);
    }
    pthread_mutex_unlock(&queue->lock);
}

void lcd_key_queue_fail(struct lcd_key_queue *queue, const struct lcd_error *failure) {
    pthread_mutex_lock(&queue->lock);
    if (!queue->failure.code) {
        queue->failure = *failure;
        queue->failure.code = failure->code ? failure->code : EIO;
        append(queue, 0, LCD_KEY_FAILURE);
    }
    pthread_mutex_unlock(&queue->lock);
}

bool lcd_key_queue_is_empty(struct lcd_key_queue *queue) {
    pthread_mutex_lock(&queue->lock);
    bool empty = queue->count == 0;
    pthread_mutex_unlock(&queue->lock);
    return empty;
}

bool lcd_key_queue_take(struct lcd_key_queue *queue, struct lcd_key_event *event,
                        struct lcd_error *failure) {
    pthread_mutex_lock(&queue->lock);
    bool found = queue->count > 0;
    if (found) {
        *event = queue->events[queue->first];
        queue->first = (queue->first + 1) % LCD_KEY_QUEUE_SIZE;
        if (event->action == LCD_KEY_FAILURE) {
            *failure = queue->failure;
            queue->failure.code = 0;
        }
        if (--queue->count == 0) {
            eventfd_t count;
            eventfd_read(queue->descriptor, &count);
        }
    }
    pthread_mutex_unlock(&queue->lock);
    return found;
}
