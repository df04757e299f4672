/* The display's methods that set modes. */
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
    lcd_check_graphics(L, frame, feature);
    return frame;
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

/* set_light(display, glow) */
int lcd_set_light(lua_State *L) {
    lua_settop(L, 2);
    struct lcd_light light = lcd_check_light(L);
    check_frame(L)->light = light;
    return lcd_finish_drawing(L);
}

/* dims_colors(display): whether the kernel's light has turned out to have colours. */
int lcd_dims_colors(lua_State *L) {
    lua_pushboolean(L, lcd_check_surface(L).handle->display->driver.port->dims_colors);
    return 1;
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
    if (frame->font.alone) {
        return luaL_error(L, "text that is all pixels cannot shift: use a marquee");
    }
    if (!frame->sheet.layout.can_shift) {
        return luaL_error(L, "this panel cannot shift: parts of its glass share a line of RAM");
    }
    luaL_argcheck(L, !frame->traits->graphics || cells % 2 == 0, 2,
                  "the ST7920 shifts by two cells at a time");
    frame->modes.shift = (frame->modes.shift + (int)(cells % length) + length) % length;
    return lcd_finish_drawing(L);
}

static int display_reverse(lua_State *L) {
    struct lcd_frame *frame = check_graphics(L, "reverse");
    struct lcd_modes *modes = &frame->modes;
    /* Upside down, the two lines in view change places. */
    unsigned line = 1U << ((lcd_check_range(L, 2, "line", 1, 4) - 1) ^ frame->upside_down);
    modes->reversed = lcd_check_flag(L, 3) ? modes->reversed | line : modes->reversed & ~line;
    return lcd_finish_drawing(L);
}

static int display_scroll(lua_State *L) {
    struct lcd_frame *frame = check_graphics(L, "vertical scroll");
    frame->modes.scroll = lcd_check_range(L, 2, "scroll", 0, 63);
    return lcd_finish_drawing(L);
}

const luaL_Reg lcd_setting_methods[] = {
    {"visible", display_visible},
    {"standby", display_standby},
    {"contrast", display_contrast},
    {"icon", display_icon},
    {"double_height", display_double_height},
    {"shift", display_shift},
    {"reverse", display_reverse},
    {"scroll", display_scroll},
    {NULL, NULL},
};
