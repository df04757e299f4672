#include "display/driver.h"

#include <string.h>

#include "base/clock.h"
#include "plan/plan.h"

/* Keeps a program that flushes in a loop from hammering a bus with no panel on it. */
#define RETRY_INTERVAL (100 * LCD_MS)

/* Enough to halve the longest message down to a byte, and to try each way of pacing. */
enum { MOST_ADAPTATIONS = 16 };

void lcd_driver_init(struct lcd_driver *driver, const struct lcd_config *config,
                     struct lcd_port *port) {
    driver->config = config;
    driver->port = port;
    driver->health = LCD_UNSTARTED;
    lcd_chip_init(&driver->chip, lcd_traits_of(&config->panel), &config->panel, &config->wiring,
                  &config->settings, &driver->link.sink);
    lcd_link_init(&driver->link, port, &config->wiring, &config->panel, &driver->chip.timing);
}

void lcd_driver_close(struct lcd_driver *driver, bool inherited) {
    if (!inherited) {
        lcd_link_close(&driver->link);
    }
    lcd_lamp_close(&driver->lamp, inherited);
    driver->port->ops->close(driver->port, inherited);
}

/* A reset blanks the glass, so a panel that may be healthy gets one only where nothing else would
 * do. */
static bool needs_reset(const struct lcd_driver *driver, const struct lcd_scene *scene,
                        enum lcd_effort effort) {
    if (!(driver->config->wiring.pins & LCD_BIT(LCD_PIN_RESET))) {
        return false;
    }
    bool lost = driver->health == LCD_UNSTARTED || driver->health == LCD_FAILED;
    bool only_way = lcd_chip_needs_reset(&driver->chip, &scene->modes);
    return (lost && !driver->config->frame.keep) || (only_way && (lost || effort == LCD_REPAINT));
}

static void resynchronise(struct lcd_driver *driver, const struct lcd_scene *scene,
                          enum lcd_effort effort) {
    struct lcd_chip *chip = &driver->chip;
    bool trusted = driver->health == LCD_DISTURBED && effort != LCD_REPAINT;
    bool quiet = driver->health == LCD_IN_STEP && effort == LCD_REPAINT_QUIETLY;
    if (driver->health == LCD_FAILED) {
        driver->port->ops->wait_until(driver->port, driver->retry_at);
    }
    bool reset = needs_reset(driver, scene, effort);
    /* After a failure, coming to rest on I2C takes an acknowledge, which a hung chip withholds. */
    bool reset_first = driver->health == LCD_FAILED && chip->bus == LCD_BUS_I2C;
    if (reset && reset_first) {
        lcd_chip_reset(chip);
    }
    lcd_chip_rest(chip, trusted ? LCD_STILL_POWERED
                        : quiet ? LCD_MAYBE_POWERED_AGAIN
                                : LCD_JUST_POWERED);
    if (reset && !reset_first) {
        lcd_chip_reset(chip);
    }
    driver->hurried = quiet;
    driver->lamp.known = false;
    lcd_plan_start(chip, &driver->shadow, scene,
                   driver->health == LCD_UNSTARTED && !driver->config->frame.keep);
}

static bool fail(struct lcd_driver *driver) {
    driver->health = LCD_FAILED;
    driver->retry_at = driver->port->ops->now(driver->port) + RETRY_INTERVAL;
    driver->errors++;
    driver->reported = true;
    return false;
}

/* A light that cannot be reached is no reason to restart a healthy panel at every flush. But a chip
 * that has answered on the panel's own bus and now does not has gone with its module. */
static bool fail_to_dim(struct lcd_driver *driver) {
    const struct lcd_wiring *wiring = &driver->config->wiring;
    fail(driver);
    if (!driver->lamp.chip || strcmp(wiring->side_device, wiring->device) != 0) {
        driver->health = LCD_IN_STEP;
    }
    return false;
}

static bool succeed(struct lcd_driver *driver, enum lcd_health health) {
    driver->recoveries += driver->reported;
    driver->reported = false;
    driver->health = health;
    if (driver->port->ops->frame_done) {
        driver->port->ops->frame_done(driver->port);
    }
    return true;
}

static void name_pictures(struct lcd_driver *driver) {
    for (int index = 0; index < LCD_MAX_SLOTS; index++) {
        struct lcd_slot *slot = &driver->shadow.slots[index];
        if (slot->renamed && driver->port->ops->name_picture) {
            driver->port->ops->name_picture(driver->port, slot->rows, slot->character);
        }
        slot->renamed = false;
    }
}

