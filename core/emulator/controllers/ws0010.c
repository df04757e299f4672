/* The WS0010 and RS0010, which drive character OLEDs. The graphics mode shows nothing here. */
#include "base/clock.h"
#include "emulator/base/junk.h"
#include "emulator/chips/character_glass.h"

#define CELLS 128
#define RESYNC_ZEROS 5

struct registers {
    bool powered, graphics;
    uint8_t font;
    int zeros; /* instruction nibbles of 0 in a row */
    bool rows_swapped;
};

/* No chart of table 1 was to be had; it agrees with table 3 on ASCII. */
static const enum lcd_rom font_tables[] = {LCD_ROM_A00, LCD_ROM_WESTERN, LCD_ROM_RUSSIAN,
                                           LCD_ROM_WESTERN};

static struct lcd_emu_layout layout(const struct lcd_emu_controller *chip) {
    const struct registers *own = chip->own_registers;
    struct lcd_emu_layout found = lcd_emu_character_layout(chip);
    found.line_length = CELLS / found.lines;
    found.rom = font_tables[own->font];
    found.blank = !own->powered || own->graphics;
    found.rows_swapped = own->rows_swapped;
    return found;
}

/* The sheet starts a chip on four lines with five zeros from any state. So a chip that is still in
 * 8-bit mode cannot be taking them, with the pull-ups of D0-D3, for "display on". */
static bool resynchronises(struct lcd_emu_controller *chip, bool data, uint8_t nibble) {
    struct registers *own = chip->own_registers;
    if (data || nibble != 0 || (chip->registers.eight_bit && !chip->four_lines)) {
        own->zeros = 0;
        return false;
    }
    if (own->zeros < RESYNC_ZEROS && ++own->zeros == RESYNC_ZEROS) {
        chip->registers.eight_bit = true;
        own->rows_swapped = false;
    }
    return chip->registers.eight_bit;
}

static void choose_font(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    uint8_t font = instruction & 0x03;
    bool meant = chip->intent == LCD_EMU_MEANT;
    if (meant && font % 2 == 1 && !(instruction & 0x10)) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "picks font table 1 or 3 on four bits");
    }
    if (!chip->registers.display) {
        own->font = font;
    } else if (meant && font != own->font && chip->modes == LCD_EMU_KNOWN) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction,
                      "changes the font table while the display is on");
    }
}

/* People who restart the chip as an HD44780 report garbage and swapped rows. How that comes about
 * is not known. Here the chip stays in 4-bit mode, perhaps a nibble out of step, and its rows are
 * swapped until it is resynchronised. */
static const char *function_set(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    if (chip->four_lines && !chip->registers.eight_bit && (instruction & 0x10)) {
        lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction,
                      "leaves 4-bit mode, which on a WS0010 only five nibbles of 0 do");
        own->rows_swapped = true;
        return "function_set";
    }
    choose_font(chip, instruction);
    return lcd_emu_character_execute(chip, instruction);
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    if (instruction == 0) {
        return "resync";
    }
    if (lcd_emu_is_function_set(instruction)) {
        return function_set(chip, instruction);
    }
    if ((instruction & 0xF3) == 0x13) {
        own->graphics = instruction & 0x08;
        own->powered = instruction & 0x04;
        return "mode";
    }
    return lcd_emu_character_execute(chip, instruction);
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    const struct registers *own = chip->own_registers;
    if (!own->graphics) {
        lcd_emu_character_write(chip, byte);
    }
}

static void reset(struct lcd_emu_controller *chip) {
    lcd_emu_clear(chip);
    chip->registers.increment = false;
}

static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct registers *own = chip->own_registers;
    lcd_emu_character_scramble(chip, seed);
    own->powered = lcd_emu_toss(seed);
    own->graphics = lcd_emu_toss(seed);
    own->font = lcd_emu_junk(seed, 4);
    own->zeros = 0;
    own->rows_swapped = chip->four_lines && lcd_emu_toss(seed);
}

static void describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const struct registers *own = chip->own_registers;
    lcd_emu_character_describe(chip, state);
    lcd_emu_add_flag(state, "power", own->powered);
    lcd_emu_add_flag(state, "graphics", own->graphics);
    lcd_emu_add_integer(state, "font_table", own->font);
}

/* The sheet gives 0 for all but a clear. The 50 us are what luma.oled waits. */
static const struct lcd_emu_execution_times sheet_times = {.clear = 6200 * LCD_US};

static const struct lcd_emu_datasheet datasheet = {
    .times = {.instruction = 50 * LCD_US,
              .data = 50 * LCD_US,
              .home = 50 * LCD_US,
              .clear = 6200 * LCD_US},
    .table_khz = 1,
    .slowest_khz = 1,
    .fast_times = &sheet_times,
    .power_on = {500 * LCD_MS, 500 * LCD_MS},
    .parallel = lcd_emu_character_bus,
};

const struct lcd_emu_kind lcd_emu_ws0010 = {
    .name = "ws0010",
    .datasheet = &datasheet,
    .own_registers_size = sizeof(struct registers),
    .glowing = true,
    .reset = reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = lcd_emu_character_read,
    .resynchronises = resynchronises,
    .layout = layout,
    .describe = describe,
    .read_glass = lcd_emu_read_character_glass,
    .paint_glass = lcd_emu_paint_character_glass,
};
