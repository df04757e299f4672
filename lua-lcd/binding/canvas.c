/* lcd.canvas and the drawing methods. */
#include <math.h>
#include <string.h>

#include "canvas.h"
#include "canvas/shapes.h"

#define CANVAS_TYPE "lcd.canvas"

struct lcd_canvas *lcd_push_canvas(lua_State *L, int width, int height) {
    struct lcd_canvas layout = lcd_canvas_layout(width, height);
    struct lcd_canvas *canvas = lua_newuserdatauv(L, sizeof layout + lcd_canvas_bytes(&layout), 1);
    *canvas = layout;
    canvas->bits = memset(canvas + 1, 0, lcd_canvas_bytes(canvas));
    luaL_setmetatable(L, CANVAS_TYPE);
    return canvas;
}

static struct lcd_canvas *check_canvas(lua_State *L, int argument) {
    return luaL_checkudata(L, argument, CANVAS_TYPE);
}

/* Plots compute their points, so a fraction is welcome: it names the pixel that it lies in. */
static int64_t check_coordinate(lua_State *L, int argument) {
    int is_integer = 0;
    lua_Integer integer = lua_tointegerx(L, argument, &is_integer);
    if (is_integer) {
        return integer;
    }
    double number = floor(luaL_checknumber(L, argument));
    luaL_argcheck(L, !isnan(number), argument, "number expected, got NaN");
    return number >= 0x1p63 ? INT64_MAX : number <= -0x1p63 ? INT64_MIN : (int64_t)number;
}

/* In order, so that the first bad one is named. */
static void check_coordinates(lua_State *L, int first, int count, int64_t *values) {
    for (int i = 0; i < count; i++) {
        values[i] = check_coordinate(L, first + i);
    }
}

static enum lcd_color check_color(lua_State *L, int argument) {
    return lcd_check_color(L, argument, argument);
}

/* Ends a drawing method: runs the hook, and returns the canvas or the hook's failure. */
static int drawn(lua_State *L) {
    lua_settop(L, 1);
    if (lua_getiuservalue(L, 1, 1) == LUA_TFUNCTION) {
        lua_call(L, 0, LUA_MULTRET);
        if (lua_type(L, 2) == LUA_TNIL) {
            return lua_gettop(L) - 1;
        }
    }
    lua_settop(L, 1);
    return 1;
}

static int canvas_clear(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    enum lcd_color color = lua_isnoneornil(L, 2) ? LCD_COLOR_OFF : check_color(L, 2);
    lcd_canvas_box(canvas, 0, 0, canvas->width, canvas->height, color);
    return drawn(L);
}

static int canvas_pixel(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t at[2];
    check_coordinates(L, 2, 2, at);
    lcd_canvas_pixel(canvas, at[0], at[1], check_color(L, 4));
    return drawn(L);
}

static int canvas_get(lua_State *L) {
    const struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t at[2];
    check_coordinates(L, 2, 2, at);
    lua_pushinteger(L, lcd_canvas_get(canvas, at[0], at[1]));
    return 1;
}

static int canvas_line(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t ends[4];
    check_coordinates(L, 2, 4, ends);
    lcd_canvas_line(canvas, ends[0], ends[1], ends[2], ends[3], check_color(L, 6));
    return drawn(L);
}

static int draw_rect(lua_State *L, bool filled) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t rect[4];
    check_coordinates(L, 2, 4, rect);
    lcd_canvas_rect(canvas, rect[0], rect[1], rect[2], rect[3], filled, check_color(L, 6));
    return drawn(L);
}

static int canvas_rect(lua_State *L) {
    return draw_rect(L, false);
}

static int canvas_fill_rect(lua_State *L) {
    return draw_rect(L, true);
}

static int draw_circle(lua_State *L, bool filled) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t circle[3];
    check_coordinates(L, 2, 3, circle);
    lcd_canvas_circle(canvas, circle[0], circle[1], circle[2], filled, check_color(L, 5));
    return drawn(L);
}

static int canvas_circle(lua_State *L) {
    return draw_circle(L, false);
}

static int canvas_fill_circle(lua_State *L) {
    return draw_circle(L, true);
}

static int canvas_text(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    int64_t at[2];
    check_coordinates(L, 2, 2, at);
    struct lcd_text text = {0};
    /* The string first: turning a number into one can run a finaliser that closes the font. */
    text.bytes = luaL_checklstring(L, 4, &text.length);
    enum lcd_color color = check_color(L, 6);
    if (lua_istable(L, 5)) {
        lcd_check_text_options(L, 5, &text, &color);
    } else if (!lua_isnoneornil(L, 5)) {
        text.typeface = lcd_check_typeface(L, 5);
    }
    struct lcd_error error;
    if (!lcd_canvas_text(canvas, at[0], at[1], &text, color, &error)) {
        return lcd_push_failure(L, &error);
    }
    return drawn(L);
}

