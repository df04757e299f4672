#include "text/codes.h"

#include <stddef.h>

#include "text/lookalikes.h"
#include "text/rom.h"

static size_t bucket_of(const struct lcd_codes *codes, uint32_t character) {
    size_t at = (character * 0x9E3779B1U >> 16) % LCD_CODE_BUCKETS;
    while (codes->buckets[at] && codes->buckets[at] >> 8 != character) {
        at = (at + 1) % LCD_CODE_BUCKETS;
    }
    return at;
}

int lcd_code_of(const struct lcd_codes *codes, uint32_t character) {
    uint32_t entry = codes->buckets[bucket_of(codes, character)];
    return entry ? (int)(entry & 0xFF) : LCD_NO_CODE;
}

/* The first code given to a character stays. */
static void add(struct lcd_codes *codes, uint32_t character, int code) {
    uint32_t *entry = &codes->buckets[bucket_of(codes, character)];
    if (character && code != LCD_NO_CODE && !*entry) {
        *entry = character << 8 | (uint32_t)code;
    }
}

static void add_lookalikes(struct lcd_codes *codes, const char32_t *pairs) {
    for (; *pairs; pairs += LCD_PAIR_LENGTH) {
        add(codes, pairs[0], lcd_code_of(codes, pairs[1]));
    }
}

static void add_users_table(struct lcd_codes *codes, const struct lcd_panel *panel, int first) {
    for (int code = first; code <= UINT8_MAX; code++) {
        uint32_t character = panel->own_rom[code] ? codes->characters[code] : 0;
        add(codes, character, code);
        /* A table that gives the code of P to the Cyrillic letter of that shape leaves P there. */
        uint32_t replaced = lcd_rom_character(panel->rom, (uint8_t)code);
        if (character && lcd_pair_lookup(lcd_lookalikes, character) == replaced) {
            add(codes, replaced, code);
        }
    }
    size_t length = sizeof panel->own_twins / sizeof *panel->own_twins;
    for (size_t at = 0; at < length && panel->own_twins[at]; at += 2) {
        uint8_t code = (uint8_t)panel->own_twins[at + 1];
        add(codes, panel->own_twins[at], codes->characters[code] ? code : LCD_NO_CODE);
    }
}

void lcd_codes_fill(struct lcd_codes *codes, const struct lcd_panel *panel, int first) {
    for (int code = first; code <= UINT8_MAX; code++) {
        codes->characters[code] = lcd_panel_character(panel, (uint8_t)code);
    }
    add_users_table(codes, panel, first);
    for (int code = first; code <= UINT8_MAX; code++) {
        add(codes, codes->characters[code], code);
    }
    add_lookalikes(codes, lcd_lookalikes);
    add_lookalikes(codes, lcd_rom_lookalikes(panel->rom));
}
