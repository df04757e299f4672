#include "keys/keypad.h"

#include <errno.h>
#include <stdlib.h>

#include "keys/buttons.h"

#define POLL_PERIOD (20 * LCD_MS)

/* A passing fault is not worth a report, and a lasting one is not worth a full rate of polls. */
#define FAILURES_TO_REPORT 3
#define RETRY_PERIOD (250 * LCD_MS)

struct source {
    struct lcd_key_source source;
    struct lcd_keypad keypad;
    struct lcd_peripheral *chip;
    struct lcd_key_queue *queue;
    struct lcd_buttons buttons;
    const struct lcd_keypad_map *map; /* NULL while the chip needs its setup */
    int failures;
};

static bool write_all(struct source *self, const struct lcd_register_list *list,
                      struct lcd_error *error) {
    for (size_t i = 0; i < list->count; i++) {
        if (!self->chip->ops->write(self->chip, list->pairs[i], 2, error)) {
            return false;
        }
    }
    return true;
}

/* Clears `*all_hold` if a register has another value than the list's, from its `first` on. */
static bool compare(struct source *self, const struct lcd_register_list *list, size_t first,
                    bool *all_hold, struct lcd_error *error) {
    for (size_t i = first; *all_hold && i < list->count; i++) {
        uint8_t value;
        if (!self->chip->ops->read(self->chip, list->pairs[i][0], &value, error)) {
            return false;
        }
        *all_hold = value == list->pairs[i][1];
    }
    return true;
}

static bool set_up(struct source *self, struct lcd_error *error) {
    for (size_t i = 0; i < self->keypad.map_count; i++) {
        const struct lcd_keypad_map *map = &self->keypad.maps[i];
        bool in_force = true;
        if (!compare(self, &map->known_by, 0, &in_force, error)) {
            return false;
        }
        if (in_force) {
            self->map = map;
            return write_all(self, &map->setup, error);
        }
    }
    return lcd_fail(error, ENODEV, "%s: another kind of chip answers there. Check the model",
                    self->keypad.title);
}

static bool read_keys(struct source *self, uint8_t *down, struct lcd_error *error) {
    if ((!self->map && !set_up(self, error)) ||
        !write_all(self, &self->map->before_reading, error) ||
        !self->chip->ops->read(self->chip, self->map->keys_register, down, error)) {
        return false;
    }
    *down = (uint8_t)((self->keypad.active_low ? ~*down : *down) & self->keypad.mask);
    return true;
}

/* A chip that has lost power can read as if every key were down. So a change is believed only
 * from a chip that still has its setup; any other is set up and read again. */
static bool poll_chip(struct source *self, uint8_t *down, struct lcd_error *error) {
    if (!read_keys(self, down, error)) {
        return false;
    }
    const struct lcd_keypad_map *map = self->map;
    bool intact = true;
    if (*down != self->buttons.accepted &&
        !(compare(self, &map->known_by, 0, &intact, error) &&
          compare(self, &map->setup, map->setup.count - 1, &intact, error))) {
        return false;
    }
    if (!intact) {
        self->map = NULL;
    }
    return intact || read_keys(self, down, error);
}

static void note_failure(struct source *self, const struct lcd_error *error, uint64_t now) {
    self->map = NULL;
    if (self->failures < FAILURES_TO_REPORT && ++self->failures == FAILURES_TO_REPORT) {
        lcd_buttons_release_all(&self->buttons);
        lcd_key_queue_fail(self->queue, error);
    }
    self->source.deadline =
        now + (self->failures < FAILURES_TO_REPORT ? POLL_PERIOD : RETRY_PERIOD);
}

static void serve(struct lcd_key_source *source, uint64_t now) {
    struct source *self = (struct source *)source;
    struct lcd_error error;
    uint8_t down;
    if (!poll_chip(self, &down, &error)) {
        note_failure(self, &error, now);
        return;
    }
    self->failures = 0;
    lcd_buttons_sample(&self->buttons, self->keypad.mask, down, now);
    source->deadline = lcd_earlier(now + POLL_PERIOD, lcd_buttons_serve(&self->buttons, now));
}

static void close_source(struct lcd_key_source *source, bool inherited) {
    struct source *self = (struct source *)source;
    self->chip->ops->close(self->chip, inherited);
    free(self);
}

struct lcd_key_source *lcd_keypad_open(const struct lcd_keypad *keypad, struct lcd_peripheral *chip,
                                       struct lcd_key_queue *queue, struct lcd_error *error) {
    struct source *self = malloc(sizeof *self);
    if (!self) {
        chip->ops->close(chip, false);
        lcd_fail(error, ENOMEM, "not enough memory for keys");
        return NULL;
    }
    *self = (struct source){
        .source = {serve, close_source, -1, 0}, .keypad = *keypad, .chip = chip, .queue = queue};
    uint8_t down;
    if (!read_keys(self, &down, error)) {
        close_source(&self->source, false);
        return NULL;
    }
    lcd_buttons_start(&self->buttons, queue, down);
    return &self->source;
}
