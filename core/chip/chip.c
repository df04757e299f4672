#include "chip/chip.h"

static uint64_t scaled(uint64_t time, double scale) {
    double exact = (double)time * scale;
    uint64_t whole = (uint64_t)exact;
    return whole + ((double)whole < exact);
}

uint64_t lcd_chip_at_least(const struct lcd_chip *chip, uint64_t time) {
    return chip->settings.scale > 1 ? scaled(time, chip->settings.scale) : time;
}

static struct lcd_timing timing_of(const struct lcd_chip *chip) {
    const struct lcd_chip_type *type = chip->type;
    const struct lcd_timing *safe = &type->safe;
    bool fast = chip->settings.fast;
    double scale = chip->settings.scale * (type->slowness ? type->slowness(chip) : 1);
    return (struct lcd_timing){
        .execution = scaled(fast ? type->fast_execution : safe->execution, scale),
        .turnaround = scaled(fast ? type->fast_turnaround : safe->turnaround, scale),
        .clear = scaled(fast ? type->fast_clear : safe->clear, scale),
        .power_on = lcd_chip_at_least(chip, safe->power_on),
        .reset_low = lcd_chip_at_least(chip, safe->reset_low),
        .setup = lcd_chip_at_least(chip, safe->setup),
        .hold = lcd_chip_at_least(chip, safe->hold),
        .enable_high = lcd_chip_at_least(chip, safe->enable_high),
        .enable_low = lcd_chip_at_least(chip, safe->enable_low),
        .access = lcd_chip_at_least(chip, safe->access),
        .clock_low = lcd_chip_at_least(chip, safe->clock_low),
        .clock_high = lcd_chip_at_least(chip, safe->clock_high),
        .select_hold = lcd_chip_at_least(chip, safe->select_hold),
    };
}

void lcd_chip_init(struct lcd_chip *chip, const struct lcd_traits *traits,
                   const struct lcd_panel *panel, const struct lcd_wiring *wiring,
                   const struct lcd_chip_settings *settings, struct lcd_sink *sink) {
    bool two_chips = wiring->pins & LCD_BIT(LCD_PIN_E2) || wiring->expander.masks[LCD_PIN_E2];
    *chip = (struct lcd_chip){
        .traits = traits,
        .type = traits->type,
        .sink = sink,
        .panel = panel,
        .settings = *settings,
        .bus = wiring->bus,
        .all_chips = two_chips ? LCD_FIRST_CHIP | LCD_SECOND_CHIP : LCD_FIRST_CHIP,
    };
    chip->timing = timing_of(chip);
}

void lcd_chip_rest(struct lcd_chip *chip, enum lcd_doubt doubt) {
    chip->registers = (struct lcd_registers){LCD_UNKNOWN, LCD_UNKNOWN, LCD_UNKNOWN};
    chip->selected = chip->all_chips;
    chip->display_doubted = true;
    if (chip->type->forget) {
        chip->type->forget(chip, doubt == LCD_STILL_POWERED);
    }
    /* Twice a clear covers a chip that was left on a slower oscillator setting. */
    lcd_chip_put(chip, LCD_OP_REST, 0,
                 doubt == LCD_JUST_POWERED ? chip->timing.power_on : 2 * chip->timing.clear);
}

void lcd_chip_reset(struct lcd_chip *chip) {
    lcd_chip_put(chip, LCD_OP_RESET, 0, chip->timing.power_on);
    if (chip->sink->drain(chip->sink) && chip->type->was_reset) {
        chip->type->was_reset(chip);
    }
}

uint64_t lcd_chip_busy(const struct lcd_chip *chip, uint64_t time) {
    return chip->slowdown > 1 ? scaled(time, chip->slowdown) : time;
}

void lcd_chip_put(struct lcd_chip *chip, enum lcd_op_kind kind, int byte, uint64_t busy) {
    struct lcd_op op = {
        .busy = busy, .kind = (uint8_t)kind, .byte = (uint8_t)byte, .chips = chip->selected};
    chip->reading = false;
    chip->sink->put(chip->sink, op);
}

uint64_t lcd_chip_data_time(const struct lcd_chip *chip) {
    return lcd_chip_busy(chip, chip->timing.execution);
}

void lcd_chip_data(struct lcd_chip *chip, const uint8_t *bytes, size_t length) {
    uint64_t busy = lcd_chip_data_time(chip);
    for (size_t index = 0; index < length; index++) {
        lcd_chip_put(chip, LCD_OP_DATA, bytes[index], busy);
    }
}
