/* The ST7920: its basic and extended instructions, and its glass. RAM is addressed in words of two
 * bytes. It drives 256 by 32 dots; a panel of 64 rows carries the right half below the left. */
#include "base/clock.h"
#include "emulator/base/junk.h"
#include "emulator/chips/controller.h"
#include "text/rom.h"

#define GDRAM_ROWS 64
#define WORDS_PER_LINE 16
#define WORD_DOTS 16
#define DRIVEN_ROWS 32
#define FIRST_WIDE_BYTE 0xA1

struct registers {
    bool extended, graphics, scroll_selected, standby;
    bool last_g_bit; /* of the last function set, whether or not it took effect */
    bool second_byte, awaiting_column;
    uint8_t gdram_row, scroll, reversed_lines;
};

struct memory {
    uint8_t gdram[GDRAM_ROWS][2 * WORDS_PER_LINE];
};

static uint8_t *gdram_row(const struct lcd_emu_controller *chip, int row) {
    return ((struct memory *)chip->own_memory)->gdram[row];
}

static unsigned address_mask(enum lcd_emu_ram ram) {
    return ram == LCD_EMU_GDRAM ? 0x0F : 0x3F;
}

static void step_address(struct lcd_emu_registers *r, bool forward) {
    r->address = (uint8_t)((r->address + (forward ? 1U : ~0U)) & address_mask(r->ram));
}

/* Moves on to the next byte as well. */
static uint8_t *take_addressed_byte(struct lcd_emu_controller *chip) {
    struct lcd_emu_registers *r = &chip->registers;
    struct registers *own = chip->own_registers;
    uint8_t *ram = r->ram == LCD_EMU_GDRAM   ? gdram_row(chip, own->gdram_row)
                   : r->ram == LCD_EMU_CGRAM ? chip->memory.cgram
                                             : chip->memory.ddram;
    uint8_t *byte = &ram[2 * r->address + own->second_byte];
    if (own->second_byte) {
        step_address(r, r->increment);
    }
    own->second_byte = !own->second_byte;
    return byte;
}

static void set_address(struct lcd_emu_controller *chip, enum lcd_emu_ram ram,
                        uint8_t instruction) {
    if (ram != LCD_EMU_CGRAM && (instruction & 0x7F) > address_mask(ram)) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, instruction, "is past the end of the RAM");
    }
    lcd_emu_point_at(chip, ram, instruction & address_mask(ram));
}

/* G belongs to the extended function set, so it latches only while RE stays 1. A host that cannot
 * know G may still enter that set safely, by giving the same G bit as just before. One
 * on four lines cannot help RE and G rising together in a lone nibble, but can move DL apart. */
static const char *function_set(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    struct registers *own = chip->own_registers;
    bool eight_bit = instruction & 0x10, extended = instruction & 0x04, g_bit = instruction & 0x02;
    if (extended != own->extended && chip->modes == LCD_EMU_KNOWN) {
        if (eight_bit != r->eight_bit) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "changes DL and RE together");
        } else if (chip->intent == LCD_EMU_MEANT && extended && g_bit != own->graphics &&
                   g_bit != own->last_g_bit) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "changes RE and G together");
        }
    }
    if (extended && own->extended) {
        own->graphics = g_bit;
    }
    r->eight_bit = eight_bit;
    own->extended = extended;
    own->last_g_bit = g_bit;
    return "function_set";
}

static const char *execute_basic(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    struct registers *own = chip->own_registers;
    if (instruction & 0x80) {
        set_address(chip, LCD_EMU_DDRAM, instruction);
        return "ddram_address";
    }
    if (instruction & 0x40) {
        if (own->scroll_selected) {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "addresses CGRAM while SR is 1");
        } else {
            set_address(chip, LCD_EMU_CGRAM, instruction);
        }
        return "cgram_address";
    }
    if (instruction < 0x10) {
        return lcd_emu_execute_common(chip, instruction);
    }
    if (instruction & 0x08) {
        lcd_emu_shift_display(chip, !(instruction & 0x04));
        return "display_shift";
    }
    step_address(r, instruction & 0x04);
    return "cursor_shift";
}

