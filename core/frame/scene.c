#include "frame/scene.h"

#include <stdlib.h>
#include <string.h>

#include "frame/broken_numerals.h"

bool lcd_scene_open(struct lcd_scene *scene, const struct lcd_frame *frame, bool named) {
    size_t glass_cells = (size_t)frame->panel->cols * (size_t)frame->panel->rows;
    scene->text.pictures = malloc(glass_cells * sizeof *scene->text.pictures);
    if (named && frame->traits->graphics) {
        scene->pixels.characters = calloc((size_t)frame->sheet.capacity, sizeof(uint32_t));
        return scene->text.pictures && scene->pixels.characters;
    }
    return scene->text.pictures != NULL;
}

void lcd_scene_close(struct lcd_scene *scene) {
    free(scene->text.pictures);
    free(scene->pixels.characters);
}

static void compose_text(struct lcd_scene *scene, const struct lcd_frame *frame,
                         const struct lcd_sheet *sheet) {
    scene->modes.cursor = lcd_layout_cell(&sheet->layout, sheet->row, sheet->col);
    scene->modes.cursor_line = sheet->cursor_line;
    scene->modes.cursor_blink = sheet->cursor_blink;
    scene->modes.line_length = sheet->layout.line_length;
    lcd_compose_text(&scene->text,
                     &(struct lcd_text_source){.sheet = sheet,
                                               .pen = &frame->pen,
                                               .modes = &scene->modes,
                                               .large_pictures = frame->traits->graphics});
}

/* Where all text is pixels, the chip's own is blank. */
static void compose_no_text(struct lcd_scene *scene, const struct lcd_frame *frame) {
    struct lcd_cell cells[LCD_MAX_CELLS];
    struct lcd_sheet sheet = {.layout = lcd_layout_of(frame->panel, LCD_SINGLE_HEIGHT),
                              .cells = cells};
    sheet.capacity = sheet.layout.cells;
    lcd_sheet_clear(&sheet, scene->modes.pixels_kept);
    compose_text(scene, frame, &sheet);
}

void lcd_scene_compose(struct lcd_scene *scene, const struct lcd_frame *frame) {
    struct lcd_layered view;
    lcd_lay_over(&view, &frame->sheet, frame->modes.shift, frame->layers);
    lcd_mask_broken_numerals(&view, frame->modes.shift);
    scene->modes = frame->modes;
    scene->light = frame->light;
    memcpy(scene->icons, frame->icons, sizeof scene->icons);
    scene->icons_kept = frame->icons_kept;
    if (frame->traits->graphics) {
        scene->modes.pixels_kept = !lcd_compose_pixels(&scene->pixels, frame, &view.sheet);
    }
    if (frame->font.alone) {
        compose_no_text(scene, frame);
    } else {
        compose_text(scene, frame, &view.sheet);
    }
}
