#include "state.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/clock.h"

/* A sleep ends this much too late, or less, nearly every time. The rest of a wait is spun. */
#define SLEEP_MARGIN (250 * LCD_US)

static uint64_t read_clock(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (uint64_t)time.tv_sec * LCD_SECOND + (uint64_t)time.tv_nsec;
}

/* Not the monotonic clock, which the preloaded library puts forward. */
static uint64_t real_time(void) {
    return read_clock(CLOCK_BOOTTIME);
}

static void initialise(struct board *board) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&board->mutex, &attributes);
    pthread_mutexattr_destroy(&attributes);
    board->power_on = real_time() - LCD_SECOND; /* Linux takes that long to boot */
}

struct board *board_map(const char *folder, bool create) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/state", folder);
    int file = open(path, O_RDWR | O_CLOEXEC | (create ? O_CREAT | O_EXCL : 0), 0600);
    if (file < 0) {
        return NULL;
    }
    struct board *board = MAP_FAILED;
    if (!create || ftruncate(file, sizeof *board) == 0) {
        board = mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    }
    int failure = errno;
    close(file);
    if (board == MAP_FAILED) {
        errno = failure;
        return NULL;
    }
    if (create) {
        initialise(board);
    }
    return board;
}

void board_unmap(struct board *board) {
    munmap(board, sizeof *board);
}

void board_lock(struct board *board) {
    if (pthread_mutex_lock(&board->mutex) == EOWNERDEAD) {
        pthread_mutex_consistent(&board->mutex);
    }
}

void board_unlock(struct board *board) {
    pthread_mutex_unlock(&board->mutex);
}

uint64_t board_now(const struct board *board) {
    return real_time() + board->skipped - board->power_on;
}

void board_skip_to(struct board *board, uint64_t time) {
    uint64_t now = board_now(board);
    board->skipped += time > now ? time - now : 0;
}

void board_block_until(struct board *board, uint64_t time) {
    if (time > board_now(board) + SLEEP_MARGIN) {
        struct timespec until =
            lcd_clock_timespec(board->power_on + time - board->skipped - SLEEP_MARGIN);
        while (clock_nanosleep(CLOCK_BOOTTIME, TIMER_ABSTIME, &until, NULL) == EINTR) {
        }
    }
    uint64_t before = read_clock(CLOCK_THREAD_CPUTIME_ID);
    while (board_now(board) < time) {
    }
    uint64_t spun = read_clock(CLOCK_THREAD_CPUTIME_ID) - before;
    board_lock(board);
    board->meter.waiting_cpu += spun;
    board_unlock(board);
}

uint64_t board_next_start(const struct board *board, const struct node *node) {
    uint64_t now = board_now(board);
    return now > node->free_at ? now : node->free_at;
}

void board_count_call(struct board *board, uint64_t start, uint64_t end) {
    struct meter *meter = &board->meter;
    if (meter->calls++ == 0) {
        meter->first = start;
    }
    if (end > meter->last) {
        meter->last = end;
    }
}

void board_record(struct board *board, struct event event, const uint8_t *bytes) {
    if (board->panels[event.panel].unplugged) {
        return;
    }
    size_t size = sizeof event + event.length;
    if (size > BOARD_JOURNAL_SIZE - board->journal_used) {
        fputs("the simulated board's journal is full\n", stderr);
        abort();
    }
    uint8_t *place = board->journal + board->journal_used;
    memcpy(place, &event, sizeof event);
    if (bytes) {
        memcpy(place + sizeof event, bytes, event.length);
    }
    board->journal_used += size; /* last, so that a killed process leaves no half entry */
}

/* Such an event may come from another process while the one that drives the panel goes on. */
static bool is_aside(const struct event *event) {
    return event->kind == EVENT_KEY || event->kind == EVENT_I2C_READ;
}

static void apply(struct replay *replay, const struct event *event, const uint8_t *bytes) {
    struct lcd_emulator *emulator = replay->emulator;
    /* A process can die, and the next one start, while its last transfer is still on the wire. */
    uint64_t time = event->time > replay->time ? event->time : replay->time;
    if (event->process != replay->process && !is_aside(event)) {
        lcd_emulator_interrupt(emulator);
        replay->process = event->process;
    }
    switch ((enum event_kind)event->kind) {
    case EVENT_I2C:
        lcd_emulator_i2c(emulator, time, event->setting, event->value, bytes, event->length);
        time += lcd_emulator_i2c_duration(event->setting, event->length);
        break;
    case EVENT_I2C_READ:
        replay->acknowledged = lcd_emulator_i2c_read(emulator, time, event->setting, event->value,
                                                     replay->bytes, event->length);
        time += lcd_emulator_i2c_duration(event->setting, event->length);
        break;
    case EVENT_KEY:
        lcd_emulator_press(emulator, (const char *)bytes, event->value);
        break;
    case EVENT_SPI:
        time = lcd_emulator_spi(emulator, time, event->setting, event->value, bytes, event->length);
        break;
    case EVENT_SELECT:
        lcd_emulator_spi_select(emulator, time, event->value);
        break;
    case EVENT_DRIVE:
        lcd_emulator_set_pins(emulator, time, event->setting, event->value);
        break;
    case EVENT_RELEASE:
        lcd_emulator_release_pins(emulator, time, event->setting);
        break;
    case EVENT_READ:
        replay->data_pins = lcd_emulator_read_pins(emulator, time);
        break;
    case EVENT_CUT:
        lcd_emulator_interrupt(emulator);
        break;
    case EVENT_POWER_ON:
        lcd_emulator_power_cycle(emulator, time);
        break;
    }
    replay->time = time;
}

void board_replay(const struct board *board, int panel, struct replay *replay) {
    const struct panel *module = &board->panels[panel];
    if (!replay->emulator) {
        replay->emulator = lcd_emulator_new(&module->glass, &module->wiring, &module->options);
    }
    if (!replay->emulator) {
        abort();
    }
    while (replay->position < board->journal_used) {
        struct event event;
        const uint8_t *place = board->journal + replay->position;
        memcpy(&event, place, sizeof event);
        if (event.panel == panel) {
            apply(replay, &event, place + sizeof event);
        }
        replay->position += sizeof event + event.length;
    }
}
