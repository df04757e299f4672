#include "emulator/wires/lighting.h"

/* An expander's input feeds no LED. A GPIO line that is let go keeps its level. */
static bool is_active(const struct lcd_emulator *emulator, int pin, bool active_low) {
    bool is_input = emulator->bus == LCD_BUS_EXPANDER && (emulator->released & LCD_BIT(pin));
    return !is_input && (bool)(emulator->levels & LCD_BIT(pin)) != active_low;
}

static struct lcd_emu_light light_of_colour_pins(const struct lcd_emulator *emulator) {
    double colour[LCD_COLORS];
    for (int i = 0; i < LCD_COLORS; i++) {
        colour[i] = (emulator->wired & LCD_BIT(LCD_EMU_PIN_RED + i)) &&
                    is_active(emulator, LCD_EMU_PIN_RED + i, emulator->expander.color_active_low);
    }
    return lcd_emu_coloured_light(colour);
}

struct lcd_emu_light lcd_emu_light(const struct lcd_emulator *emulator) {
    const struct lcd_emu_side_chip *chip = &emulator->side[LCD_EMU_LIGHT_CHIP];
    bool has_switch = emulator->wired & LCD_BIT(LCD_PIN_BACKLIGHT);
    bool switched_on = is_active(emulator, LCD_PIN_BACKLIGHT, emulator->lighting.line_active_low);
    struct lcd_emu_light light = chip->kind ? chip->kind->shine(chip) : emulator->lighting.dimmer;
    if (!light.controlled && (emulator->wired & LCD_EMU_COLOUR_PINS)) {
        light = light_of_colour_pins(emulator);
        light.colour_apart = has_switch;
        light.brightness = has_switch ? switched_on : light.brightness;
    } else if (!light.controlled && has_switch) {
        light = lcd_emu_plain_light(switched_on, false);
    }
    return light;
}

static bool gives_light(const struct lcd_emulator *emulator) {
    struct lcd_emu_light light = lcd_emu_light(emulator);
    return light.brightness > 0 || lcd_emu_strongest(light.colour) > 0;
}

void lcd_emu_watch_light(struct lcd_emulator *emulator) {
    struct lcd_emu_lighting *lighting = &emulator->lighting;
    bool lit = gives_light(emulator);
    lighting->times_lit += lit && !lighting->was_lit;
    lighting->was_lit = lit;
    lighting->unwatched = false;
}

void lcd_emu_excuse_light(struct lcd_emulator *emulator) {
    emulator->lighting.was_lit = gives_light(emulator) && !emulator->lighting.unwatched;
}
