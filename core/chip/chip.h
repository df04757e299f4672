/* Encodes a controller's instructions, and remembers what its registers were last told. */
#ifndef LCD_CHIP_CHIP_H
#define LCD_CHIP_CHIP_H

#include <stddef.h>

#include "base/modes.h"
#include "base/panel.h"
#include "base/wiring.h"
#include "chip/instruction.h"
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

/* Bytes last sent, or LCD_UNKNOWN. */
struct lcd_registers {
    int function;
    int shift, cursor;
    int bias, contrast, power, follower, tall_row; /* ST703x */
    int scroll, scroll_select;                     /* ST7920 */
};

struct lcd_chip {
    const struct lcd_chip_type *type;
    struct lcd_sink *sink;
    struct lcd_panel panel;
    struct lcd_chip_settings settings;
    struct lcd_timing timing;
    enum lcd_bus bus;
    uint8_t all_chips, selected;

    struct lcd_registers registers;
    uint8_t display_control[2]; /* for each controller */
    bool display_doubted;       /* they are to be sent again */
    bool patient;               /* but not at the price of waiting for the panel voltage */

    bool follower_on, settling, maybe_slow; /* ST703x */
    bool graphics_latched, asleep;          /* ST7920 */
    bool reading;                           /* the last access was a read of RAM */
    unsigned reversed;
};

struct lcd_chip_type {
    struct lcd_timing safe;
    uint64_t fast_execution, fast_turnaround, fast_clear;
    int unit_bytes;    /* that one address holds */
    int picture_bytes; /* of one CGRAM slot */
    bool dummy_read;

    /* Takes the chip from any state to a known one. Only a cold start blanks anything: text RAM. */
    void (*start)(struct lcd_chip *, const struct lcd_modes *, bool cold);
    /* These go around the writes to RAM, and send only what changed. */
    void (*before_writes)(struct lcd_chip *, const struct lcd_modes *);
    void (*after_writes)(struct lcd_chip *, const struct lcd_modes *);
    void (*seek)(struct lcd_chip *, enum lcd_ram, int address);
    /* Times any byte as the instruction that it is now, and notes what it changes. */
    void (*command)(struct lcd_chip *, int byte);
    void (*select_table)(struct lcd_chip *, int table);
    const struct lcd_instruction *instructions; /* beyond, or in place of, the common ones */
};

extern const struct lcd_chip_type lcd_hd44780, lcd_st703x, lcd_st7920;

void lcd_chip_init(struct lcd_chip *chip, const struct lcd_panel *panel,
                   const struct lcd_wiring *wiring, const struct lcd_chip_settings *settings,
                   struct lcd_sink *sink);

/* Forgets the registers, and lets an instruction finish that bringing the wires to rest may
 * complete. `just_powered` also allows for a power-on reset. */
void lcd_chip_rest(struct lcd_chip *chip, bool just_powered);
void lcd_chip_reset(struct lcd_chip *chip);

void lcd_chip_put(struct lcd_chip *chip, enum lcd_op_kind kind, int byte, uint64_t busy);
uint64_t lcd_chip_data_time(const struct lcd_chip *chip);
void lcd_chip_data(struct lcd_chip *chip, const uint8_t *bytes, size_t length);

/* A wait that does not follow the oscillator: a timing factor lengthens it but never cuts it. */
uint64_t lcd_chip_at_least(const struct lcd_chip *chip, uint64_t time);

#endif
