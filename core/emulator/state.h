/* A chip's registers under their public names, for bus:state() and the snapshot alike. */
#ifndef LCD_EMULATOR_STATE_H
#define LCD_EMULATOR_STATE_H

#include "emulator/names.h"

#define LCD_EMU_ICONS 80

struct lcd_emu_field {
    const char *name;
    enum { LCD_EMU_FLAG, LCD_EMU_INTEGER, LCD_EMU_REAL, LCD_EMU_WORD, LCD_EMU_SET } kind;
    double number;
    const char *word;
    uint8_t members[LCD_EMU_ICONS / 8]; /* of a set of numbers from 1 */
};

struct lcd_emu_state {
    int field_count;
    struct lcd_emu_field fields[24];
    int slots, picture_height;
    struct lcd_emu_picture cgram[8];
};

/* `chip` counts from 0. */
void lcd_emu_state(const struct lcd_emulator *emulator, int chip, struct lcd_emu_state *state);

static inline bool lcd_emu_is_member(const struct lcd_emu_field *set, int number) {
    return set->members[(number - 1) / 8] >> (number - 1) % 8 & 1;
}

#endif
