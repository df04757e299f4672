#include "display/lamp.h"

#include <errno.h>
#include <stdio.h>

static bool send(struct lcd_peripheral *chip, const struct lcd_writes *writes,
                 struct lcd_error *error) {
    for (size_t at = 0; at < writes->length; at += 1U + writes->bytes[at]) {
        if (!chip->ops->write(chip, &writes->bytes[at + 1], writes->bytes[at], error)) {
            return false;
        }
    }
    return true;
}

/* The values come first, so that enabling the outputs shows no other level. Some chips take values
 * only once they are set up, so they come again. */
static bool set_up(struct lcd_peripheral *chip, const struct lcd_light_chip *wanted,
                   struct lcd_error *error) {
    return send(chip, &wanted->values, error) &&
           (!wanted->setup.length ||
            (send(chip, &wanted->setup, error) && send(chip, &wanted->values, error)));
}

static bool fail_to_find(const struct lcd_light *light, const char *device,
                         struct lcd_error *error) {
    char others[sizeof " or 0x00"] = "";
    if (light->chip_count > 1) {
        snprintf(others, sizeof others, " or 0x%02X", light->chips[1].address);
    }
    return lcd_fail(
        error, error->code,
        "%s: the light's chip does not answer at 0x%02X%s: check that the model is this "
        "board's, and the wiring",
        device, light->chips[0].address, others);
}

/* The board's version is that of the first chip to acknowledge. */
static bool find_chip(struct lcd_lamp *lamp, const struct lcd_link *link,
                      const struct lcd_light *light, struct lcd_error *error) {
    const char *device = link->wiring->side_device;
    for (int version = 0; version < light->chip_count; version++) {
        const struct lcd_light_chip *wanted = &light->chips[version];
        struct lcd_peripheral *chip =
            link->port->ops->open_peripheral(link->port, device, wanted->address, error);
        if (!chip && (error->code != EBUSY || version == light->chip_count - 1)) {
            return false;
        }
        if (chip && set_up(chip, wanted, error)) {
            lamp->chip = chip;
            lamp->version = version;
            return true;
        }
        if (chip) {
            chip->ops->close(chip, false);
        }
    }
    return fail_to_find(light, device, error);
}

static bool show_on_chip(struct lcd_lamp *lamp, const struct lcd_link *link,
                         const struct lcd_light *light, struct lcd_error *error) {
    if (!lamp->chip) {
        return find_chip(lamp, link, light, error);
    }
    const struct lcd_light_chip *wanted = &light->chips[lamp->version];
    return lamp->known ? send(lamp->chip, &wanted->values, error)
                       : set_up(lamp->chip, wanted, error);
}

static bool is_shown(const struct lcd_lamp *lamp, const struct lcd_light *light) {
    bool same = lamp->known && lamp->shown.duty == light->duty &&
                lamp->shown.chip_count == light->chip_count;
    for (int color = 0; color < LCD_COLORS; color++) {
        same = same && lamp->shown.color[color] == light->color[color];
    }
    return same;
}

void lcd_lamp_switch(const struct lcd_lamp *lamp, struct lcd_link *link,
                     const struct lcd_light *light) {
    if (is_shown(lamp, light)) {
        return;
    }
    unsigned colors = 0;
    for (int color = 0; color < LCD_COLORS; color++) {
        colors |= (unsigned)(light->duty > 0 && light->color[color] > 0) << color;
    }
    lcd_link_light(link, light->duty > 0, colors);
}

bool lcd_lamp_dim(struct lcd_lamp *lamp, const struct lcd_link *link, const struct lcd_light *light,
                  struct lcd_error *error) {
    if (is_shown(lamp, light)) {
        return true;
    }
    struct lcd_port *port = link->port;
    lamp->known = (link->wiring->dimmer.kind == LCD_NO_DIMMER ||
                   port->ops->dim(port, light->duty, light->color, error)) &&
                  (!light->chip_count || show_on_chip(lamp, link, light, error));
    lamp->shown = *light;
    return lamp->known;
}

void lcd_lamp_close(struct lcd_lamp *lamp, bool inherited) {
    if (lamp->chip) {
        lamp->chip->ops->close(lamp->chip, inherited);
    }
}
