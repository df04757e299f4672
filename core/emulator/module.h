/* The inside of the emulator: controllers, the interfaces that feed them, and the glass. */
#ifndef LCD_EMULATOR_MODULE_H
#define LCD_EMULATOR_MODULE_H

#include "emulator/controller.h"
#include "emulator/glass.h"
#include "emulator/names.h"

#define LCD_EMU_MAX_CHIPS 2
#define LCD_EMU_MCP23008_REGISTERS 11

/* One chip's end of the parallel bus. */
struct lcd_emu_strobe {
    bool open;    /* E was seen to rise, and is still high */
    bool reading; /* in this strobe */
    bool excused; /* the host was cut off since E last rose */
    uint64_t rose_at, fell_at;
    uint8_t output; /* what the chip drives while it is read */
    struct {
        bool held; /* the first nibble of a byte has come */
        bool data, reading, early, stale;
        uint8_t byte;
    } half;
};

struct lcd_emu_serial {
    bool selected;
    bool excused; /* the host was cut off, and has not yet started afresh */
    unsigned bits_since_cut;
    uint64_t selected_at, rose_at, fell_at, latched_at;
    enum { LCD_EMU_AWAITING_SYNC, LCD_EMU_LOST, LCD_EMU_HEADER, LCD_EMU_PAYLOAD } phase;
    unsigned position, ones;
    bool data;
    uint8_t byte;
};

struct lcd_emulator {
    struct lcd_panel panel;
    enum lcd_bus bus;
    unsigned address;
    struct lcd_expander expander;
    struct lcd_emu_limits limits;
    uint64_t seed;

    uint32_t wired, levels, released;
    uint64_t control_changed_at, data_changed_at, reset_fell_at;
    bool reset_excused;
    uint8_t mcp23008[LCD_EMU_MCP23008_REGISTERS];
    struct lcd_emu_serial serial;
    struct lcd_emu_strobe strobes[LCD_EMU_MAX_CHIPS];

    int chip_count;
    struct lcd_emu_controller chips[LCD_EMU_MAX_CHIPS];

    /* Worked out on demand, and kept until something happens on the wires. */
    bool text_current, dots_current;
    struct lcd_emu_glass glass;
    struct lcd_emu_shapes *shapes;
    struct lcd_emu_names names;

    struct lcd_emu_journal journal;
};

/* Starts an event that may change the glass. */
static inline void lcd_emu_advance(struct lcd_emulator *emulator, uint64_t time) {
    emulator->journal.now = time;
    emulator->text_current = false;
    emulator->dots_current = false;
}

/* Each is told of a change while `emulator->levels` still holds the levels before it. */
void lcd_emu_parallel_change(struct lcd_emulator *emulator, uint32_t levels);
void lcd_emu_serial_change(struct lcd_emulator *emulator, uint32_t levels);

void lcd_emu_parallel_scramble(struct lcd_emulator *emulator, uint64_t *seed);
void lcd_emu_serial_scramble(struct lcd_emulator *emulator, uint64_t *seed);
void lcd_emu_serial_restart(struct lcd_emu_serial *serial);
void lcd_emu_expander_power_on(struct lcd_emulator *emulator);

/* Each fills in blank glass whose size is set. */
void lcd_emu_read_character_glass(struct lcd_emulator *emulator, struct lcd_emu_text *text);
void lcd_emu_paint_character_glass(struct lcd_emulator *emulator, struct lcd_emu_dots *dots);
void lcd_emu_read_st7920_glass(struct lcd_emulator *emulator, struct lcd_emu_text *text);
void lcd_emu_paint_st7920_glass(struct lcd_emulator *emulator, struct lcd_emu_dots *dots);

bool lcd_emu_backlight(const struct lcd_emulator *emulator);

#endif
