/* Noise reaches only the registers that the makers' own programs set, since no host could know
 * what to put back in the others. */
#include "emulator/side/lights.h"

#include <string.h>

#include "emulator/base/junk.h"

static double share_of_255(uint8_t value) {
    return value / 255.0;
}

static void fill_junk(struct lcd_emu_side_chip *chip, uint64_t *seed, int first, int last) {
    lcd_emu_fill_junk(seed, &chip->registers[first], (size_t)last - (size_t)first + 1);
}

static bool store_up_to(struct lcd_emu_side_chip *chip, uint8_t last, uint8_t number,
                        uint8_t value) {
    if (number <= last) {
        chip->registers[number] = value;
    }
    return number <= last;
}

static void latch(struct lcd_emu_side_chip *chip) {
    memcpy(chip->latched, chip->registers, sizeof chip->latched);
}

enum { PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_GROUP_PWM = 0x06, PCA_LEDOUT = 0x08, PCA_LAST = 0x0C };
#define PCA_SLEEP 0x10
#define PCA_INVERT 0x10

static void reset_pca9633(struct lcd_emu_side_chip *chip) {
    chip->registers[PCA_MODE1] = PCA_SLEEP | 0x01;
    chip->registers[PCA_MODE2] = 0x05;
    chip->registers[PCA_GROUP_PWM] = 0xFF;
}

static void scramble_pca9633(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    fill_junk(chip, seed, PCA_MODE1, PCA_PWM0 + 2);
    fill_junk(chip, seed, PCA_LEDOUT, PCA_LEDOUT);
}

static bool write_pca9633(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    return store_up_to(chip, PCA_LAST, number, value);
}

static struct lcd_emu_light shine_pca9633(const struct lcd_emu_side_chip *chip) {
    const uint8_t *registers = chip->registers;
    double colour[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        int output = 2 - i;
        bool asleep = registers[PCA_MODE1] & PCA_SLEEP;
        double own = asleep ? 0 : share_of_255(registers[PCA_PWM0 + output]);
        double by_mode[] = {0, 1, own, own * share_of_255(registers[PCA_GROUP_PWM])};
        double share = by_mode[registers[PCA_LEDOUT] >> 2 * output & 3];
        colour[i] = registers[PCA_MODE2] & PCA_INVERT ? 1 - share : share;
    }
    return lcd_emu_coloured_light(colour);
}

const struct lcd_emu_side_kind lcd_emu_pca9633 = {
    .title = "PCA9633",
    .address = 0x62,
    .readable = true,
    .run_flags = 0xE0,
    .reset = reset_pca9633,
    .scramble = scramble_pca9633,
    .write = write_pca9633,
    .shine = shine_pca9633,
};

enum { SGM_CONTROL, SGM_CHANNELS = 0x04, SGM_CURRENT = 0x06, SGM_LAST = 0x09 };
#define SGM_RESET 0x07
#define SGM_RESET_TIME (200 * LCD_US)
#define SGM_STEPS 192
#define SGM_ALWAYS_ON 1

static void scramble_sgm31323(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    fill_junk(chip, seed, SGM_CHANNELS, SGM_CHANNELS);
    fill_junk(chip, seed, SGM_CURRENT, SGM_CURRENT + 2);
}

static bool write_sgm31323(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    if (number == SGM_CONTROL && (value & SGM_RESET) == SGM_RESET) {
        lcd_emu_side_reset(chip);
        chip->ready_at = chip->journal->now + SGM_RESET_TIME;
        return true;
    }
    return store_up_to(chip, SGM_LAST, number, value);
}

/* The least current is one step, not none. A channel on a blink timer counts as dark. */
static struct lcd_emu_light shine_sgm31323(const struct lcd_emu_side_chip *chip) {
    double colour[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        bool on = (chip->registers[SGM_CHANNELS] >> 2 * i & 3) == SGM_ALWAYS_ON;
        int steps = chip->registers[SGM_CURRENT + i] + 1;
        colour[i] = on ? (double)(steps < SGM_STEPS ? steps : SGM_STEPS) / SGM_STEPS : 0;
    }
    return lcd_emu_coloured_light(colour);
}

const struct lcd_emu_side_kind lcd_emu_sgm31323 = {
    .title = "SGM31323",
    .address = 0x30,
    .scramble = scramble_sgm31323,
    .write = write_sgm31323,
    .shine = shine_sgm31323,
};

enum {
    SN3193_SHUTDOWN,
    SN3193_MODE = 0x02,
    SN3193_PWM = 0x04,
    SN3193_UPDATE = 0x07,
    SN3193_OUTPUTS = 0x1D,
    SN3193_RESET = 0x2F
};
#define SN3193_ENABLED 0x20
#define SN3193_SHUT_DOWN 0x01
#define SN3193_BREATHING 0x20