static void name_drawn_text(const struct lcd_driver *driver, const struct lcd_scene *scene) {
    const struct lcd_panel *panel = &driver->config->panel;
    const struct lcd_frame_options *frame = &driver->config->frame;
    if (scene->pixels.characters && !scene->modes.pixels_kept) {
        driver->port->ops->name_drawn_text(
            driver->port, &(struct lcd_drawn_text){.cols = panel->width / frame->font.width,
                                                   .rows = panel->height / frame->font.height,
                                                   .cell_width = frame->font.width,
                                                   .cell_height = frame->font.height,
                                                   .upside_down = frame->upside_down,
                                                   .characters = scene->pixels.characters,
                                                   .dots = scene->pixels.bits,
                                                   .stride = (size_t)panel->width / 8});
    }
}

static bool paint(struct lcd_driver *driver, const struct lcd_scene *scene, enum lcd_effort effort,
                  struct lcd_error *error) {
    if (driver->health != LCD_IN_STEP || effort == LCD_REPAINT || effort == LCD_REPAINT_QUIETLY) {
        resynchronise(driver, scene, effort);
    }
    /* Any instruction would wake a chip that is meant to sleep. */
    bool held_back = lcd_chip_sleeps(&driver->chip) && scene->modes.standby;
    if (!held_back) {
        lcd_plan_flush(&driver->chip, &driver->shadow, scene, driver->hurried);
    }
    lcd_lamp_switch(&driver->lamp, &driver->link, &scene->light);
    name_pictures(driver);
    bool painted = lcd_link_finish(&driver->link, error);
    if (painted && !held_back) {
        name_drawn_text(driver, scene);
    }
    return painted;
}

bool lcd_driver_show(struct lcd_driver *driver, const struct lcd_scene *scene,
                     enum lcd_effort effort, struct lcd_error *error) {
    bool background = effort == LCD_REPAINT_QUIETLY || effort == LCD_FINISH_REPAINT;
    if (background && driver->health != LCD_FAILED &&
        (driver->health == LCD_DISTURBED || lcd_chip_sleeps(&driver->chip))) {
        return true; /* it would undo what the program has asked for */
    }
    if (effort == LCD_FINISH_REPAINT) {
        driver->hurried = false;
    }
    for (int attempt = 1; !paint(driver, scene, effort, error); attempt++) {
        if (!lcd_link_adapted(&driver->link) || attempt == MOST_ADAPTATIONS) {
            return fail(driver);
        }
        /* The link has learnt what the bus can take. That is no fault of the panel's. */
        driver->health = driver->health == LCD_UNSTARTED ? LCD_UNSTARTED : LCD_FAILED;
    }
    return lcd_lamp_dim(&driver->lamp, &driver->link, &scene->light, error)
               ? succeed(driver, LCD_IN_STEP)
               : fail_to_dim(driver);
}

bool lcd_driver_unfinished(const struct lcd_driver *driver) {
    return driver->health == LCD_IN_STEP && driver->chip.display_doubted;
}

bool lcd_driver_begin_direct(struct lcd_driver *driver, const struct lcd_scene *scene,
                             unsigned chips, struct lcd_error *error) {
    if (driver->health == LCD_FAILED && !lcd_driver_show(driver, scene, LCD_SEND_CHANGES, error)) {
        return false;
    }
    driver->chip.selected = (uint8_t)chips;
    return true;
}

bool lcd_driver_end_direct(struct lcd_driver *driver, struct lcd_error *error) {
    if (lcd_link_finish(&driver->link, error)) {
        return succeed(driver, LCD_DISTURBED);
    }
    lcd_link_adapted(&driver->link); /* the program's own instructions cannot be sent again */
    return fail(driver);
}

uint8_t lcd_driver_read_status(struct lcd_driver *driver, bool at_once) {
    struct lcd_op op = {.kind = LCD_OP_COMMAND, .chips = driver->chip.selected};
    return lcd_link_read(&driver->link, op, at_once);
}

void lcd_driver_read_data(struct lcd_driver *driver, uint8_t *bytes, size_t count) {
    struct lcd_chip *chip = &driver->chip;
    struct lcd_op op = {
        .kind = LCD_OP_DATA, .chips = chip->selected, .busy = lcd_chip_data_time(chip)};
    if (chip->type->dummy_read && !chip->reading) {
        lcd_link_read(&driver->link, op, false);
    }
    chip->reading = true;
    for (size_t index = 0; index < count; index++) {
        bytes[index] = lcd_link_read(&driver->link, op, false);
    }
}

struct lcd_counts lcd_driver_counts(const struct lcd_driver *driver) {
    return (struct lcd_counts){.bytes = driver->link.bytes,
                               .calls = driver->port->calls,
                               .errors = driver->errors,
                               .recoveries = driver->recoveries,
                               .stand_ins = driver->shadow.stand_ins};
}
