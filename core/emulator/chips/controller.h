/* One controller chip, from whole bytes inwards. What sets a chip apart is a struct lcd_emu_kind,
 * in a file of its own in controllers/. */
#ifndef LCD_EMULATOR_CHIPS_CONTROLLER_H
#define LCD_EMULATOR_CHIPS_CONTROLLER_H

#include "base/panel.h"
#include "emulator/base/glass.h"
#include "emulator/base/journal.h"
#include "emulator/base/shapes.h"
#include "emulator/base/state.h"
#include "emulator/chips/limits.h"

/* A multiple of every length that a RAM line can have, so that a shift outlasts a mode change. */
#define LCD_EMU_SHIFT_PERIOD 640

enum lcd_emu_ram { LCD_EMU_DDRAM, LCD_EMU_CGRAM, LCD_EMU_ICON_RAM, LCD_EMU_GDRAM };

/* How far the host answers for a byte. */
enum lcd_emu_intent {
    LCD_EMU_MEANT,
    LCD_EMU_HIGH_HALF_MEANT, /* D0-D3 are not wired, and read as their pull-ups */
    LCD_EMU_ACCIDENT         /* it completes what a fault or noise began */
};

struct lcd_emu_registers {
    bool eight_bit, two_lines, display, cursor, blink, increment, entry_shift;
    enum lcd_emu_ram ram;
    uint8_t address;
    int shift;       /* steps to the left */
    bool read_ready; /* the data register holds what the address counter points at */
};

struct lcd_emu_kind;

struct lcd_emu_controller {
    const struct lcd_emu_kind *kind;
    const struct lcd_panel *panel;
    const struct lcd_emu_limits *limits;
    struct lcd_emu_journal *journal;
    int index;
    bool four_lines; /* D0-D3 of its parallel bus are not wired */

    struct lcd_emu_registers registers;
    struct {
        uint8_t ddram[128], cgram[128];
        uint8_t data_register;
    } memory;
    void *own_registers, *own_memory; /* of the sizes that the kind asks for */

    bool held_in_reset, stuck_busy;
    uint64_t reset_ends_at;
    struct {
        const char *name;
        uint64_t time, duration;
        bool data;
    } last;

    enum lcd_emu_intent intent; /* of the byte being executed */
    /* After a fault or noise, the host cannot know the chip's modes until it has sent its function
     * sets and gone on to another instruction. */
    enum { LCD_EMU_KNOWN, LCD_EMU_DISTURBED, LCD_EMU_SETTLING } modes;
};

/* All that the glass depends on. */
struct lcd_emu_view {
    const struct lcd_emu_controller *chips;
    int chip_count;
    const struct lcd_emu_names *names;
    struct lcd_emu_shapes *shapes;
};

/* How a chip with 5x8 cells lays out its DDRAM in its present mode. */
struct lcd_emu_layout {
    int lines, line_length;
    int tall_row; /* the row of text that is twice as high, or -1 */
    enum lcd_rom rom;
    bool blank;        /* for another reason than the display bit */
    bool rows_swapped; /* each line shows where the other should */
};

struct lcd_emu_kind {
    const char *name; /* as in panel.chip */
    const struct lcd_emu_datasheet *datasheet;
    size_t own_registers_size; /* they are zeroed by a reset */
    size_t own_memory_size;    /* it powers on with junk */
    int most_cells;            /* a panel with more has two chips; 0 if there is no such panel */
    bool graphic;              /* the glass is a field of dots, and CGRAM holds 4 of 16x16 */
    bool glowing;
    bool framed_serial; /* bytes follow a sync byte, and the select is active high */
    bool hangs_when_read;

    void (*reset)(struct lcd_emu_controller *);
    void (*scramble)(struct lcd_emu_controller *, uint64_t *seed);
    /* Returns the instruction's name. */
    const char *(*execute)(struct lcd_emu_controller *, uint8_t instruction);
    void (*write)(struct lcd_emu_controller *, uint8_t byte);
    uint8_t (*read)(struct lcd_emu_controller *);
    /* Optional. Sees D4-D7 of each write on the parallel bus first. True if that starts the
     * interface afresh, and is no part of a byte. */
    bool (*resynchronises)(struct lcd_emu_controller *, bool data, uint8_t nibble);

    /* Only for 5x8 cells. */
    struct lcd_emu_layout (*layout)(const struct lcd_emu_controller *);
    /* Adds the registers that not every chip has. */
    void (*describe)(const struct lcd_emu_controller *, struct lcd_emu_state *);
    /* Each fills in blank glass whose size is set. */
    void (*read_glass)(const struct lcd_emu_view *, struct lcd_emu_text *);
    void (*paint_glass)(const struct lcd_emu_view *, struct lcd_emu_dots *);
};

void lcd_emu_reset(struct lcd_emu_controller *chip, uint32_t duration);
void lcd_emu_power_on(struct lcd_emu_controller *chip, uint64_t *seed);
void lcd_emu_scramble(struct lcd_emu_controller *chip, uint64_t *seed);

/* Reports a byte or nibble that comes too soon, and then returns false. */
bool lcd_emu_check_ready(struct lcd_emu_controller *chip, bool data);

/* These two leave the check above to the caller. */
void lcd_emu_write(struct lcd_emu_controller *chip, bool data, uint8_t byte,
                   enum lcd_emu_intent intent);
uint8_t lcd_emu_read(struct lcd_emu_controller *chip, bool data);

/* Checks, then writes. */
void lcd_emu_receive(struct lcd_emu_controller *chip, bool data, uint8_t byte,
                     enum lcd_emu_intent intent);

int lcd_emu_slot_count(const struct lcd_emu_controller *chip);
int lcd_emu_picture_height(const struct lcd_emu_controller *chip);
struct lcd_emu_picture lcd_emu_slot_picture(const struct lcd_emu_controller *chip, int slot);

void lcd_emu_describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state);

/* For the instruction sets. */

static inline bool lcd_emu_is_function_set(uint8_t instruction) {
    return instruction >> 5 == 1;
}

/* Reports the byte being executed, unless it is an accident. */
void lcd_emu_blame(struct lcd_emu_controller *chip, enum lcd_emu_breach kind, uint8_t byte,
                   const char *reason);
void lcd_emu_point_at(struct lcd_emu_controller *chip, enum lcd_emu_ram ram, unsigned address);
void lcd_emu_shift_display(struct lcd_emu_controller *chip, bool left);
void lcd_emu_clear(struct lcd_emu_controller *chip);

/* Instructions 00 to 0F, which all the chips share. */
const char *lcd_emu_execute_common(struct lcd_emu_controller *chip, uint8_t instruction);

#endif
