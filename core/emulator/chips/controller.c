#include "emulator/chips/controller.h"

#include <string.h>

#include "base/clock.h"
#include "emulator/base/junk.h"

#define BUSY_FLAG 0x80

void lcd_emu_reset(struct lcd_emu_controller *chip, uint32_t duration) {
    chip->registers = (struct lcd_emu_registers){.eight_bit = true, .increment = true};
    memset(chip->own_registers, 0, chip->kind->own_registers_size);
    chip->reset_ends_at = chip->journal->now + duration;
    chip->last.duration = 0;
    chip->kind->reset(chip);
}

static void fill_memory(struct lcd_emu_controller *chip, uint64_t *seed) {
    lcd_emu_fill_junk(seed, &chip->memory, sizeof chip->memory);
    lcd_emu_fill_junk(seed, chip->own_memory, chip->kind->own_memory_size);
}

void lcd_emu_power_on(struct lcd_emu_controller *chip, uint64_t *seed) {
    fill_memory(chip, seed);
    lcd_emu_reset(chip, chip->limits->power_on);
}

void lcd_emu_scramble(struct lcd_emu_controller *chip, uint64_t *seed) {
    struct lcd_emu_registers *r = &chip->registers;
    fill_memory(chip, seed);
    r->eight_bit = lcd_emu_toss(seed);
    r->display = lcd_emu_toss(seed);
    r->cursor = lcd_emu_toss(seed);
    r->blink = lcd_emu_toss(seed);
    r->increment = lcd_emu_toss(seed);
    r->entry_shift = lcd_emu_toss(seed);
    r->shift = lcd_emu_junk(seed, 256);
    chip->kind->scramble(chip, seed);
    r->read_ready = false;
    chip->modes = LCD_EMU_DISTURBED;
}

static uint64_t time_needed(const struct lcd_emu_controller *chip, bool data) {
    uint64_t duration = chip->last.duration;
    bool turning_to_data = data && !chip->last.data && duration > 0;
    if (turning_to_data && duration < chip->limits->times.instruction_to_data) {
        return chip->limits->times.instruction_to_data;
    }
    return duration;
}

bool lcd_emu_check_ready(struct lcd_emu_controller *chip, bool data) {
    struct lcd_emu_journal *journal = chip->journal;
    const char *what = data ? "data" : "an instruction";
    uint64_t needed = time_needed(chip, data);
    if (chip->held_in_reset) {
        lcd_emu_report(journal, LCD_EMU_RESET, "%s came while the reset pin was low", what);
    } else if (journal->now < chip->reset_ends_at) {
        lcd_emu_report(journal, LCD_EMU_RESET, "%s came %.3f ms before the chip's reset was over",
                       what, (double)(chip->reset_ends_at - journal->now) / LCD_MS);
    } else if (journal->now < chip->last.time + needed) {
        lcd_emu_report(journal, LCD_EMU_BUSY, "%s came %.2f us after %s, which takes %.2f us", what,
                       (double)(int64_t)(journal->now - chip->last.time) / LCD_US, chip->last.name,
                       (double)needed / LCD_US);
    } else {
        return true;
    }
    return false;
}

static void begin_operation(struct lcd_emu_controller *chip, bool data,
                            enum lcd_emu_intent intent) {
    chip->intent = intent;
    chip->last.time = chip->journal->now;
    chip->last.duration = data ? chip->limits->times.data : chip->limits->times.instruction;
    chip->last.data = data;
}

static void follow_recovery(struct lcd_emu_controller *chip, uint8_t instruction) {
    if (chip->intent != LCD_EMU_MEANT || chip->modes == LCD_EMU_KNOWN) {
        return;
    }
    if (lcd_emu_is_function_set(instruction)) {
        chip->modes = LCD_EMU_SETTLING;
    } else if (chip->modes == LCD_EMU_SETTLING) {
        chip->modes = LCD_EMU_KNOWN;
    }
}

void lcd_emu_write(struct lcd_emu_controller *chip, bool data, uint8_t byte,
                   enum lcd_emu_intent intent) {
    if (chip->held_in_reset) {
        return;
    }
    begin_operation(chip, data, intent);
    if (data) {
        chip->last.name = "data";
        chip->kind->write(chip, byte);
        chip->memory.data_register = byte;
        chip->registers.read_ready = false;
    } else {
        chip->last.name = chip->kind->execute(chip, byte);
        follow_recovery(chip, byte);
    }
    lcd_emu_record(chip->journal, chip->index, chip->last.name, data, byte);
}

