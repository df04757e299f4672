#include "emulator/emulator.h"

#include <stdlib.h>
#include <string.h>

#include "emulator/controllers/list.h"
#include "emulator/side/cap1166.h"
#include "emulator/wires/expander.h"
#include "emulator/wires/lighting.h"
#include "emulator/wires/parallel.h"
#include "emulator/wires/pins.h"
#include "emulator/wires/serial.h"

static const struct lcd_emu_kind *find_kind(const char *name) {
    const struct lcd_emu_kind *const *kind = lcd_emu_kinds;
    while (*kind && strcmp((*kind)->name, name) != 0) {
        kind++;
    }
    return *kind;
}

static void connect_pins(struct lcd_emulator *emulator, const struct lcd_wiring *wiring) {
    const struct lcd_expander *fixed = emulator->board->expander;
    emulator->expander = fixed && fixed->chip == wiring->expander.chip ? *fixed : wiring->expander;
    emulator->wired = wiring->pins;
    if (wiring->bus == LCD_BUS_EXPANDER) {
        emulator->wired |= lcd_emu_expander_pins(emulator, ~0U);
    }
    if (emulator->limits.reset_pulse == 0) {
        emulator->wired &= ~LCD_BIT(LCD_PIN_RESET);
    }
    bool select_high = emulator->kind->framed_serial;
    emulator->levels = LCD_BIT(LCD_PIN_RESET) | (select_high ? 0 : LCD_BIT(LCD_PIN_CS));
    bool select_is_tied =
        !(emulator->wired & LCD_BIT(LCD_PIN_CS)) && (select_high || wiring->bus == LCD_BUS_SERIAL);
    emulator->serial.selected = select_is_tied;
}

static void connect_light(struct lcd_emulator *emulator, const struct lcd_wiring *wiring) {
    struct lcd_emu_lighting *lighting = &emulator->lighting;
    bool on_gpio = wiring->pins & LCD_BIT(LCD_PIN_BACKLIGHT);
    lighting->line_active_low =
        on_gpio ? wiring->backlight_active_low : emulator->expander.backlight_active_low;
    if (on_gpio && lighting->line_active_low) {
        emulator->levels |= LCD_BIT(LCD_PIN_BACKLIGHT);
    }
    if (wiring->dimmer.kind != LCD_NO_DIMMER) {
        lighting->dimmer = lcd_emu_plain_light(0, true);
    }
    const struct lcd_emu_side_kind *kind = emulator->board->light;
    unsigned address = emulator->board->light_address;
    if (wiring->light_chip[0]) {
        kind = lcd_emu_find_light_chip(wiring->light_chip);
        address = wiring->light_address || !kind ? wiring->light_address : kind->address;
    } else if (lighting->dimmer.controlled) {
        kind = NULL;
    }
    emulator->side[LCD_EMU_LIGHT_CHIP] =
        (struct lcd_emu_side_chip){.kind = kind, .address = address, .journal = &emulator->journal};
}

/* False if memory runs out. */
static bool add_controller(struct lcd_emulator *emulator) {
    const struct lcd_emu_kind *kind = emulator->kind;
    bool parallel = !lcd_emu_is_serial(emulator) && emulator->bus != LCD_BUS_I2C;
    struct lcd_emu_controller *chip = &emulator->chips[emulator->chip_count];
    *chip = (struct lcd_emu_controller){
        .kind = kind,
        .panel = &emulator->panel,
        .limits = &emulator->limits,
        .journal = &emulator->journal,
        .index = emulator->chip_count++,
        .four_lines = parallel && !(emulator->wired & LCD_BIT(LCD_PIN_D0)),
        .own_registers = calloc(1, kind->own_registers_size + 1),
        .own_memory = calloc(1, kind->own_memory_size + 1),
    };
    return chip->own_registers && chip->own_memory;
}

