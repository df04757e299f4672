/* The methods that displays and layers share: text, the cursor and the canvas. */
#include <string.h>

#include "display.h"
#include "frame/box.h"

static int check_row(lua_State *L, const struct lcd_sheet *sheet) {
    return lcd_check_range(L, 2, "row", 1, sheet->layout.rows) - 1;
}

static int check_column(lua_State *L, const struct lcd_sheet *sheet) {
    return lcd_check_range(L, 3, "column", 1, sheet->layout.cols) - 1;
}

static int surface_write(lua_State *L) {
    lcd_check_surface(L);
    int top = lua_gettop(L);
    for (int argument = 2; argument <= top; argument++) {
        luaL_checkstring(L, argument);
    }
    /* As one text, since the order of right-to-left words and a fraction's gap depend on
     * neighbours. */
    lua_concat(L, top - 1);
    size_t length;
    const char *text = lua_tolstring(L, 2, &length);
    struct lcd_surface surface = lcd_check_surface(L);
    lcd_sheet_write(surface.sheet, &surface.frame->pen, text, length);
    return lcd_finish_drawing(L);
}

static int surface_at(lua_State *L) {
    struct lcd_sheet *sheet = lcd_check_surface(L).sheet;
    int row = check_row(L, sheet);
    sheet->col = check_column(L, sheet);
    sheet->row = row;
    return lcd_finish_drawing(L);
}

static int surface_line(lua_State *L) {
    static const char *const alignments[] = {"left", "center", "right", NULL};
    size_t length;
    lcd_check_surface(L);
    const char *text = luaL_checklstring(L, 3, &length);
    enum lcd_align align = (enum lcd_align)lcd_check_choice(L, 4, "left", alignments);
    struct lcd_surface surface = lcd_check_surface(L);
    lcd_sheet_line(surface.sheet, &surface.frame->pen, check_row(L, surface.sheet), text, length,
                   align);
    return lcd_finish_drawing(L);
}

static int surface_clear(lua_State *L) {
    lcd_sheet_clear(lcd_check_surface(L).sheet, false);
    return lcd_finish_drawing(L);
}

static int surface_highlight(lua_State *L) {
    struct lcd_surface surface = lcd_check_surface(L);
    lcd_check_graphics(L, surface.frame, "highlight");
    int row = check_row(L, surface.sheet);
    int col = lua_isnoneornil(L, 3) ? 0 : check_column(L, surface.sheet);
    int room = surface.sheet->layout.cols - col;
    int count = lua_isnoneornil(L, 4) ? room : lcd_check_range(L, 4, "cells", 0, room);
    lcd_frame_own_pixels(surface.frame);
    lcd_sheet_highlight(surface.sheet, row, col, count);
    return lcd_finish_drawing(L);
}

static int surface_cursor(lua_State *L) {
    static const char *const styles[] = {"off", "line", "blink", "both", NULL};
    lcd_check_surface(L);
    int style = lcd_check_choice(L, 2, NULL, styles);
    struct lcd_sheet *sheet = lcd_check_surface(L).sheet;
    sheet->cursor_line = style & 1;
    sheet->cursor_blink = style & 2;
    return lcd_finish_drawing(L);
}

static int surface_size(lua_State *L) {
    const struct lcd_layout *layout = &lcd_check_surface(L).sheet->layout;
    lua_pushinteger(L, layout->cols);
    lua_pushinteger(L, layout->rows);
    return 2;
}

static int surface_cell_size(lua_State *L) {
    const struct lcd_cell_font *font = &lcd_check_surface(L).frame->font;
    lua_pushinteger(L, font->width);
    lua_pushinteger(L, font->height);
    return 2;
}

static int surface_measure(lua_State *L) {
    size_t length;
    lcd_check_surface(L);
    const char *text = luaL_checklstring(L, 2, &length);
    struct lcd_surface surface = lcd_check_surface(L);
    lua_pushinteger(
        L, (lua_Integer)lcd_sheet_measure(surface.sheet, &surface.frame->pen, text, length));
    return 1;
}

static int surface_can_show(lua_State *L) {
    size_t length;
    lcd_check_surface(L);
    const char *text = luaL_checklstring(L, 2, &length);
    lua_pushboolean(L, lcd_pen_can_show(&lcd_check_surface(L).frame->pen, text, length));
    return 1;
}