static void reset_sn3193(struct lcd_emu_side_chip *chip) {
    chip->registers[SN3193_SHUTDOWN] = SN3193_SHUT_DOWN;
    chip->registers[SN3193_OUTPUTS] = 0x07;
    latch(chip);
}

static void scramble_sn3193(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    fill_junk(chip, seed, SN3193_SHUTDOWN, SN3193_PWM);
    latch(chip);
}

static bool write_sn3193(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    if (number == SN3193_RESET) {
        lcd_emu_side_reset(chip);
        return true;
    }
    if (number == SN3193_UPDATE) {
        latch(chip);
    }
    return store_up_to(chip, SN3193_OUTPUTS, number, value);
}

static struct lcd_emu_light shine_sn3193(const struct lcd_emu_side_chip *chip) {
    uint8_t power = chip->registers[SN3193_SHUTDOWN] & (SN3193_ENABLED | SN3193_SHUT_DOWN);
    bool on = power == SN3193_ENABLED && !(chip->registers[SN3193_MODE] & SN3193_BREATHING) &&
              (chip->latched[SN3193_OUTPUTS] & 1);
    return lcd_emu_plain_light(on ? share_of_255(chip->latched[SN3193_PWM]) : 0, true);
}

const struct lcd_emu_side_kind lcd_emu_sn3193 = {
    .title = "SN3193",
    .address = 0x6B,
    .reset = reset_sn3193,
    .scramble = scramble_sn3193,
    .write = write_sn3193,
    .shine = shine_sn3193,
};

enum { DFR_RED = 0x01, DFR_BLUE = 0x03 };

static void scramble_dfr0464(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    fill_junk(chip, seed, DFR_RED, DFR_BLUE);
}

static bool write_dfr0464(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    return number >= DFR_RED && store_up_to(chip, DFR_BLUE, number, value);
}

static struct lcd_emu_light shine_dfr0464(const struct lcd_emu_side_chip *chip) {
    double colour[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        colour[i] = share_of_255(chip->registers[DFR_RED + i]);
    }
    return lcd_emu_coloured_light(colour);
}

const struct lcd_emu_side_kind lcd_emu_dfr0464_light = {
    .title = "DFR0464's light",
    .address = 0x2D,
    .scramble = scramble_dfr0464,
    .write = write_dfr0464,
    .shine = shine_dfr0464,
};

enum { SN3218_POWER, SN3218_PWM, SN3218_ENABLE = 0x13, SN3218_UPDATE = 0x16, SN3218_RESET };

static void scramble_sn3218(struct lcd_emu_side_chip *chip, uint64_t *seed) {
    fill_junk(chip, seed, SN3218_POWER, SN3218_UPDATE - 1);
    latch(chip);
}

static bool write_sn3218(struct lcd_emu_side_chip *chip, uint8_t number, uint8_t value) {
    if (number == SN3218_UPDATE) {
        latch(chip);
    } else if (number == SN3218_RESET) {
        lcd_emu_side_reset(chip);
    }
    return store_up_to(chip, SN3218_RESET, number, value);
}

/* The mean of the zones, each of which has three channels in a row. */
static struct lcd_emu_light shine_zones(const struct lcd_emu_side_chip *chip, int zones,
                                        bool blue_first) {
    int sums[LCD_COLORS] = {0};
    for (int channel = 0; channel < LCD_COLORS * zones; channel++) {
        bool on = chip->registers[SN3218_POWER] & 1 &&
                  chip->latched[SN3218_ENABLE + channel / 6] >> channel % 6 & 1;
        int place = channel % LCD_COLORS;
        sums[blue_first ? 2 - place : place] += on ? chip->latched[SN3218_PWM + channel] : 0;
    }
    double colour[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        colour[i] = sums[i] / (255.0 * zones);
    }
    struct lcd_emu_light light = lcd_emu_coloured_light(colour);
    memcpy(light.white, (double[]){1 / 1.4, 1 / 1.6, 1}, sizeof light.white);
    return light;
}

static struct lcd_emu_light shine_dot3k(const struct lcd_emu_side_chip *chip) {
    return shine_zones(chip, 3, false);
}

static struct lcd_emu_light shine_dothat(const struct lcd_emu_side_chip *chip) {
    return shine_zones(chip, 6, true);
}

#define SN3218                                                                                     \
    .title = "SN3218", .address = 0x54, .takes_runs = true, .scramble = scramble_sn3218,           \
    .write = write_sn3218

const struct lcd_emu_side_kind lcd_emu_sn3218_of_dot3k = {SN3218, .shine = shine_dot3k};
const struct lcd_emu_side_kind lcd_emu_sn3218_of_dothat = {SN3218, .shine = shine_dothat};