static bool add_controllers(struct lcd_emulator *emulator) {
    const struct lcd_panel *panel = &emulator->panel;
    int most_cells = emulator->kind->most_cells;
    if (emulator->kind->graphic) {
        emulator->shapes = lcd_emu_shapes_new(panel->rom);
        return emulator->shapes && add_controller(emulator);
    }
    bool needs_two = most_cells > 0 && panel->cols * panel->rows > most_cells;
    return add_controller(emulator) && (!needs_two || add_controller(emulator));
}

bool lcd_emulator_has_version(const struct lcd_panel *panel, const char *version) {
    return lcd_emu_find_board(panel->board, version) != NULL;
}

struct lcd_emulator *lcd_emulator_new(const struct lcd_panel *panel,
                                      const struct lcd_wiring *wiring,
                                      const struct lcd_emulator_options *options) {
    const struct lcd_emu_kind *kind = find_kind(panel->chip);
    const struct lcd_emu_board *board = lcd_emu_find_board(panel->board, options->version);
    struct lcd_emulator *emulator = kind && board ? malloc(sizeof *emulator) : NULL;
    if (!emulator) {
        return NULL;
    }
    /* The log is most of an emulator, and no entry is read before it has been written. */
    memset(emulator, 0, offsetof(struct lcd_emulator, journal.ring));
    emulator->panel = *panel;
    emulator->kind = kind;
    emulator->board = board;
    emulator->bus = wiring->bus;
    emulator->address = options->address ? options->address : wiring->address;
    emulator->limits = lcd_emu_limits_for(kind->datasheet, panel->vdd, options);
    emulator->seed = options->seed;
    connect_pins(emulator, wiring);
    connect_light(emulator, wiring);
    if (board->touch) {
        emulator->side[LCD_EMU_TOUCH_CHIP] =
            (struct lcd_emu_side_chip){.kind = &lcd_emu_cap1166,
                                       .address = lcd_emu_cap1166.address,
                                       .journal = &emulator->journal};
    }
    if (!add_controllers(emulator)) {
        lcd_emulator_free(emulator);
        return NULL;
    }
    lcd_emulator_stick_busy_flag(emulator, options->stuck_busy);
    lcd_emulator_power_cycle(emulator, 0);
    return emulator;
}

void lcd_emulator_free(struct lcd_emulator *emulator) {
    if (!emulator) {
        return;
    }
    for (int i = 0; i < emulator->chip_count; i++) {
        free(emulator->chips[i].own_registers);
        free(emulator->chips[i].own_memory);
    }
    lcd_emu_shapes_free(emulator->shapes);
    free(emulator);
}

uint32_t lcd_emulator_i2c_limit(const struct lcd_emulator *emulator) {
    return emulator->bus == LCD_BUS_I2C ? emulator->limits.i2c_hz : 0;
}

void lcd_emulator_set_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins,
                           uint32_t levels) {
    lcd_emu_advance(emulator, time);
    lcd_emu_drive_pins(emulator, pins, levels);
}

void lcd_emulator_release_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins) {
    emulator->journal.now = time;
    lcd_emu_release_pins(emulator, pins);
}

uint32_t lcd_emulator_read_pins(struct lcd_emulator *emulator, uint64_t time) {
    emulator->journal.now = time;
    return lcd_emu_parallel_read(emulator);
}

void lcd_emulator_dim(struct lcd_emulator *emulator, uint64_t time, double duty,
                      const double *color) {
    lcd_emu_advance(emulator, time);
    emulator->lighting.dimmer =
        color
            ? lcd_emu_coloured_light((double[]){duty * color[0], duty * color[1], duty * color[2]})
            : lcd_emu_plain_light(duty, true);
    lcd_emu_watch_light(emulator);
}

bool lcd_emulator_press(struct lcd_emulator *emulator, const char *key, bool down) {
    int input = lcd_emu_find_key(emulator->board, key);
    if (input < 0) {
        return false;
    }
    unsigned bit = 1U << input;
    emulator->pressed = (uint8_t)(down ? emulator->pressed | bit : emulator->pressed & ~bit);
    if (emulator->board->touch) {
        lcd_emu_cap1166_touch(&emulator->side[LCD_EMU_TOUCH_CHIP], emulator->pressed);
    }
    return true;
}

