#include "keys/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "keys/terminal_modes.h"

#define ESCAPE '\033'

/* Esc also starts an arrow's sequence, so it counts as a key only if nothing follows it. */
#define ESCAPE_WAIT (50 * LCD_MS)

/* A job in the background is refused what the terminal holds. */
#define RETRY_PERIOD (250 * LCD_MS)

struct source {
    struct lcd_key_source source;
    struct lcd_keyboard *keyboard;
    struct lcd_keystroke_map map;
    struct lcd_key_queue *queue;
    struct source *next;
};

/* Whichever source's thread reads a keystroke gives it to them all. */
struct lcd_keyboard {
    pid_t owner;
    pthread_mutex_t lock; /* for all below */
    struct lcd_terminal_modes modes;
    struct source *sources;
    enum { PLAIN, AFTER_ESCAPE, IN_SEQUENCE } state;
    uint64_t escaped_at; /* on the host's clock, since each source has its own */
};

/* As atexit, with an argument. */
int __cxa_atexit(void (*handler)(void *), void *argument, void *library);
extern void *__dso_handle;

static void strike(const struct lcd_keyboard *keyboard, int keystroke) {
    for (const struct source *each = keyboard->sources; each; each = each->next) {
        int key = each->map.keys[keystroke];
        if (key == LCD_KEY_CW || key == LCD_KEY_CCW) {
            lcd_key_queue_turn(each->queue, key == LCD_KEY_CW ? 1 : -1);
        } else if (key >= 0) {
            lcd_key_queue_put(each->queue, key, LCD_KEY_PRESS);
            lcd_key_queue_put(each->queue, key, LCD_KEY_RELEASE);
        }
    }
}

static void end_escape(struct lcd_keyboard *keyboard) {
    if (keyboard->state == AFTER_ESCAPE) {
        strike(keyboard, ESCAPE);
    }
    keyboard->state = PLAIN;
}

/* A sequence is Esc, then [ or O, then any parameters, and ends with a byte from @ on. */
static void take_byte(struct lcd_keyboard *keyboard, unsigned char byte) {
    if (keyboard->state == IN_SEQUENCE) {
        keyboard->state = byte >= '@' ? PLAIN : IN_SEQUENCE;
        if (byte >= 'A' && byte <= 'D') {
            strike(keyboard, LCD_ARROW_UP + byte - 'A');
        }
    } else if (keyboard->state == AFTER_ESCAPE && (byte == '[' || byte == 'O')) {
        keyboard->state = IN_SEQUENCE;
    } else {
        end_escape(keyboard);
        if (byte == ESCAPE) {
            keyboard->state = AFTER_ESCAPE;
            keyboard->escaped_at = lcd_clock_now();
        } else if (byte < LCD_ARROW_UP) {
            strike(keyboard, byte);
        }
    }
}

static void serve(struct lcd_key_source *source, uint64_t now) {
    struct lcd_keyboard *keyboard = ((struct source *)source)->keyboard;
    pthread_mutex_lock(&keyboard->lock);
    unsigned char bytes[256];
    ssize_t count = read(keyboard->modes.terminal, bytes, sizeof bytes);
    bool refused = count == 0 || (count < 0 && errno != EAGAIN);
    for (ssize_t i = 0; i < count; i++) {
        take_byte(keyboard, bytes[i]);
    }
    if (count <= 0 && lcd_clock_now() - keyboard->escaped_at >= ESCAPE_WAIT) {
        end_escape(keyboard);
    }
    source->descriptor = refused ? -1 : keyboard->modes.terminal;
    source->deadline = keyboard->modes.terminal < 0 ? LCD_NO_DEADLINE
                       : refused                    ? now + RETRY_PERIOD
                       : keyboard->state != PLAIN   ? now + ESCAPE_WAIT
                                                    : LCD_NO_DEADLINE;
    pthread_mutex_unlock(&keyboard->lock);
}

static void close_source(struct lcd_key_source *source, bool inherited) {
    struct source *self = (struct source *)source;
    struct lcd_keyboard *keyboard = self->keyboard;
    if (!inherited) {
        pthread_mutex_lock(&keyboard->lock);
        struct source **link = &keyboard->sources;
        while (*link != self) {
            link = &(*link)->next;
        }
        *link = self->next;
        if (!keyboard->sources) {
            lcd_terminal_modes_close(&keyboard->modes);
        }
        pthread_mutex_unlock(&keyboard->lock);
    }
    free(self);
}

/* The guard would come too late here: a shell keeps the modes in which a program exits. */
static void on_exit_of_program(void *argument) {
    struct lcd_keyboard *keyboard = argument;
    if (keyboard->owner == getpid()) {
        pthread_mutex_lock(&keyboard->lock);
        lcd_terminal_modes_restore(&keyboard->modes);
        pthread_mutex_unlock(&keyboard->lock);
    }
}

static struct lcd_keyboard *new_keyboard(void) {
    struct lcd_keyboard *keyboard = calloc(1, sizeof *keyboard);
    if (!keyboard || __cxa_atexit(on_exit_of_program, keyboard, &__dso_handle) != 0) {
        free(keyboard);
        return NULL;
    }
    keyboard->owner = getpid();
    pthread_mutex_init(&keyboard->lock, NULL);
    return keyboard;
}

struct lcd_key_source *lcd_terminal_keys_open(struct lcd_keyboard **shared,
                                              const struct lcd_keystroke_map *map,
                                              struct lcd_key_queue *queue,
                                              struct lcd_error *error) {
    if (!*shared || (*shared)->owner != getpid()) {
        *shared = new_keyboard();
    }
    struct lcd_keyboard *keyboard = *shared;
    struct source *self = keyboard ? malloc(sizeof *self) : NULL;
    if (!self) {
        lcd_fail(error, ENOMEM, "not enough memory for keys");
        return NULL;
    }
    pthread_mutex_lock(&keyboard->lock);
    if (!keyboard->sources) {
        lcd_terminal_modes_open(&keyboard->modes);
    }
    *self = (struct source){.source = {serve, close_source, keyboard->modes.terminal, 0},
                            .keyboard = keyboard,
                            .map = *map,
                            .queue = queue,
                            .next = keyboard->sources};
    keyboard->sources = self;
    pthread_mutex_unlock(&keyboard->lock);
    return &self->source;
}
