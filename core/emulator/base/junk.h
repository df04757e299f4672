/* Repeatable junk: what RAM powers on with, and what noise leaves behind. */
#ifndef LCD_EMULATOR_BASE_JUNK_H
#define LCD_EMULATOR_BASE_JUNK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A number below `limit`, by SplitMix64, which gives unrelated streams for neighbouring seeds. */
static inline uint8_t lcd_emu_junk(uint64_t *seed, unsigned limit) {
    uint64_t mixed = *seed += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94D049BB133111EB);
    return (uint8_t)((uint32_t)(mixed >> 32) % limit);
}

static inline bool lcd_emu_toss(uint64_t *seed) {
    return lcd_emu_junk(seed, 2);
}

static inline void lcd_emu_fill_junk(uint64_t *seed, void *memory, size_t size) {
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)memory)[i] = lcd_emu_junk(seed, 256);
    }
}

#endif
