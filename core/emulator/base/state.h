/* A module's registers under their public names, for bus:state() and the snapshot alike. */
#ifndef LCD_EMULATOR_BASE_STATE_H
#define LCD_EMULATOR_BASE_STATE_H

#include "base/wiring.h"
#include "emulator/base/names.h"

#define LCD_EMU_ICONS 80

struct lcd_emu_field {
    const char *name;
    enum lcd_emu_field_kind {
        LCD_EMU_FLAG,
        LCD_EMU_INTEGER,
        LCD_EMU_REAL,
        LCD_EMU_WORD,
        LCD_EMU_SET,
        LCD_EMU_COLOUR
    } kind;
    double number;
    const char *word;
    uint8_t members[LCD_EMU_ICONS / 8]; /* of a set of numbers from 1 */
    double colour[LCD_COLORS];
};

struct lcd_emu_state {
    int field_count;
    struct lcd_emu_field fields[32];
    int slots, picture_height;
    struct lcd_emu_picture cgram[8];
};

/* The field starts as zero, false or empty. */
struct lcd_emu_field *lcd_emu_add_field(struct lcd_emu_state *state, const char *name,
                                        enum lcd_emu_field_kind kind);
void lcd_emu_add_flag(struct lcd_emu_state *state, const char *name, bool value);
void lcd_emu_add_integer(struct lcd_emu_state *state, const char *name, int value);
void lcd_emu_add_real(struct lcd_emu_state *state, const char *name, double value);

static inline bool lcd_emu_is_member(const struct lcd_emu_field *set, int number) {
    return set->members[(number - 1) / 8] >> (number - 1) % 8 & 1;
}

#endif
