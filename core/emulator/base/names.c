#include "emulator/base/names.h"

#include <string.h>

#define ENTRIES(names) (sizeof(names)->entries / sizeof(names)->entries[0])

/* The entry's index, or -1. */
static int find(const struct lcd_emu_names *names, const struct lcd_emu_picture *picture) {
    for (size_t i = 0; i < ENTRIES(names) && names->entries[i].given_at; i++) {
        if (memcmp(&names->entries[i].picture, picture, sizeof *picture) == 0) {
            return (int)i;
        }
    }
    return -1;
}

static int find_oldest(const struct lcd_emu_names *names) {
    size_t oldest = 0;
    for (size_t i = 1; i < ENTRIES(names); i++) {
        if (names->entries[i].given_at < names->entries[oldest].given_at) {
            oldest = i;
        }
    }
    return (int)oldest;
}

void lcd_emu_name_picture(struct lcd_emu_names *names, const struct lcd_emu_picture *picture,
                          uint32_t character) {
    int index = find(names, picture);
    names->entries[index >= 0 ? index : find_oldest(names)] = (struct lcd_emu_name){
        .picture = *picture, .character = character, .given_at = ++names->clock};
}

void lcd_emu_renew_name(struct lcd_emu_names *names, const struct lcd_emu_picture *picture) {
    int index = find(names, picture);
    if (index >= 0) {
        names->entries[index].given_at = ++names->clock;
    }
}

uint32_t lcd_emu_name_of(const struct lcd_emu_names *names, const struct lcd_emu_picture *picture) {
    int index = find(names, picture);
    return index >= 0 ? names->entries[index].character : 0;
}
