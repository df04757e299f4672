/* The inside of the emulator: controllers, the interfaces that feed them, and what is beside them.
 */
#ifndef LCD_EMULATOR_WIRES_MODULE_H
#define LCD_EMULATOR_WIRES_MODULE_H

#include "emulator/base/drawn.h"
#include "emulator/chips/controller.h"
#include "emulator/side/boards.h"

#define LCD_EMU_MAX_CHIPS 2

/* Red, green and blue on an expander count as further pins. */
#define LCD_EMU_PIN_RED LCD_PIN_COUNT
#define LCD_EMU_COLOUR_PINS (UINT32_C(7) << LCD_EMU_PIN_RED)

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

/* An MCP23017, or the MCP23008 that is its port A. */
#define LCD_EMU_MCP_REGISTERS 11
struct lcd_emu_mcp {
    uint8_t registers[2][LCD_EMU_MCP_REGISTERS];
    uint8_t pointer;
    bool bank_unknown; /* to the host, since power-on or noise */
};

struct lcd_emu_lighting {
    bool line_active_low;
    struct lcd_emu_light dimmer;
    bool was_lit;   /* as the host last left it */
    bool unwatched; /* the host has not driven it since power-on */
    int times_lit;
};

enum { LCD_EMU_LIGHT_CHIP, LCD_EMU_TOUCH_CHIP, LCD_EMU_SIDE_CHIPS };

struct lcd_emulator {
    struct lcd_panel panel;
    const struct lcd_emu_kind *kind;
    const struct lcd_emu_board *board;
    enum lcd_bus bus;
    unsigned address;
    struct lcd_expander expander;
    struct lcd_emu_limits limits;
    uint64_t seed;

    uint32_t wired, levels, released;
    uint64_t control_changed_at, data_changed_at, reset_fell_at;
    bool reset_excused;
    uint8_t pcf8574; /* its outputs */
    struct lcd_emu_mcp mcp;
    struct lcd_emu_serial serial;
    struct lcd_emu_strobe strobes[LCD_EMU_MAX_CHIPS];

    int chip_count;
    struct lcd_emu_controller chips[LCD_EMU_MAX_CHIPS];
    struct lcd_emu_side_chip side[LCD_EMU_SIDE_CHIPS];
    struct lcd_emu_lighting lighting;
    uint8_t pressed; /* a bit for each key of the board */

    /* Worked out on demand, and kept until something happens on the wires. */
    bool text_current, dots_current;
    struct lcd_emu_text text;
    struct lcd_emu_dots dots;
    struct lcd_emu_shapes *shapes;
    struct lcd_emu_names names;
    struct lcd_emu_drawn drawn;

    struct lcd_emu_journal journal; /* last, as its log starts unset */
};

/* Starts an event that may change the glass. */
static inline void lcd_emu_advance(struct lcd_emulator *emulator, uint64_t time) {
    emulator->journal.now = time;
    emulator->text_current = false;
    emulator->dots_current = false;
}

static inline bool lcd_emu_is_serial(const struct lcd_emulator *emulator) {
    return emulator->bus == LCD_BUS_SPI || emulator->bus == LCD_BUS_SERIAL;
}

#endif