static const char *address_gdram(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    own->awaiting_column = !own->awaiting_column;
    if (!own->awaiting_column) {
        set_address(chip, LCD_EMU_GDRAM, instruction);
        return "gdram_column";
    }
    if (instruction & 0x40) {
        lcd_emu_blame(chip, LCD_EMU_ADDRESS, instruction, "is past the last row of GDRAM");
    }
    own->gdram_row = instruction % GDRAM_ROWS;
    return "gdram_row";
}

static const char *execute_extended(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct registers *own = chip->own_registers;
    if (instruction & 0x80) {
        return address_gdram(chip, instruction);
    }
    if (instruction & 0x40) {
        if (own->scroll_selected) {
            own->scroll = instruction & 0x3F;
        } else {
            lcd_emu_blame(chip, LCD_EMU_FORBIDDEN, instruction, "scrolls while SR is 0");
        }
        return "scroll_address";
    }
    if (instruction >= 0x08 || instruction == 0) {
        lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction, "is not in the extended set");
        return "reserved";
    }
    if (instruction & 0x04) {
        own->reversed_lines ^= (uint8_t)(1 << (instruction & 0x03));
        return "reverse";
    }
    if (instruction & 0x02) {
        own->scroll_selected = instruction & 0x01;
        return "scroll_select";
    }
    own->standby = true;
    return "standby";
}

static void abandon_address_pair(struct lcd_emu_controller *chip, uint8_t byte) {
    struct registers *own = chip->own_registers;
    if (own->awaiting_column && chip->modes == LCD_EMU_KNOWN) {
        lcd_emu_blame(chip, LCD_EMU_FRAMING, byte, "came between the halves of a GDRAM address");
    }
    own->awaiting_column = false;
}

static const char *execute(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    struct registers *own = chip->own_registers;
    if (own->second_byte && !r->read_ready && chip->modes == LCD_EMU_KNOWN) {
        lcd_emu_blame(chip, LCD_EMU_FRAMING, instruction, "came between the bytes of a word");
    }
    own->second_byte = false;
    own->standby = false;
    if (instruction < 0x80) {
        abandon_address_pair(chip, instruction);
    }
    if (lcd_emu_is_function_set(instruction)) {
        return function_set(chip, instruction);
    }
    return own->extended ? execute_extended(chip, instruction) : execute_basic(chip, instruction);
}

static void write_data(struct lcd_emu_controller *chip, uint8_t byte) {
    struct lcd_emu_registers *r = &chip->registers;
    struct registers *own = chip->own_registers;
    abandon_address_pair(chip, byte);
    own->standby = false;
    *take_addressed_byte(chip) = byte;
    if (!own->second_byte && r->entry_shift && r->ram == LCD_EMU_DDRAM) {
        lcd_emu_shift_display(chip, r->increment);
    }
}

static uint8_t read_data(struct lcd_emu_controller *chip) {
    if (chip->registers.read_ready) {
        return *take_addressed_byte(chip);
    }
    chip->registers.read_ready = true; /* this is the dummy read */
    return chip->memory.data_register;
}

/* The datasheet's reset clears no RAM. */
static void reset(struct lcd_emu_controller *chip) {
    lcd_emu_point_at(chip, LCD_EMU_DDRAM, 0);
}

/* The reversed lines stay: they are toggles that cannot be read, so no host could restore them. */
static void scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    static const enum lcd_emu_ram rams[] = {LCD_EMU_DDRAM, LCD_EMU_CGRAM, LCD_EMU_GDRAM};
    struct registers *own = chip->own_registers;
    enum lcd_emu_ram ram = rams[lcd_emu_junk(seed, 3)];
    lcd_emu_point_at(chip, ram, lcd_emu_junk(seed, address_mask(ram) + 1));
    own->extended = lcd_emu_toss(seed);
    own->graphics = lcd_emu_toss(seed);
    own->last_g_bit = lcd_emu_toss(seed);
    own->scroll_selected = lcd_emu_toss(seed);
    own->standby = lcd_emu_toss(seed);
    own->second_byte = lcd_emu_toss(seed);
    own->awaiting_column = own->extended && lcd_emu_toss(seed);
    own->gdram_row = lcd_emu_junk(seed, GDRAM_ROWS);
    own->scroll = lcd_emu_junk(seed, GDRAM_ROWS);
}

