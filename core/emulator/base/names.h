/* Which character a CGRAM picture stands for. The chips know nothing of this: it is what lets a
 * spec read the glass as text. */
#ifndef LCD_EMULATOR_BASE_NAMES_H
#define LCD_EMULATOR_BASE_NAMES_H

#include <stdint.h>

/* Rows from the top, the rightmost dot in bit 0; a 5x8 picture leaves the last eight zero. */
struct lcd_emu_picture {
    uint16_t rows[16];
};

/* When it is full, the name that was given or renewed longest ago is forgotten. */
struct lcd_emu_names {
    uint64_t clock;
    struct lcd_emu_name {
        struct lcd_emu_picture picture;
        uint32_t character;
        uint64_t given_at; /* 0 while the entry is free */
    } entries[64];
};

void lcd_emu_name_picture(struct lcd_emu_names *names, const struct lcd_emu_picture *picture,
                          uint32_t character);
void lcd_emu_renew_name(struct lcd_emu_names *names, const struct lcd_emu_picture *picture);

/* 0 if the picture has no name. */
uint32_t lcd_emu_name_of(const struct lcd_emu_names *names, const struct lcd_emu_picture *picture);

#endif
