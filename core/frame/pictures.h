/* The text of a scene: a code for each cell of text RAM, and the pictures that want a slot. */
#ifndef LCD_FRAME_PICTURES_H
#define LCD_FRAME_PICTURES_H

#include "frame/writing.h"

#define LCD_NO_PICTURE 0xFF

struct lcd_picture {
    uint16_t rows[LCD_PICTURE_ROWS];
    uint32_t character; /* the first that has it */
    uint8_t row;        /* of the glass, where it first shows */
    bool users;
    struct lcd_kin kin;
    int cells, harm; /* the cells in view that show it, and the harm if they all got the stand-in */
};

struct lcd_scene_cell {
    uint8_t code;
    uint8_t picture; /* LCD_NO_PICTURE also while the cell is out of view */
    bool in_view, kept;
};

struct lcd_scene_text {
    struct lcd_layout layout;
    struct lcd_scene_cell cells[LCD_MAX_CELLS];
    /* Those in view, each once, in reading order. The owner gives room for one in every cell. */
    struct lcd_picture *pictures;
    uint8_t view[LCD_MAX_CELLS]; /* the indices of the cells on the glass, row by row */
    int picture_count;
    unsigned kept_rows; /* a bit for each row with a kept cell in view */
};

/* What a scene's text is made from. */
struct lcd_text_source {
    const struct lcd_sheet *sheet; /* with the layers already on it */
    const struct lcd_pen *pen;
    const struct lcd_modes *modes;
    bool large_pictures; /* they are 16x16, and take a pair of cells */
};

/* A drawn cell is a blank in text RAM, unless the pixels are kept: then it gets its stand-in. */
void lcd_compose_text(struct lcd_scene_text *scene, const struct lcd_text_source *source);

#endif
