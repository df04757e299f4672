/* The display's text methods. */
#include <string.h>

#include "display.h"
#include "frame/box.h"

static int check_row(lua_State *L, const struct lcd_frame *frame) {
    return lcd_check_range(L, 2, "row", 1, frame->sheet.layout.rows) - 1;
}

static int display_write(lua_State *L) {
    lcd_check_display(L, 1);
    int top = lua_gettop(L);
    for (int argument = 2; argument <= top; argument++) {
        luaL_checkstring(L, argument);
    }
    struct lcd_frame *frame = &lcd_check_display(L, 1)->frame;
    for (int argument = 2; argument <= top; argument++) {
        size_t length;
        const char *text = lua_tolstring(L, argument, &length);
        lcd_sheet_write(&frame->sheet, &frame->pen, text, length);
    }
    return lcd_finish_drawing(L);
}

static int display_at(lua_State *L) {
    struct lcd_frame *frame = &lcd_check_display(L, 1)->frame;
    int row = check_row(L, frame);
    frame->sheet.col = lcd_check_range(L, 3, "column", 1, frame->sheet.layout.cols) - 1;
    frame->sheet.row = row;
    return lcd_finish_drawing(L);
}

static int display_line(lua_State *L) {
    static const char *const alignments[] = {"left", "center", "right", NULL};
    size_t length;
    lcd_check_display(L, 1);
    const char *text = luaL_checklstring(L, 3, &length);
    enum lcd_align align = (enum lcd_align)lcd_check_choice(L, 4, "left", alignments);
    struct lcd_frame *frame = &lcd_check_display(L, 1)->frame;
    lcd_sheet_line(&frame->sheet, &frame->pen, check_row(L, frame), text, length, align);
    return lcd_finish_drawing(L);
}

static int display_clear(lua_State *L) {
    lcd_sheet_clear(&lcd_check_display(L, 1)->frame.sheet);
    return lcd_finish_drawing(L);
}

static int display_size(lua_State *L) {
    const struct lcd_layout *layout = &lcd_check_display(L, 1)->frame.sheet.layout;
    lua_pushinteger(L, layout->cols);
    lua_pushinteger(L, layout->rows);
    return 2;
}

static int display_measure(lua_State *L) {
    size_t length;
    lcd_check_display(L, 1);
    const char *text = luaL_checklstring(L, 2, &length);
    struct lcd_frame *frame = &lcd_check_display(L, 1)->frame;
    lua_pushinteger(L, (lua_Integer)lcd_sheet_measure(&frame->sheet, &frame->pen, text, length));
    return 1;
}

const luaL_Reg lcd_drawing_methods[] = {
    {"write", display_write},
    {"at", display_at},
    {"line", display_line},
    {"clear", display_clear},
    {"size", display_size},
    {"measure", display_measure},
    {NULL, NULL},
};

int lcd_display_tostring(lua_State *L) {
    const struct lcd_handle *handle = luaL_checkudata(L, 1, LCD_DISPLAY_TYPE);
    char box[LCD_BOX_BYTES];
    if (handle->display) {
        lua_pushlstring(L, box, lcd_frame_box(&handle->display->frame, box));
    } else {
        lua_pushliteral(L, LCD_DISPLAY_TYPE " (closed)");
    }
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
    struct lcd_glyphs *glyphs = &lcd_check_display(L, 1)->frame.pen.glyphs;
    if (!lcd_glyphs_reserve(glyphs, length / PACKED)) {
        return luaL_error(L, "not enough memory for the glyphs");
    }
    for (; length >= PACKED; length -= PACKED, packed += PACKED) {
        memcpy(&glyph.character, packed, sizeof glyph.character);
        memcpy(glyph.rows, packed + sizeof glyph.character, sizeof glyph.rows);
        glyph.wide = packed[PACKED - 1];
        lcd_glyphs_define(glyphs, &glyph);
    }
    return lcd_finish_drawing(L);
}
