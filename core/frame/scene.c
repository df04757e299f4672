#include "frame/scene.h"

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

static bool find_picture(const struct lcd_frame *frame, const struct lcd_cell *cell,
                         struct lcd_picture *picture) {
    const struct lcd_glyph *glyph = lcd_glyphs_find(&frame->glyphs, cell->source);
    if (!glyph && cell->kind == LCD_CELL_PICTURE) {
        glyph = lcd_glyphs_find(&frame->glyphs, cell->character);
    }
    bool pairs = frame->panel.controller == LCD_ST7920;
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

static uint8_t add_picture(struct lcd_scene *scene, const struct lcd_picture *picture) {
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

static void show_cell(struct lcd_scene *scene, const struct lcd_frame *frame, int index, int row) {
    const struct lcd_cell *cell = &frame->cells[index];
    struct lcd_picture picture;
    scene->cells[index].in_view = true;
    scene->kept_rows |= (unsigned)scene->cells[index].kept << row;
    if (cell->width == 0) {
        scene->cells[index].picture = scene->cells[index - 1].picture;
    } else if (find_picture(frame, cell, &picture)) {
        picture.row = (uint8_t)row;
        scene->cells[index].picture = add_picture(scene, &picture);
    }
}

static void compose_cells(struct lcd_scene *scene, const struct lcd_frame *frame) {
    const struct lcd_layout *layout = &frame->layout;
    for (int index = 0; index < layout->cells; index++) {
        scene->cells[index] = (struct lcd_scene_cell){
            .code = frame->cells[index].code,
            .picture = LCD_NO_PICTURE,
            .in_view = frame->modes.scroll > 0, /* which brings up the lines below the glass */
            .kept = frame->cells[index].kind == LCD_CELL_KEPT,
        };
    }
    scene->picture_count = 0;
    scene->kept_rows = 0;
    for (int row = 0; row < layout->rows; row++) {
        for (int col = 0; col < layout->cols; col++) {
            show_cell(scene, frame, lcd_layout_cell(layout, row, col + frame->modes.shift), row);
        }
    }
}

/* Where the next character will go; the last cell once there is no more room. */
static int cursor_cell(const struct lcd_frame *frame) {
    const struct lcd_layout *layout = &frame->layout;
    int position = frame->row * layout->cols + frame->col;
    int last = layout->rows * layout->cols - 1;
    position = position < last ? position : last;
    return lcd_layout_cell(layout, position / layout->cols, position % layout->cols);
}

static size_t pixel_bytes(const struct lcd_frame *frame) {
    return (size_t)(frame->panel.width / 8) * (size_t)frame->panel.height;
}

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame) {
    scene->layout = frame->layout;
    scene->modes = frame->modes;
    scene->modes.cursor = cursor_cell(frame);
    scene->modes.line_length = frame->layout.line_length;
    compose_cells(scene, frame);
    memcpy(scene->icons, frame->icons, sizeof scene->icons);
    scene->icons_kept = frame->icons_kept;
    scene->pixels_kept = frame->pixels_kept;
    if (frame->canvas) {
        memcpy(scene->pixels, frame->canvas->bits, pixel_bytes(frame));
    } else {
        memset(scene->pixels, 0, pixel_bytes(frame));
    }
}

bool lcd_scene_pixels_differ(const struct lcd_scene *scene, const struct lcd_frame *frame) {
    return frame->canvas && memcmp(scene->pixels, frame->canvas->bits, pixel_bytes(frame)) != 0;
}