static void describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const struct registers *own = chip->own_registers;
    lcd_emu_add_integer(state, "shift", 2 * (chip->registers.shift % WORDS_PER_LINE));
    lcd_emu_add_flag(state, "extended", own->extended);
    lcd_emu_add_flag(state, "graphics", own->graphics);
    lcd_emu_add_integer(state, "scroll", own->scroll);
    lcd_emu_add_flag(state, "standby", own->standby);
    lcd_emu_add_field(state, "reversed", LCD_EMU_SET)->members[0] = own->reversed_lines;
}

/* Where in RAM a word of the glass comes from. */
struct source {
    int row;          /* of dots */
    int graphic_word; /* in that row */
    int text_word;    /* in DDRAM */
};

static struct source find_source(const struct lcd_emu_controller *chip, int word, int y) {
    const struct registers *own = chip->own_registers;
    word += y / DRIVEN_ROWS * (chip->panel->width / WORD_DOTS);
    int row = (y % DRIVEN_ROWS + own->scroll) % GDRAM_ROWS;
    return (struct source){.row = row,
                           .graphic_word = word % WORDS_PER_LINE,
                           .text_word = row / WORD_DOTS * WORDS_PER_LINE +
                                        (word + chip->registers.shift) % WORDS_PER_LINE};
}

static const uint8_t *text_bytes(const struct lcd_emu_controller *chip, struct source source) {
    return &chip->memory.ddram[2 * (size_t)source.text_word];
}

static bool shows(const struct lcd_emu_controller *chip) {
    const struct registers *own = chip->own_registers;
    return chip->registers.display && !own->standby;
}

/* The slot that a word selects, or -1. */
static int cgram_slot(const uint8_t word[2]) {
    return word[0] == 0 && word[1] < 0x10 ? word[1] >> 1 & 3 : -1;
}

static uint32_t narrow_character(const struct lcd_emu_controller *chip, uint8_t code) {
    uint32_t character = code < 0x80 ? lcd_panel_character(chip->panel, code) : 0;
    return character ? character : LCD_EMU_UNREADABLE;
}

static void read_word(const struct lcd_emu_view *view, const uint8_t word[2], uint32_t cells[2]) {
    cells[1] = 0;
    if (!shows(view->chips)) {
        cells[0] = cells[1] = ' ';
    } else if (cgram_slot(word) >= 0) {
        struct lcd_emu_picture picture = lcd_emu_slot_picture(view->chips, cgram_slot(word));
        uint32_t name = lcd_emu_name_of(view->names, &picture);
        cells[0] = name ? name : LCD_EMU_UNREADABLE;
    } else if (word[0] >= FIRST_WIDE_BYTE) {
        cells[0] = lcd_emu_wide_character(view->shapes, word[0], word[1]);
    } else {
        cells[0] = narrow_character(view->chips, word[0]);
        cells[1] = narrow_character(view->chips, word[1]);
    }
}

static void read_glass(const struct lcd_emu_view *view, struct lcd_emu_text *text) {
    text->cell_width = WORD_DOTS / 2;
    text->cell_height = WORD_DOTS;
    for (int row = 0; row < text->rows; row++) {
        for (int col = 0; col + 1 < text->cols; col += 2) {
            const uint8_t *word =
                text_bytes(view->chips, find_source(view->chips, col / 2, row * WORD_DOTS));
            text->codes[row][col] = word[0];
            text->codes[row][col + 1] = word[1];
            read_word(view, word, &text->characters[row][col]);
        }
    }
}