uint8_t lcd_emu_read(struct lcd_emu_controller *chip, bool data) {
    if (!data) {
        uint64_t now = chip->journal->now;
        bool busy = chip->stuck_busy || chip->held_in_reset || now < chip->reset_ends_at ||
                    now < chip->last.time + time_needed(chip, true);
        return (uint8_t)(chip->registers.address | (busy ? BUSY_FLAG : 0));
    }
    begin_operation(chip, true, LCD_EMU_MEANT);
    chip->last.name = "read";
    uint8_t byte = chip->kind->read(chip);
    lcd_emu_record(chip->journal, chip->index, chip->last.name, true, byte);
    return byte;
}

void lcd_emu_receive(struct lcd_emu_controller *chip, bool data, uint8_t byte,
                     enum lcd_emu_intent intent) {
    if (intent != LCD_EMU_ACCIDENT) {
        lcd_emu_check_ready(chip, data);
    }
    lcd_emu_write(chip, data, byte, intent);
}

int lcd_emu_slot_count(const struct lcd_emu_controller *chip) {
    return chip->kind->graphic ? 4 : 8;
}

int lcd_emu_picture_height(const struct lcd_emu_controller *chip) {
    return chip->kind->graphic ? 16 : 8;
}

struct lcd_emu_picture lcd_emu_slot_picture(const struct lcd_emu_controller *chip, int slot) {
    struct lcd_emu_picture picture = {0};
    const uint8_t *cgram = chip->memory.cgram;
    for (int y = 0; y < lcd_emu_picture_height(chip); y++) {
        if (chip->kind->graphic) {
            int word = 32 * slot + 2 * y;
            picture.rows[y] = (uint16_t)(cgram[word] << 8 | cgram[word + 1]);
        } else {
            picture.rows[y] = cgram[8 * slot + y] & 0x1F;
        }
    }
    return picture;
}

void lcd_emu_describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state) {
    const struct lcd_emu_registers *r = &chip->registers;
    state->field_count = 0;
    lcd_emu_add_flag(state, "display", r->display);
    lcd_emu_add_flag(state, "cursor", r->cursor);
    lcd_emu_add_flag(state, "blink", r->blink);
    lcd_emu_add_integer(state, "address", r->address);
    lcd_emu_add_flag(state, "increment", r->increment);
    lcd_emu_add_flag(state, "entry_shift", r->entry_shift);
    lcd_emu_add_integer(state, "bits", r->eight_bit ? 8 : 4);
    chip->kind->describe(chip, state);
    state->slots = lcd_emu_slot_count(chip);
    if (chip->panel->cgram_slots < state->slots) {
        state->slots = chip->panel->cgram_slots;
    }
    state->picture_height = lcd_emu_picture_height(chip);
    for (int slot = 0; slot < state->slots; slot++) {
        state->cgram[slot] = lcd_emu_slot_picture(chip, slot);
    }
}

void lcd_emu_blame(struct lcd_emu_controller *chip, enum lcd_emu_breach kind, uint8_t byte,
                   const char *reason) {
    if (chip->intent != LCD_EMU_ACCIDENT) {
        lcd_emu_report(chip->journal, kind, "0x%02X %s", byte, reason);
    }
}

void lcd_emu_point_at(struct lcd_emu_controller *chip, enum lcd_emu_ram ram, unsigned address) {
    chip->registers.ram = ram;
    chip->registers.address = (uint8_t)address;
    chip->registers.read_ready = false;
}

void lcd_emu_shift_display(struct lcd_emu_controller *chip, bool left) {
    int step = left ? 1 : LCD_EMU_SHIFT_PERIOD - 1;
    chip->registers.shift = (chip->registers.shift + step) % LCD_EMU_SHIFT_PERIOD;
}

static void go_home(struct lcd_emu_controller *chip) {
    lcd_emu_point_at(chip, LCD_EMU_DDRAM, 0);
    chip->registers.shift = 0;
}

void lcd_emu_clear(struct lcd_emu_controller *chip) {
    memset(chip->memory.ddram, ' ', sizeof chip->memory.ddram);
    chip->registers.increment = true;
    go_home(chip);
}

const char *lcd_emu_execute_common(struct lcd_emu_controller *chip, uint8_t instruction) {
    struct lcd_emu_registers *r = &chip->registers;
    if (instruction & 0x08) {
        r->display = instruction & 0x04;
        r->cursor = instruction & 0x02;
        r->blink = instruction & 0x01;
        return "display_control";
    }
    if (instruction & 0x04) {
        r->increment = instruction & 0x02;
        r->entry_shift = instruction & 0x01;
        return "entry_mode";
    }
    if (instruction & 0x02) {
        go_home(chip);
        chip->last.duration = chip->limits->times.home;
        return "home";
    }
    if (instruction & 0x01) {
        lcd_emu_clear(chip);
        chip->last.duration = chip->limits->times.clear;
        return "clear";
    }
    lcd_emu_blame(chip, LCD_EMU_RESERVED, instruction, "is no instruction");
    return "reserved";
}
