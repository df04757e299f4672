/* What the ST7032 and the ST7036 both add to the HD44780's instructions. */
#ifndef LCD_EMULATOR_CHIPS_ST703X_H
#define LCD_EMULATOR_CHIPS_ST703X_H

#include "base/clock.h"
#include "emulator/chips/character_glass.h"

#define LCD_EMU_ICON_BYTES 16

/* The start of either chip's own registers. */
struct lcd_emu_st703x {
    bool double_height;
    uint8_t table;
    bool quarter_bias, icon_display, booster, follower;
    uint8_t contrast, follower_step;
    uint64_t follower_stable_at;
    bool mode_judged, power_judged;
};

extern const struct lcd_emu_parallel_limits lcd_emu_st703x_parallel[2];
extern const struct lcd_emu_serial_limits lcd_emu_st703x_serial[2];

/* The datasheets agree but for I2C. The wait after a reset is that of Sitronix's programs. */
#define LCD_EMU_ST703X_DATASHEET                                                                   \
    .times = {.instruction = 26300, .data = 26300, .home = 1080 * LCD_US, .clear = 1080 * LCD_US}, \
    .table_khz = 380, .slowest_khz = 350, .power_on = {40 * LCD_MS, 40 * LCD_MS},                  \
    .reset_pulse = 100 * LCD_US, .after_reset = 40 * LCD_MS, .parallel = lcd_emu_st703x_parallel,  \
    .serial = lcd_emu_st703x_serial

void lcd_emu_st703x_reset(struct lcd_emu_controller *chip);
void lcd_emu_st703x_scramble(struct lcd_emu_controller *chip, uint64_t *seed);
struct lcd_emu_layout lcd_emu_st703x_layout(const struct lcd_emu_controller *chip);
void lcd_emu_st703x_describe(const struct lcd_emu_controller *chip, struct lcd_emu_state *state);

/* Start-up passes through modes that are not allowed, so a mode counts only when the host does
 * something else in it. True for the first byte that does. */
bool lcd_emu_st703x_mode_is_due(struct lcd_emu_controller *chip);

/* Executes an instruction of table 0 or 1. Of the bias instruction it takes the bias alone. */
const char *lcd_emu_st703x_execute(struct lcd_emu_controller *chip, uint8_t instruction,
                                   bool table_1);
void lcd_emu_st703x_write(struct lcd_emu_controller *chip, uint8_t byte);

static inline bool lcd_emu_st703x_depends_on_table(uint8_t instruction) {
    return instruction >= 0x10 && instruction < 0x80 && !lcd_emu_is_function_set(instruction);
}

#endif