static struct lcd_emu_picture picture_of(const struct lcd_emu_view *view, const uint8_t word[2]) {
    struct lcd_emu_shapes *shapes = view->shapes;
    if (cgram_slot(word) >= 0) {
        return lcd_emu_slot_picture(view->chips, cgram_slot(word));
    }
    if (word[0] >= FIRST_WIDE_BYTE) {
        return lcd_emu_shape(shapes, lcd_emu_wide_character(shapes, word[0], word[1]), true);
    }
    struct lcd_emu_picture left =
        lcd_emu_shape(shapes, narrow_character(view->chips, word[0]), false);
    struct lcd_emu_picture both =
        lcd_emu_shape(shapes, narrow_character(view->chips, word[1]), false);
    for (int y = 0; y < WORD_DOTS; y++) {
        both.rows[y] |= (uint16_t)(left.rows[y] << 8);
    }
    return both;
}

static void paint_word(const struct lcd_emu_view *view, struct lcd_emu_dots *dots, int word,
                       int y) {
    const struct lcd_emu_controller *chip = view->chips;
    const struct lcd_emu_registers *r = &chip->registers;
    const struct registers *own = chip->own_registers;
    struct source source = find_source(chip, word, y);
    int row = source.row % WORD_DOTS;
    unsigned bits = picture_of(view, text_bytes(chip, source)).rows[row];
    const uint8_t *pair = &gdram_row(chip, source.row)[2 * (size_t)source.graphic_word];
    unsigned graphic = own->graphics ? (unsigned)(pair[0] << 8 | pair[1]) : 0;
    bits ^= graphic;
    dots->graphics |= graphic != 0;
    bool reversed = own->reversed_lines >> (source.row / WORD_DOTS) & 1;
    bits = reversed ? ~bits : bits;
    bool cursor = r->ram == LCD_EMU_DDRAM && r->address == source.text_word &&
                  (r->blink || (r->cursor && row == WORD_DOTS - 1));
    for (int x = 0; x < WORD_DOTS; x++) {
        unsigned dot = 1U << (WORD_DOTS - 1 - x);
        dots->dots[y][word * WORD_DOTS + x] =
            (uint8_t)((bits & dot ? LCD_EMU_INK : 0) | (graphic & dot ? LCD_EMU_GRAPHIC : 0) |
                      (reversed ? LCD_EMU_REVERSED : 0) | (cursor ? LCD_EMU_CURSOR : 0));
    }
}

static void paint_glass(const struct lcd_emu_view *view, struct lcd_emu_dots *dots) {
    for (int y = 0; shows(view->chips) && y < dots->height; y++) {
        for (int word = 0; word < dots->width / WORD_DOTS; word++) {
            paint_word(view, dots, word, y);
        }
    }
}

/* Not from the datasheet: the waits with which Klipper drives the chip. */
static const struct lcd_emu_execution_times field_times = {
    .instruction = 20 * LCD_US,
    .data = 20 * LCD_US,
    .home = 20 * LCD_US,
    .clear = 1600 * LCD_US,
    .instruction_to_data = 45 * LCD_US,
};

static const struct lcd_emu_parallel_limits parallel[] = {{1800, 160, 320, 0, 10, 20, 40, 20, 260},
                                                          {1200, 140, 140, 0, 10, 20, 40, 20, 100}};
static const struct lcd_emu_serial_limits serial[] = {{600, 300, 300, 0, 0, 40, 40, 60, 60},
                                                      {400, 200, 200, 0, 0, 40, 40, 60, 60}};

static const struct lcd_emu_datasheet datasheet = {
    .times = {.instruction = 72 * LCD_US,
              .data = 72 * LCD_US,
              .home = 72 * LCD_US,
              .clear = 1600 * LCD_US},
    .table_khz = 540,
    .slowest_khz = 470,
    .fast_times = &field_times,
    .power_on = {40 * LCD_MS, 40 * LCD_MS},
    .reset_pulse = 10 * LCD_US,
    .parallel = parallel,
    .serial = serial,
};

const struct lcd_emu_kind lcd_emu_st7920 = {
    .name = "st7920",
    .datasheet = &datasheet,
    .own_registers_size = sizeof(struct registers),
    .own_memory_size = sizeof(struct memory),
    .graphic = true,
    .framed_serial = true,
    .reset = reset,
    .scramble = scramble,
    .execute = execute,
    .write = write_data,
    .read = read_data,
    .describe = describe,
    .read_glass = read_glass,
    .paint_glass = paint_glass,
};
