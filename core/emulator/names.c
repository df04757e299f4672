#include "emulator/names.h"

#include <string.h>

#include "text/font.h"

#define ENTRIES(names) (sizeof(names)->entries / sizeof(names)->entries[0])

static bool has_wide_pictures(const struct lcd_emu_controller *chip) {
    return chip->panel->controller == LCD_ST7920;
}

int lcd_emu_slot_count(const struct lcd_emu_controller *chip) {
    return has_wide_pictures(chip) ? 4 : 8;
}

int lcd_emu_picture_height(const struct lcd_emu_controller *chip) {
    return has_wide_pictures(chip) ? 16 : 8;
}

struct lcd_emu_picture lcd_emu_slot_picture(const struct lcd_emu_controller *chip, int slot) {
    struct lcd_emu_picture picture = {0};
    const uint8_t *cgram = chip->memory.cgram;
    for (int y = 0; y < lcd_emu_picture_height(chip); y++) {
        if (has_wide_pictures(chip)) {
            int word = 32 * slot + 2 * y;
            picture.rows[y] = (uint16_t)(cgram[word] << 8 | cgram[word + 1]);
        } else {
            picture.rows[y] = cgram[8 * slot + y] & 0x1F;
        }
    }
    return picture;
}

/* The entry's index, or -1. */
static int find(const struct lcd_emu_names *names, const struct lcd_emu_picture *picture) {
    for (size_t i = 0; i < ENTRIES(names) && names->entries[i].given_at; i++) {
        if (memcmp(&names->entries[i].picture, picture, sizeof *picture) == 0) {
            return (int)i;
        }
    }
    return -1;
}

static int find_dispensable(struct lcd_emu_names *names, const struct lcd_emu_controller *chips,
                            int chip_count) {
    for (int chip = 0; chip < chip_count; chip++) {
        for (int slot = 0; slot < lcd_emu_slot_count(chips); slot++) {
            struct lcd_emu_picture loaded = lcd_emu_slot_picture(&chips[chip], slot);
            int index = find(names, &loaded);
            if (index >= 0) {
                names->entries[index].given_at = names->clock;
            }
        }
    }
    size_t oldest = 0;
    for (size_t i = 1; i < ENTRIES(names); i++) {
        if (names->entries[i].given_at < names->entries[oldest].given_at) {
            oldest = i;
        }
    }
    return (int)oldest;
}

void lcd_emu_name_picture(struct lcd_emu_names *names, const struct lcd_emu_controller *chips,
                          int chip_count, const uint16_t *rows, uint32_t character) {
    struct lcd_emu_name name = {.character = character, .given_at = ++names->clock};
    memcpy(name.picture.rows, rows, (size_t)lcd_emu_picture_height(chips) * sizeof *rows);
    int index = find(names, &name.picture);
    names->entries[index >= 0 ? index : find_dispensable(names, chips, chip_count)] = name;
}

uint32_t lcd_emu_slot_character(const struct lcd_emu_names *names,
                                const struct lcd_emu_controller *chip, int slot) {
    struct lcd_emu_picture picture = lcd_emu_slot_picture(chip, slot);
    int index = find(names, &picture);
    if (index >= 0) {
        return names->entries[index].character;
    }
    if (has_wide_pictures(chip)) {
        return LCD_EMU_UNREADABLE;
    }
    uint8_t rows[LCD_FONT_HEIGHT];
    for (int y = 0; y < LCD_FONT_HEIGHT; y++) {
        rows[y] = (uint8_t)picture.rows[y];
    }
    uint32_t character = lcd_font_character(rows);
    return character ? character : LCD_EMU_UNREADABLE;
}
