#include "frame/glyphs.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

/* The entry that holds `character`, or the empty one where it belongs. */
static struct lcd_glyph *entry_for(const struct lcd_glyphs *glyphs, uint32_t character) {
    size_t mask = glyphs->capacity - 1;
    size_t index = (uint32_t)(character * UINT32_C(0x9E3779B1)) >> 8 & mask;
    while (glyphs->entries[index].character && glyphs->entries[index].character != character) {
        index = (index + 1) & mask;
    }
    return &glyphs->entries[index];
}

bool lcd_glyphs_reserve(struct lcd_glyphs *glyphs, size_t more) {
    struct lcd_glyphs grown = {.capacity = glyphs->capacity ? glyphs->capacity : FIRST_CAPACITY};
    while (grown.capacity / 4 * 3 < glyphs->count + more) {
        grown.capacity *= 2;
    }
    if (grown.capacity == glyphs->capacity) {
        return true;
    }
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries) {
        return false;
    }
    for (size_t index = 0; index < glyphs->capacity; index++) {
        if (glyphs->entries[index].character) {
            lcd_glyphs_define(&grown, &glyphs->entries[index]);
        }
    }
    free(glyphs->entries);
    *glyphs = grown;
    return true;
}

void lcd_glyphs_define(struct lcd_glyphs *glyphs, const struct lcd_glyph *glyph) {
    struct lcd_glyph *entry = entry_for(glyphs, glyph->character);
    glyphs->count += !entry->character;
    *entry = *glyph;
}

const struct lcd_glyph *lcd_glyphs_find(const struct lcd_glyphs *glyphs, uint32_t character) {
    if (!glyphs->count) {
        return NULL;
    }
    const struct lcd_glyph *entry = entry_for(glyphs, character);
    return entry->character ? entry : NULL;
}

void lcd_glyphs_free(struct lcd_glyphs *glyphs) {
    free(glyphs->entries);
    *glyphs = (struct lcd_glyphs){0};
}
