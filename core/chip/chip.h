/* Encodes a controller's instructions, and remembers what its registers were last told. */
#ifndef LCD_CHIP_CHIP_H
#define LCD_CHIP_CHIP_H

#include <stddef.h>

#include "base/modes.h"
#include "base/wiring.h"
#include "chip/controller.h"
#include "chip/op.h"

/* Addresses count a RAM's units from 0. Those of pixels are 16 * row + word. */
enum lcd_ram { LCD_RAM_TEXT, LCD_RAM_PICTURES, LCD_RAM_ICONS, LCD_RAM_PIXELS };

struct lcd_chip_settings {
    bool fast;    /* the instruction table's times, not the slowest oscillator's */
    double scale; /* multiplies the waits */
    bool booster, quarter_bias;
    int follower; /* the ratio's code; LCD_UNKNOWN for off */
    int oscillator;
};

/* What every controller has: the values last sent, or LCD_UNKNOWN. */
struct lcd_registers {
    int function, shift, cursor;
};

/* Marks the struct that a controller keeps in `own`. */
#define LCD_OWN_STATE __attribute__((may_alias))

struct lcd_chip {
    const struct lcd_traits *traits;
    const struct lcd_chip_type *type;
    struct lcd_sink *sink;
    const struct lcd_panel *panel;
    struct lcd_chip_settings settings;
    struct lcd_timing timing;
    enum lcd_bus bus;
    uint8_t all_chips, selected;

    struct lcd_registers registers;
    uint8_t display_control[2]; /* for each controller */
    bool display_doubted;       /* the display controls are to be sent again */
    bool reading;               /* the last access was a read of RAM */
    double slowdown;            /* above 1 while the chip may run slower than `timing` says */

    int own[8]; /* the controller's own state; zeros at first */
};

struct lcd_chip_type {
    struct lcd_timing safe;
    uint64_t fast_execution, fast_turnaround, fast_clear;
    int unit_bytes;    /* that one address holds */
    int picture_bytes; /* of one CGRAM slot */
    bool dummy_read;

    /* Takes the chip from any state to a known one. Only a cold start blanks anything: text RAM. */
    void (*start)(struct lcd_chip *, const struct lcd_modes *, bool cold);
    /* These go around the writes to RAM, and send only what changed. In a hurry, they may leave
     * `display_doubted` set rather than wait long. */
    void (*before_writes)(struct lcd_chip *, const struct lcd_modes *, bool hurry);
    void (*after_writes)(struct lcd_chip *, const struct lcd_modes *, bool hurry);
    void (*seek)(struct lcd_chip *, enum lcd_ram, int address);
    /* Times any byte as the instruction that it is now, and notes what it changes. */
    void (*command)(struct lcd_chip *, int byte);
    const struct lcd_instruction *instructions; /* beyond, or in place of, the common ones */

    /* The rest are optional. */
    void (*select_table)(struct lcd_chip *, int table);
    /* How many times longer than `safe` the instructions take with the chip's settings. */
    double (*slowness)(const struct lcd_chip *);
    /* Forgets what `own` says of the registers. `still_powered`: the supply cannot have failed. */
    void (*forget)(struct lcd_chip *, bool still_powered);
    /* Whether only the reset pin could make the state known; and the news that it has. */
    bool (*needs_reset)(const struct lcd_chip *, const struct lcd_modes *);
    void (*was_reset)(struct lcd_chip *);
    /* Whether it is in a standby that any instruction would end. */
    bool (*sleeps)(const struct lcd_chip *);
};

/* `panel` must outlive the chip. */
void lcd_chip_init(struct lcd_chip *chip, const struct lcd_traits *traits,
                   const struct lcd_panel *panel, const struct lcd_wiring *wiring,
                   const struct lcd_chip_settings *settings, struct lcd_sink *sink);

/* What a restart must allow for, beyond registers in any state. */
enum lcd_doubt {
    LCD_STILL_POWERED,
    LCD_MAYBE_POWERED_AGAIN, /* but long enough ago for its power-on reset to be over */
    LCD_JUST_POWERED
};

/* Forgets the registers, and lets an instruction finish that bringing the wires to rest may
 * complete. */
void lcd_chip_rest(struct lcd_chip *chip, enum lcd_doubt doubt);
void lcd_chip_reset(struct lcd_chip *chip);

static inline bool lcd_chip_needs_reset(const struct lcd_chip *chip,
                                        const struct lcd_modes *modes) {
    return chip->type->needs_reset && chip->type->needs_reset(chip, modes);
}

static inline bool lcd_chip_sleeps(const struct lcd_chip *chip) {
    return chip->type->sleeps && chip->type->sleeps(chip);
}

void lcd_chip_put(struct lcd_chip *chip, enum lcd_op_kind kind, int byte, uint64_t busy);
uint64_t lcd_chip_data_time(const struct lcd_chip *chip);
void lcd_chip_data(struct lcd_chip *chip, const uint8_t *bytes, size_t length);

/* An execution time, lengthened by the present `slowdown`. */
uint64_t lcd_chip_busy(const struct lcd_chip *chip, uint64_t time);

/* A wait that does not follow the oscillator: a timing factor lengthens it but never cuts it. */
uint64_t lcd_chip_at_least(const struct lcd_chip *chip, uint64_t time);

#endif
