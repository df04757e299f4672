/* The display's methods that set modes, and its canvas. */
#include "display.h"

static struct lcd_frame *check_frame(lua_State *L) {
    return &lcd_check_display(L, 1)->frame;
}

static struct lcd_frame *check_extended(lua_State *L, const char *feature) {
    struct lcd_frame *frame = check_frame(L);
    if (!frame->traits->extension) {
        luaL_error(L, "the %s has no %s", frame->traits->title, feature);
    }
    if (!frame->panel->extended) {
        luaL_error(L, "glass with extended = false has no %s", feature);
    }
    return frame;
}

static struct lcd_frame *check_graphics(lua_State *L, const char *feature) {
    struct lcd_frame *frame = check_frame(L);
    if (!frame->traits->graphics) {
        luaL_error(L, "the %s has no %s: only the ST7920 has", frame->traits->title, feature);
    }
    return frame;
}

static int display_cursor(lua_State *L) {
    static const char *const styles[] = {"off", "line", "blink", "both", NULL};
    check_frame(L);
    int style = lcd_check_choice(L, 2, NULL, styles);
    struct lcd_sheet *sheet = &check_frame(L)->sheet;
    sheet->cursor_line = style & 1;
    sheet->cursor_blink = style & 2;
    return lcd_finish_drawing(L);
}

static int display_visible(lua_State *L) {
    struct lcd_frame *frame = check_frame(L);
    frame->modes.visible = lcd_check_flag(L, 2);
    return lcd_finish_drawing(L);
}

static int display_standby(lua_State *L) {
    struct lcd_frame *frame = check_frame(L);
    frame->modes.standby = lcd_check_flag(L, 2);
    return lcd_finish_drawing(L);
}

static int display_backlight(lua_State *L) {
    struct lcd_display *display = lcd_check_display(L, 1);
    const struct lcd_wiring *wiring = &display->config.wiring;
    bool on = lcd_check_flag(L, 2);
    if (!(wiring->pins & LCD_BIT(LCD_PIN_BACKLIGHT)) &&
        !wiring->expander.masks[LCD_PIN_BACKLIGHT]) {
        return luaL_error(L, "no backlight is wired: give its GPIO line as pins.backlight");
    }
    display->frame.modes.backlight = on;
    return lcd_finish_drawing(L);
}

static int display_contrast(lua_State *L) {
    struct lcd_frame *frame = check_extended(L, "contrast setting; a potentiometer does that");
    frame->modes.contrast = lcd_check_range(L, 2, "contrast", 0, 63);
    return lcd_finish_drawing(L);
}

/* icon(segment, on). The Lua side turns names into segments. */
static int display_icon(lua_State *L) {
    struct lcd_frame *frame = check_extended(L, "icons");
    int segment = lcd_check_range(L, 2, "icon", 1, LCD_ICONS) - 1;
    lcd_frame_icon(frame, segment, lcd_check_flag(L, 3));
    return lcd_finish_drawing(L);
}

static int display_double_height(lua_State *L) {
    static const char *const positions[] = {"top", "bottom", NULL};
    int rows = check_extended(L, "double height")->panel->rows;
    enum lcd_double_height height = lua_toboolean(L, 2) ? LCD_TALL_TOP : LCD_SINGLE_HEIGHT;
    if (rows == 3 && lua_type(L, 2) == LUA_TSTRING) {
        height = lcd_check_choice(L, 2, NULL, positions) ? LCD_TALL_BOTTOM : LCD_TALL_TOP;
    } else if (lua_type(L, 2) == LUA_TSTRING) {
        luaL_argerror(L, 2, "true or false expected; only three-row glass has a top and a bottom");
    } else if (lcd_check_flag(L, 2) && rows == 1) {
        luaL_error(L, "double height needs two rows of glass, and this panel has one");
    }
    lcd_frame_double_height(check_frame(L), height);
    return lcd_finish_drawing(L);
}

static int display_shift(lua_State *L) {
    struct lcd_frame *frame = check_frame(L);
    int length = frame->sheet.layout.line_length;
    lua_Integer cells = luaL_optinteger(L, 2, -frame->modes.shift);
    if (!frame->sheet.layout.can_shift) {
        return luaL_error(L, "this panel cannot shift: parts of its glass share a line of RAM");
    }
    luaL_argcheck(L, !frame->traits->graphics || cells % 2 == 0, 2,
                  "the ST7920 shifts by two cells at a time");
    frame->modes.shift = (frame->modes.shift + (int)(cells % length) + length) % length;
    return lcd_finish_drawing(L);
}

static int display_reverse(lua_State *L) {
    struct lcd_modes *modes = &check_graphics(L, "reverse")->modes;
    unsigned line = 1U << (lcd_check_range(L, 2, "line", 1, 4) - 1);
    modes->reversed = lcd_check_flag(L, 3) ? modes->reversed | line : modes->reversed & ~line;
    return lcd_finish_drawing(L);
}

static int display_scroll(lua_State *L) {
    struct lcd_frame *frame = check_graphics(L, "vertical scroll");
    frame->modes.scroll = lcd_check_range(L, 2, "scroll", 0, 63);
    return lcd_finish_drawing(L);
}

static int flush_canvas(lua_State *L) {
    struct lcd_handle *handle = lua_touserdata(L, lua_upvalueindex(1));
    struct lcd_error error;
    bool flushed = !handle->display || lcd_display_flush(handle->display, LCD_SEND_CHANGES, &error);
    return lcd_push_result(L, flushed, &error);
}

static int display_canvas(lua_State *L) {
    struct lcd_panel panel = *check_graphics(L, "canvas")->panel;
    const struct lcd_handle *handle = lua_touserdata(L, 1);
    if (lua_getiuservalue(L, 1, LCD_CANVAS_VALUE) != LUA_TNIL) {
        return 1;
    }
    const struct lcd_canvas *canvas = lcd_push_canvas(L, panel.width, panel.height);
    if (handle->autoflush) {
        lua_pushvalue(L, 1);
        lua_pushcclosure(L, flush_canvas, 1);
        lua_setiuservalue(L, -2, 1);
    }
    lcd_frame_use_canvas(check_frame(L), canvas);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, 1, LCD_CANVAS_VALUE);
    return 1;
}

const luaL_Reg lcd_setting_methods[] = {
    {"cursor", display_cursor},
    {"visible", display_visible},
    {"standby", display_standby},
    {"backlight", display_backlight},
    {"contrast", display_contrast},
    {"icon", display_icon},
    {"double_height", display_double_height},
    {"shift", display_shift},
    {"reverse", display_reverse},
    {"scroll", display_scroll},
    {"canvas", display_canvas},
    {NULL, NULL},
};