static int canvas_blit(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    const struct lcd_canvas *source = check_canvas(L, 2);
    int64_t at[2];
    check_coordinates(L, 3, 2, at);
    lcd_canvas_blit(canvas, source, at[0], at[1], check_color(L, 5));
    return drawn(L);
}

static int canvas_size(lua_State *L) {
    const struct lcd_canvas *canvas = check_canvas(L, 1);
    lua_pushinteger(L, canvas->width);
    lua_pushinteger(L, canvas->height);
    return 2;
}

static int canvas_tobytes(lua_State *L) {
    const struct lcd_canvas *canvas = check_canvas(L, 1);
    lua_pushlstring(L, (const char *)canvas->bits, lcd_canvas_bytes(canvas));
    return 1;
}

static int canvas_frombytes(lua_State *L) {
    struct lcd_canvas *canvas = check_canvas(L, 1);
    size_t length = 0;
    const char *bytes = luaL_checklstring(L, 2, &length);
    if (length != lcd_canvas_bytes(canvas)) {
        return luaL_argerror(L, 2,
                             lua_pushfstring(L, "%dx%d pixels take %d bytes, not %I", canvas->width,
                                             canvas->height, (int)lcd_canvas_bytes(canvas),
                                             (lua_Integer)length));
    }
    lcd_canvas_load(canvas, bytes);
    return drawn(L);
}

static int canvas_tostring(lua_State *L) {
    const struct lcd_canvas *canvas = check_canvas(L, 1);
    lua_pushfstring(L, CANVAS_TYPE " (%dx%d)", canvas->width, canvas->height);
    return 1;
}

/* Row `y` of the table that is the first argument, which keeps the string alive. */
static const char *check_row(lua_State *L, int y, size_t *width) {
    if (lua_rawgeti(L, 1, y + 1) != LUA_TSTRING) {
        luaL_argerror(L, 1, lua_pushfstring(L, "row %d is not a string", y + 1));
    }
    const char *row = lua_tolstring(L, -1, width);
    lua_pop(L, 1);
    size_t dots = strspn(row, "#.");
    if (dots < *width) {
        luaL_argerror(L, 1,
                      lua_pushfstring(L, "row %d, column %I is neither '#' nor '.'", y + 1,
                                      (lua_Integer)dots + 1));
    }
    return row;
}

static int canvas_from_rows(lua_State *L) {
    size_t height = (size_t)lua_rawlen(L, 1), width = 0;
    if (height > 0) {
        check_row(L, 0, &width);
    }
    if (width == 0 || width > LCD_CANVAS_MAX_SIDE || height > LCD_CANVAS_MAX_SIDE) {
        luaL_argerror(L, 1,
                      lua_pushfstring(L, "expected 1 to %d rows of 1 to %d dots, as in { \"#.#\" }",
                                      LCD_CANVAS_MAX_SIDE, LCD_CANVAS_MAX_SIDE));
    }
    struct lcd_canvas *canvas = lcd_push_canvas(L, (int)width, (int)height);
    for (int y = 0; y < canvas->height; y++) {
        size_t length = 0;
        const char *row = check_row(L, y, &length);
        if (length != width) {
            luaL_argerror(L, 1,
                          lua_pushfstring(L, "row %d has %I dots, but row 1 has %d", y + 1,
                                          (lua_Integer)length, canvas->width));
        }
        for (int x = 0; x < canvas->width; x++) {
            lcd_canvas_pixel(canvas, x, y, row[x] == '#' ? LCD_COLOR_ON : LCD_COLOR_OFF);
        }
    }
    return 1;
}

static int new_canvas(lua_State *L) {
    if (lua_istable(L, 1)) {
        return canvas_from_rows(L);
    }
    int width = lcd_check_range(L, 1, "width", 1, LCD_CANVAS_MAX_SIDE);
    lcd_push_canvas(L, width, lcd_check_range(L, 2, "height", 1, LCD_CANVAS_MAX_SIDE));
    return 1;
}

static const luaL_Reg methods[] = {
    {"blit", canvas_blit},
    {"circle", canvas_circle},
    {"clear", canvas_clear},
    {"fill_circle", canvas_fill_circle},
    {"fill_rect", canvas_fill_rect},
    {"frombytes", canvas_frombytes},
    {"get", canvas_get},
    {"line", canvas_line},
    {"pixel", canvas_pixel},
    {"rect", canvas_rect},
    {"size", canvas_size},
    {"text", canvas_text},
    {"tobytes", canvas_tobytes},
    {NULL, NULL},
};

void lcd_bind_canvas_type(lua_State *L) {
    luaL_newmetatable(L, CANVAS_TYPE);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    lua_pushcfunction(L, canvas_tostring);
    lua_setfield(L, -2, "__tostring");
    lua_pop(L, 1);

    lua_pushcfunction(L, new_canvas);
    lua_setfield(L, -2, "canvas");
}
