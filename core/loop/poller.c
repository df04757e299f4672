#include "loop/poller.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "base/clock.h"

/* Each watch is for one event. A descriptor that is closed while a child holds a copy can no
 * longer be taken out of the set, and would otherwise keep the poller readable for ever. */
static bool arm(const struct lcd_poller *poller, int fd) {
    struct epoll_event event = {.events = EPOLLIN | EPOLLONESHOT, .data.fd = fd};
    return epoll_ctl(poller->fd, EPOLL_CTL_MOD, fd, &event) == 0 ||
           (errno == ENOENT && epoll_ctl(poller->fd, EPOLL_CTL_ADD, fd, &event) == 0);
}

bool lcd_poller_open(struct lcd_poller *poller, struct lcd_error *error) {
    *poller = (struct lcd_poller){epoll_create1(EPOLL_CLOEXEC), -1, getpid()};
    if (poller->fd >= 0) {
        poller->alarm = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    }
    if (poller->alarm >= 0 && arm(poller, poller->alarm)) {
        return true;
    }
    int code = errno;
    lcd_poller_close(poller);
    return lcd_fail(error, code, "cannot make the scheduler's descriptor: %s", strerror(code));
}

void lcd_poller_close(struct lcd_poller *poller) {
    if (poller->alarm >= 0) {
        close(poller->alarm);
    }
    if (poller->fd >= 0) {
        close(poller->fd);
    }
    poller->fd = poller->alarm = -1;
}

enum lcd_watch lcd_poller_watch(struct lcd_poller *poller, int fd, struct lcd_error *error) {
    if (arm(poller, fd)) {
        return LCD_WATCH_ARMED;
    }
    int code = errno;
    if (code == EPERM) {
        return LCD_WATCH_ALWAYS_READY;
    }
    lcd_fail(error, code, "cannot wait for descriptor %d: %s", fd, strerror(code));
    return LCD_WATCH_FAILED;
}

/* A forked child shares the set with its parent, and must leave it alone as it cleans up. */
static bool is_inherited(const struct lcd_poller *poller) {
    return poller->owner != getpid();
}

void lcd_poller_forget(struct lcd_poller *poller, int fd) {
    if (!is_inherited(poller)) {
        epoll_ctl(poller->fd, EPOLL_CTL_DEL, fd, NULL);
    }
}

void lcd_poller_set_alarm(struct lcd_poller *poller, uint64_t delay) {
    struct itimerspec setting = {0}; /* a time of zero turns the alarm off */
    if (delay != LCD_POLLER_NEVER) {
        setting.it_value = lcd_clock_timespec(delay ? delay : 1);
    }
    if (!is_inherited(poller)) {
        timerfd_settime(poller->alarm, 0, &setting, NULL);
        arm(poller, poller->alarm);
    }
}

/* Uses ppoll, since epoll_wait would round the time up to a millisecond. */
bool lcd_poller_wait(struct lcd_poller *poller, uint64_t delay) {
    struct pollfd set = {.fd = poller->fd, .events = POLLIN};
    struct timespec limit = lcd_clock_timespec(delay);
    return ppoll(&set, 1, delay == LCD_POLLER_NEVER ? NULL : &limit, NULL) > 0;
}

int lcd_poller_take(struct lcd_poller *poller) {
    struct epoll_event event;
    while (epoll_wait(poller->fd, &event, 1, 0) == 1) {
        if (event.data.fd != poller->alarm) {
            return event.data.fd;
        }
    }
    return -1;
}
