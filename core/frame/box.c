#include "frame/box.h"

#include <string.h>
#include <utf8proc.h>

static char *put_border(char *end, int cols, const char *left, const char *right) {
    end = stpcpy(end, left);
    for (int col = 0; col < cols; col++) {
        end = stpcpy(end, "─");
    }
    return stpcpy(end, right);
}

static char *put_cell(char *end, const struct lcd_cell *cell) {
    int32_t character = (int32_t)cell->character;
    int columns = utf8proc_charwidth(character);
    if (utf8proc_category(character) == UTF8PROC_CATEGORY_CO || columns > cell->width) {
        end = stpcpy(end, "▒");
        columns = 1;
    } else {
        end += utf8proc_encode_char(character, (uint8_t *)end);
    }
    return columns < cell->width ? stpcpy(end, " ") : end;
}

size_t lcd_frame_box(const struct lcd_frame *frame, char text[LCD_BOX_BYTES]) {
    const struct lcd_layout *layout = &frame->layout;
    char *end = put_border(text, layout->cols, "┌", "┐\n");
    for (int row = 0; row < layout->rows; row++) {
        end = stpcpy(end, "│");
        for (int col = 0; col < layout->cols; col++) {
            const struct lcd_cell *cell =
                &frame->cells[lcd_layout_cell(layout, row, col + frame->modes.shift)];
            end = cell->width ? put_cell(end, cell) : end;
        }
        end = stpcpy(end, "│\n");
    }
    return (size_t)(put_border(end, layout->cols, "└", "┘") - text);
}
