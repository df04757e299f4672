#include "frame/pictures.h"

#include <string.h>

#include "frame/misreading.h"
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
        for (int y = 0; rows && y < LCD_FONT_HEIGHT; y++) {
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

/* Gives the cell a stand-in that cannot be misread, and returns its harm. */
static int choose_stand_in(struct lcd_scene_text *scene, const struct lcd_view *view, int place,
                           const struct lcd_stand_in *stand_in) {
    struct lcd_scene_cell *cell = &scene->cells[scene->view[place]];
    bool is_wide_code = view->cells[place]->width == 2 && cell->code >= 0x80;
    if (is_wide_code || !lcd_hazard_holds(view, place, stand_in->hazard)) {
        bool is_digit = cell->code >= '0' && cell->code <= '9';
        if (is_digit && stand_in->harm && !lcd_is_within_word(view, place)) {
            return LCD_HARM_LONE_TWIN;
        }
        return stand_in->harm ? stand_in->harm : 1;
    }
    cell->code = stand_in->careful_code;
    return cell->code == '?' ? LCD_HARM_UNKNOWN : LCD_HARM_FOREIGN;
}

static void show_picture(struct lcd_scene_text *scene, const struct lcd_text_source *source,
                         const struct lcd_view *view, int place) {
    const struct lcd_cell *cell = view->cells[place];
    struct lcd_picture picture;
    if (!find_picture(source, cell, &picture)) {
        return;
    }
    const struct lcd_stand_in *stand_in =
        lcd_charset_stand_in(source->pen->charset, cell->character);
    picture.row = (uint8_t)(place / view->cols);
    picture.kin = stand_in->kin;
    uint8_t index = add_picture(scene, &picture);
    scene->cells[scene->view[place]].picture = index;
    scene->pictures[index].cells++;
    scene->pictures[index].harm += choose_stand_in(scene, view, place, stand_in);
}

static void show_cell(struct lcd_scene_text *scene, const struct lcd_text_source *source,
                      const struct lcd_view *view, int place) {
    const struct lcd_cell *cell = view->cells[place];
    struct lcd_scene_cell *shown = &scene->cells[scene->view[place]];
    if (cell->width == 0) {
        shown->picture = shown[-1].picture;
    } else if (cell->kind == LCD_CELL_DRAWN) {
        if (source->modes->pixels_kept) {
            choose_stand_in(scene, view, place,
                            lcd_charset_stand_in(source->pen->charset, cell->character));
        }
    } else if (cell->kind == LCD_CELL_PICTURE || source->pen->glyphs.count) {
        show_picture(scene, source, view, place);
    }
}

void lcd_compose_text(struct lcd_scene_text *scene, const struct lcd_text_source *source) {
    const struct lcd_layout *layout = &source->sheet->layout;
    const struct lcd_cell *cells = source->sheet->cells;
    scene->layout = *layout;
    for (int index = 0; index < layout->cells; index++) {
        bool drawn = cells[index].kind == LCD_CELL_DRAWN && !source->modes->pixels_kept;
        scene->cells[index] = (struct lcd_scene_cell){
            .code = drawn ? ' ' : cells[index].code,
            .picture = LCD_NO_PICTURE,
            .in_view = source->modes->scroll > 0, /* which brings up the lines below the glass */
            .kept = cells[index].kind == LCD_CELL_KEPT,
        };
    }
    scene->picture_count = 0;
    scene->kept_rows = 0;
    struct lcd_view view;
    view.cols = layout->cols;
    view.count = 0;
    for (int row = 0; row < layout->rows; row++) {
        for (int col = 0; col < layout->cols; col++) {
            int index = lcd_layout_cell(layout, row, col + source->modes->shift);
            scene->cells[index].in_view = true;
            scene->kept_rows |= (unsigned)scene->cells[index].kept << row;
            scene->view[view.count] = (uint8_t)index;
            view.cells[view.count++] = &cells[index];
        }
    }
    for (int place = 0; place < view.count; place++) {
        show_cell(scene, source, &view, place);
    }
}
