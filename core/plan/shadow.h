/* What the chip's RAM was last given, and whether it can be trusted to hold that still.
 * The flags go by unit. The bytes outlast them, so that a repaint keeps each picture in its slot.
 */
#ifndef LCD_PLAN_SHADOW_H
#define LCD_PLAN_SHADOW_H

#include "frame/scene.h"
#include "plan/slot_memory.h"

#define LCD_MAX_SLOTS 8
#define LCD_CGRAM_UNITS 64
#define LCD_GDRAM_ROWS 64
#define LCD_GDRAM_WORDS 16

struct lcd_slot {
    uint16_t rows[LCD_PICTURE_ROWS];
    uint32_t character; /* 0 while the slot has never been used */
    uint64_t used_at;
    bool renamed;
};

struct lcd_known {
    bool text[LCD_MAX_CELLS];
    bool cgram[LCD_CGRAM_UNITS];
    bool icons[LCD_ICON_BYTES];
    bool pixels[LCD_GDRAM_ROWS][LCD_GDRAM_WORDS];
};

struct lcd_shadow {
    uint8_t text[LCD_MAX_CELLS];
    uint8_t cgram[2 * LCD_CGRAM_UNITS];
    uint8_t icons[LCD_ICON_BYTES];
    uint8_t pixels[LCD_GDRAM_ROWS][2 * LCD_GDRAM_WORDS];
    struct lcd_known known;

    struct lcd_slot slots[LCD_MAX_SLOTS];
    struct lcd_slot_memory memory;
    uint64_t flushes;
    int text_cells; /* of the layout that the text was written in */
    uint64_t stand_ins;
};

#endif
