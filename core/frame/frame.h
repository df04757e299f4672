/* What the glass should show. Drawing changes this and nothing else. */
#ifndef LCD_FRAME_FRAME_H
#define LCD_FRAME_FRAME_H

#include "base/light.h"
#include "chip/controller.h"
#include "frame/cell_font.h"
#include "frame/layer.h"
#include "frame/writing.h"

#define LCD_ICONS 80
#define LCD_ICON_BYTES 16
#define LCD_PIXEL_BYTES (256 * 32 / 8)

struct lcd_frame_options {
    struct lcd_cell_font font; /* its kind, size and typeface, and whether it is alone */
    bool upside_down, romanize;
    bool keep; /* what the glass shows stays until it is drawn over */
};

/* Text that is all pixels, as it was last painted, so that only rows that change are painted again.
 */
struct lcd_painted {
    bool current; /* false after a glyph has been defined */
    uint8_t bits[LCD_PIXEL_BYTES];
    struct lcd_cell cells[];
};

/* It must not move once it is open. */
struct lcd_frame {
    const struct lcd_panel *panel;
    const struct lcd_traits *traits;
    struct lcd_cell_font font;
    bool upside_down;
    struct lcd_pen pen;
    struct lcd_painted *painted; /* NULL unless the font is alone */

    struct lcd_sheet sheet;
    const struct lcd_canvas *canvas; /* not owned; NULL is blank */
    struct lcd_layer *layers;        /* the lowest of those shown */
    struct lcd_modes modes;
    struct lcd_light light;
    uint8_t icons[LCD_ICON_BYTES];
    bool icons_kept;
};

/* `panel` must outlive the frame, which is to be closed even if this fails. */
bool lcd_frame_open(struct lcd_frame *frame, const struct lcd_panel *panel,
                    const struct lcd_frame_options *options, struct lcd_error *error);
void lcd_frame_close(struct lcd_frame *frame);

/* Room for it has been reserved among the pen's glyphs. */
void lcd_frame_define_glyph(struct lcd_frame *frame, const struct lcd_glyph *glyph);

/* Segments count from 0, and the caller has checked them. */
void lcd_frame_icon(struct lcd_frame *frame, int segment, bool on);
void lcd_frame_double_height(struct lcd_frame *frame, enum lcd_double_height height);

/* From now on the pixels are the frame's, even on a panel that was taken over. */
void lcd_frame_own_pixels(struct lcd_frame *frame);

/* The layout for a layer of this size whose left edge is in column `col`. */
struct lcd_layout lcd_frame_layer_layout(const struct lcd_frame *frame, int col, int cols,
                                         int rows);
void lcd_frame_show_layer(struct lcd_frame *frame, struct lcd_layer *layer);

#endif
