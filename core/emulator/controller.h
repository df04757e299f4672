/* One controller chip, from whole bytes inwards. */
#ifndef LCD_EMULATOR_CONTROLLER_H
#define LCD_EMULATOR_CONTROLLER_H

#include "emulator/journal.h"
#include "emulator/limits.h"

/* A multiple of every length that a RAM line can have, so that a shift outlasts a mode change. */
#define LCD_EMU_SHIFT_PERIOD 80

#define LCD_EMU_ICON_BYTES 16
#define LCD_EMU_GDRAM_ROWS 64
#define LCD_EMU_WORDS_PER_LINE 16

enum lcd_emu_ram { LCD_EMU_DDRAM, LCD_EMU_CGRAM, LCD_EMU_ICON_RAM, LCD_EMU_GDRAM };

/* How far the host answers for a byte. */
enum lcd_emu_intent {
    LCD_EMU_MEANT,
    LCD_EMU_HIGH_HALF_MEANT, /* D0-D3 are not wired, and read as their pull-ups */
    LCD_EMU_ACCIDENT         /* it completes what a fault or noise began */
};

struct lcd_emu_registers {
    bool eight_bit, display, cursor, blink, increment, entry_shift;
    enum lcd_emu_ram ram;
    uint8_t address;
    uint8_t shift;   /* steps to the left */
    bool read_ready; /* the data register holds what the address counter points at */

    /* The 5x8 chips. */
    bool two_lines, double_height, tall_row_on_top;
    uint8_t table;
    bool mode_judged;
    bool quarter_bias, icon_display, booster, follower;
    uint8_t oscillator, contrast, follower_step;
    uint64_t follower_stable_at;

    /* The ST7920. */
    bool extended, graphics, scroll_selected, standby;
    bool last_g_bit; /* of the last function set, whether or not it took effect */
    bool second_byte, awaiting_column;
    uint8_t gdram_row, scroll, reversed_lines;
};

struct lcd_emu_controller;

struct lcd_emu_instruction_set {
    void (*reset)(struct lcd_emu_controller *);
    void (*scramble)(struct lcd_emu_controller *, uint64_t *seed);
    /* Returns the instruction's name. */
    const char *(*execute)(struct lcd_emu_controller *, uint8_t instruction);
    void (*write)(struct lcd_emu_controller *, uint8_t byte);
    uint8_t (*read)(struct lcd_emu_controller *);
};

extern const struct lcd_emu_instruction_set lcd_emu_character_set, lcd_emu_st7920_set;

struct lcd_emu_controller {
    const struct lcd_emu_instruction_set *set;
    const struct lcd_panel *panel;
    const struct lcd_emu_limits *limits;
    struct lcd_emu_journal *journal;
    int index;

    struct lcd_emu_registers registers;
    struct {
        uint8_t ddram[128], cgram[128], icons[LCD_EMU_ICON_BYTES];
        uint8_t gdram[LCD_EMU_GDRAM_ROWS][2 * LCD_EMU_WORDS_PER_LINE];
        uint8_t data_register;
    } memory;

    bool held_in_reset;
    uint64_t reset_ends_at;
    struct {
        const char *name;
        uint64_t time, duration;
        bool data;
    } last;

    enum lcd_emu_intent intent; /* of the byte being executed */
    bool disturbed; /* by a fault or by noise, and the host has yet to get past its function sets */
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

/* For the instruction sets. */

/* Reports the byte being executed, unless it is an accident. */
void lcd_emu_blame(struct lcd_emu_controller *chip, enum lcd_emu_breach kind, uint8_t byte,
                   const char *reason);
void lcd_emu_point_at(struct lcd_emu_controller *chip, enum lcd_emu_ram ram, unsigned address);
void lcd_emu_shift_display(struct lcd_emu_controller *chip, bool left);
void lcd_emu_clear(struct lcd_emu_controller *chip);

/* Instructions 00 to 0F, which all four chips share. */
const char *lcd_emu_execute_common(struct lcd_emu_controller *chip, uint8_t instruction);

/* The geometry of a 5x8 chip's DDRAM in its present mode. */
int lcd_emu_line_count(const struct lcd_emu_controller *chip);
int lcd_emu_line_length(const struct lcd_emu_controller *chip);
/* The cell that the address counter points at, counted line after line; -1 if there is none. */
int lcd_emu_ddram_cell(const struct lcd_emu_controller *chip);

/* Whether the ST703x's own instructions are there. */
bool lcd_emu_has_extensions(const struct lcd_panel *panel);
double lcd_emu_follower_ratio(const struct lcd_emu_controller *chip);
double lcd_emu_v0(const struct lcd_emu_controller *chip);

#endif
