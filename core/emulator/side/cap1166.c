#include "emulator/side/cap1166.h"

#include "emulator/base/junk.h"

enum {
    MAIN_CONTROL = 0x00,
    TOUCHES = 0x03,
    SENSITIVITY = 0x1F,
    PADS_ENABLED = 0x21,
    INTERRUPTS_ENABLED = 0x27,
    MULTIPLE_TOUCH = 0x2A,
    PRODUCT = 0xFD
};
#define INTERRUPT 0x01
#define ASLEEP 0x30
#define ONE_TOUCH_ONLY 0x80
#define ALL_PADS 0x3F

/* A touch stays in the register after the finger has left, until the host clears INTERRUPT. */
static void sense(struct lcd_emu_side_chip *chip) {
    uint8_t *registers = chip->registers;
    unsigned pads = chip->touched & registers[PADS_ENABLED] & ALL_PADS;
    if (registers[MAIN_CONTROL] & ASLEEP) {
        return;
    }
    if (registers[MULTIPLE_TOUCH] & ONE_TOUCH_ONLY) {
        unsigned already_held = pads & registers[TOUCHES];
        pads = already_held ? already_held : pads & (0U - pads);
    }
    if (pads & ~registers[TOUCHES] & registers[INTERRUPTS_ENABLED]) {
        registers[MAIN_CONTROL] |= INTERRUPT;
    }
    registers[TOUCHES] |= (uint8_t)pads;
}

void lcd_emu_cap1166_touch(struct lcd_emu_side_chip *chip, uint8_t pads) {
    chip->touched = pads;
    sense(chip);
}

static bool write_register(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    if (number != TOUCHES && number < PRODUCT) {
        chip->registers[number] = value;
    }
    if (number == MAIN_CONTROL && !(value & INTERRUPT)) {
        chip->registers[TOUCHES] &= chip->touched;
    }
    sense(chip);
    return true;
}

static void reset(struct lcd_emu_side_chip *chip) {
    chip->registers[SENSITIVITY] = 0x2F;
    chip->registers[PADS_ENABLED] = ALL_PADS;
    chip->registers[INTERRUPTS_ENABLED] = ALL_PADS;
    chip->registers[MULTIPLE_TOUCH] = ONE_TOUCH_ONLY;
    chip->registers[PRODUCT] = 0x51;
    sense(chip);
}

/* Noise resets the chip, or leaves a false interrupt. */
static void scramble(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    if (lcd_emu_toss(seed)) {
        lcd_emu_side_reset(chip);
    } else {
        chip->registers[MAIN_CONTROL] |= INTERRUPT;
    }
}

const struct lcd_emu_side_kind lcd_emu_cap1166 = {
    .title = "CAP1166",
    .address = 0x2C,
    .readable = true,
    .takes_runs = true,
    .reset = reset,
    .scramble = scramble,
    .write = write_register,
};