void lcd_emulator_stick_busy_flag(struct lcd_emulator *emulator, bool stuck) {
    for (int i = 0; i < emulator->chip_count; i++) {
        emulator->chips[i].stuck_busy = stuck;
    }
}

void lcd_emulator_interrupt(struct lcd_emulator *emulator) {
    emulator->reset_excused = true;
    emulator->serial.excused = true;
    emulator->serial.bits_since_cut = 0;
    for (int i = 0; i < emulator->chip_count; i++) {
        emulator->chips[i].modes = LCD_EMU_DISTURBED;
        emulator->strobes[i].excused = true;
        emulator->strobes[i].half.stale = true;
    }
}

void lcd_emulator_power_cycle(struct lcd_emulator *emulator, uint64_t time) {
    lcd_emu_advance(emulator, time);
    for (int i = 0; i < emulator->chip_count; i++) {
        lcd_emu_power_on(&emulator->chips[i], &emulator->seed);
    }
    lcd_emu_restart_interfaces(emulator);
    emulator->serial.excused = true;
    emulator->serial.bits_since_cut = 0;
    if (emulator->bus == LCD_BUS_EXPANDER) {
        lcd_emu_expander_power_on(emulator);
    }
    for (int i = 0; i < LCD_EMU_SIDE_CHIPS; i++) {
        if (emulator->side[i].kind) {
            lcd_emu_side_reset(&emulator->side[i]);
        }
    }
    lcd_emu_excuse_light(emulator);
}

void lcd_emulator_scramble(struct lcd_emulator *emulator, uint64_t seed) {
    lcd_emu_advance(emulator, emulator->journal.now);
    for (int i = 0; i < emulator->chip_count; i++) {
        lcd_emu_scramble(&emulator->chips[i], &seed);
    }
    if (lcd_emu_is_serial(emulator)) {
        lcd_emu_serial_scramble(emulator, &seed);
    } else {
        lcd_emu_parallel_scramble(emulator, &seed);
    }
    if (emulator->bus == LCD_BUS_EXPANDER) {
        lcd_emu_expander_scramble(emulator, &seed);
    }
    for (int i = 0; i < LCD_EMU_SIDE_CHIPS; i++) {
        if (emulator->side[i].kind) {
            emulator->side[i].kind->scramble(&emulator->side[i], &seed);
        }
    }
    lcd_emu_excuse_light(emulator);
    lcd_emulator_interrupt(emulator);
}

/* A picture that is in CGRAM keeps its name, however many others are given. */
void lcd_emulator_name_picture(struct lcd_emulator *emulator, const uint16_t *rows,
                               uint32_t character) {
    emulator->text_current = false;
    for (int i = 0; i < emulator->chip_count; i++) {
        for (int slot = 0; slot < lcd_emu_slot_count(emulator->chips); slot++) {
            struct lcd_emu_picture loaded = lcd_emu_slot_picture(&emulator->chips[i], slot);
            lcd_emu_renew_name(&emulator->names, &loaded);
        }
    }
    struct lcd_emu_picture picture = {0};
    memcpy(picture.rows, rows, (size_t)lcd_emu_picture_height(emulator->chips) * sizeof *rows);
    lcd_emu_name_picture(&emulator->names, &picture, character);
}

void lcd_emulator_name_drawn_text(struct lcd_emulator *emulator,
                                  const struct lcd_drawn_text *text) {
    emulator->text_current = false;
    lcd_emu_note_drawn(&emulator->drawn, text, emulator->panel.width, emulator->panel.height);
}

uint64_t lcd_emulator_violation_count(const struct lcd_emulator *emulator) {
    return emulator->journal.violations.total;
}