static int flush_canvas(lua_State *L) {
    struct lcd_handle *handle = lua_touserdata(L, lua_upvalueindex(1));
    struct lcd_error error;
    bool flushed = !handle->display || lcd_display_flush(handle->display, LCD_SEND_CHANGES, &error);
    return lcd_push_result(L, flushed, &error);
}

static int surface_canvas(lua_State *L) {
    struct lcd_surface surface = lcd_check_surface(L);
    const struct lcd_frame *frame = surface.frame;
    lcd_check_graphics(L, frame, "canvas");
    if (lua_getiuservalue(L, 1, LCD_CANVAS_VALUE) != LUA_TNIL) {
        return 1;
    }
    const struct lcd_layout *layout = &surface.sheet->layout;
    const struct lcd_canvas *canvas =
        surface.layer ? lcd_push_canvas(L, layout->cols * frame->font.width,
                                        layout->rows * frame->font.height)
                      : lcd_push_canvas(L, frame->panel->width, frame->panel->height);
    if (surface.handle->autoflush) {
        if (surface.layer) {
            lua_getiuservalue(L, 1, LCD_DISPLAY_VALUE);
        } else {
            lua_pushvalue(L, 1);
        }
        lua_pushcclosure(L, flush_canvas, 1);
        lua_setiuservalue(L, -2, 1);
    }
    surface = lcd_check_surface(L);
    *(surface.layer ? &surface.layer->canvas : &surface.frame->canvas) = canvas;
    lcd_frame_own_pixels(surface.frame);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, 1, LCD_CANVAS_VALUE);
    return 1;
}

const luaL_Reg lcd_drawing_methods[] = {
    {"write", surface_write},         {"at", surface_at},
    {"line", surface_line},           {"clear", surface_clear},
    {"highlight", surface_highlight}, {"cursor", surface_cursor},
    {"size", surface_size},           {"cell_size", surface_cell_size},
    {"measure", surface_measure},     {"can_show", surface_can_show},
    {"canvas", surface_canvas},       {NULL, NULL},
};

int lcd_surface_tostring(lua_State *L) {
    const struct lcd_layer_handle *layer = luaL_testudata(L, 1, LCD_LAYER_TYPE);
    const struct lcd_handle *handle =
        layer ? layer->owner : luaL_checkudata(L, 1, LCD_DISPLAY_TYPE);
    if (!handle->display || (layer && layer->closed)) {
        lua_pushfstring(L, "%s (closed)", layer ? LCD_LAYER_TYPE : LCD_DISPLAY_TYPE);
        return 1;
    }
    struct lcd_surface surface = lcd_check_surface(L);
    int shift = layer ? 0 : surface.frame->modes.shift;
    struct lcd_layered view;
    char box[LCD_BOX_BYTES];
    lcd_lay_over(&view, surface.sheet, shift, layer ? NULL : surface.frame->layers);
    lua_pushlstring(L, box, lcd_sheet_box(&view.sheet, shift, box));
    return 1;
}

/* glyph_character(key): the one character that a key is, or nil. */
int lcd_glyph_character(lua_State *L) {
    size_t length;
    const char *text = luaL_checklstring(L, 1, &length);
    uint32_t character = lcd_single_character(text, length);
    lua_pushinteger(L, character);
    return character ? 1 : 0;
}

/* define_glyphs(display, packed): each glyph is packed as "=I4", 16 times "I2", and "B". */
int lcd_define_glyphs(lua_State *L) {
    struct lcd_glyph glyph;
    enum { PACKED = sizeof glyph.character + sizeof glyph.rows + 1 };
    size_t length;
    const char *packed = luaL_checklstring(L, 2, &length);
    struct lcd_frame *frame = lcd_check_surface(L).frame;
    if (!lcd_glyphs_reserve(&frame->pen.glyphs, length / PACKED)) {
        return luaL_error(L, "not enough memory for the glyphs");
    }
    for (; length >= PACKED; length -= PACKED, packed += PACKED) {
        memcpy(&glyph.character, packed, sizeof glyph.character);
        memcpy(glyph.rows, packed + sizeof glyph.character, sizeof glyph.rows);
        glyph.wide = packed[PACKED - 1];
        lcd_frame_define_glyph(frame, &glyph);
    }
    return lcd_finish_drawing(L);
}
