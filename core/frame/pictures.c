#include "frame/pictures.h"

#include <string.h>

#include "text/font.h"

/* Makes 16x16 of 5x8, in the middle: each dot becomes two by two. */
static void enlarge(uint16_t rows[LCD_PICTURE_ROWS]) {
    enum { MARGIN = 3 };
    for (int y = LCD_PICTURE_ROWS - 1; y >= 0; y--) {
        unsigned wide = 0;
        for (int x = 0; x < LCD_FONT_WIDTH; x++) {
            wide |= ((unsigned)rows[y / 2] >> x & 1U) * 3 << (MARGIN + 2 * x);
        }
        rows[y] = (uint16_t)wide;
    }
}

static bool find_picture(const struct lcd_text_source *source, const struct lcd_cell *cell,
                         struct lcd_picture *picture) {
    const struct lcd_glyph *glyph = lcd_glyphs_find(&source->pen->glyphs, cell->source);
    if (!glyph && cell->kind == LCD_CELL_PICTURE) {
        glyph = lcd_glyphs_find(&source->pen->glyphs, cell->character);
    }
    bool pairs = source->large_pictures;
    if ((!glyph && cell->kind != LCD_CELL_PICTURE) || (pairs && cell->width != 2)) {
        return false;
    }
    *picture = (struct lcd_picture){.character = cell->character, .users = glyph != NULL};
    if (glyph) {
        picture->character = glyph->character;
        memcpy(picture->rows, glyph->rows, sizeof picture->rows);
    } else {
        const uint8_t *rows = lcd_font_picture(cell->character);
        for (int y = 0; y < LCD_FONT_HEIGHT; y++) {
            picture->rows[y] = rows[y];
        }
    }
    if (pairs && !(glyph && glyph->wide)) {
        enlarge(picture->rows);
    }
    return true;
}

static uint8_t add_picture(struct lcd_scene_text *scene, const struct lcd_picture *picture) {
    int index = 0;
    while (index < scene->picture_count &&
           memcmp(scene->pictures[index].rows, picture->rows, sizeof picture->rows) != 0) {
        index++;
    }
    struct lcd_picture *listed = &scene->pictures[index];
    if (index == scene->picture_count) {
        scene->picture_count++;
        *listed = *picture;
    } else if (picture->users && !listed->users) {
        listed->users = true;
        listed->character = picture->character;
    }
    return (uint8_t)index;
}

static void show_cell(struct lcd_scene_text *scene, const struct lcd_text_source *source, int index,
                      int row) {
    const struct lcd_cell *cell = &source->sheet->cells[index];
    struct lcd_picture picture;
    scene->cells[index].in_view = true;
    scene->kept_rows |= (unsigned)scene->cells[index].kept << row;
    if (cell->width == 0) {
        scene->cells[index].picture = scene->cells[index - 1].picture;
    } else if (find_picture(source, cell, &picture)) {
        picture.row = (uint8_t)row;
        scene->cells[index].picture = add_picture(scene, &picture);
    }
}

void lcd_compose_text(struct lcd_scene_text *scene, const struct lcd_text_source *source) {
    const struct lcd_layout *layout = &source->sheet->layout;
    scene->layout = *layout;
    for (int index = 0; index < layout->cells; index++) {
        bool drawn =
            source->sheet->cells[index].kind == LCD_CELL_DRAWN && !source->modes->pixels_kept;
        scene->cells[index] = (struct lcd_scene_cell){
            .code = drawn ? ' ' : source->sheet->cells[index].code,
            .picture = LCD_NO_PICTURE,
            .in_view = source->modes->scroll > 0, /* which brings up the lines below the glass */
            .kept = source->sheet->cells[index].kind == LCD_CELL_KEPT,
        };
    }
    scene->picture_count = 0;
    scene->kept_rows = 0;
    for (int row = 0; row < layout->rows; row++) {
        for (int col = 0; col < layout->cols; col++) {
            show_cell(scene, source, lcd_layout_cell(layout, row, col + source->modes->shift), row);
        }
    }
}
