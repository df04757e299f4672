/* Cuts text into pieces and orders them, for the widgets. */
#include "display.h"
#include "text/order.h"
#include "text/pieces.h"

/* The text at index 2 in pieces. The arrays belong to a userdata on the stack. */
struct split_text {
    const char *text;
    size_t count;
    struct lcd_piece *pieces;
    struct lcd_unit *units;
    int *order;
    struct lcd_user_glyphs glyphs;
    struct lcd_shaper shaper;
};

static size_t split_into(lua_State *L, struct split_text *split, size_t length, bool keeps_marks,
                         size_t capacity) {
    lcd_pen_start(&lcd_check_surface(L).frame->pen, &split->shaper, &split->glyphs);
    split->shaper.keeps_marks = keeps_marks;
    return lcd_split_text(&split->shaper, split->text, length, split->pieces, split->units,
                          capacity);
}

static void split_text(lua_State *L, struct split_text *split, bool keeps_marks) {
    enum { PIECE_BYTES = sizeof(struct lcd_piece) + sizeof(struct lcd_unit) + sizeof(int) };
    enum { MOST_PIECES = 1 << 24, FIRST_GUESS = 256 };
    size_t length;
    split->text = luaL_checklstring(L, 2, &length);
    size_t capacity = 0;
    split->count = length < FIRST_GUESS ? length + 1 : FIRST_GUESS;
    while (split->count > capacity) {
        luaL_argcheck(L, split->count <= MOST_PIECES, 2, "more than 16777216 characters");
        capacity = split->count;
        split->pieces = lua_newuserdatauv(L, capacity * PIECE_BYTES, 0);
        split->units = (struct lcd_unit *)(split->pieces + capacity);
        split->order = (int *)(split->units + capacity);
        split->count = split_into(L, split, length, keeps_marks, capacity);
    }
}

static void push_piece(lua_State *L, const char *text, const struct lcd_piece *piece) {
    char bytes[4];
    if (piece->replacement) {
        lua_pushlstring(L, bytes, lcd_encode_utf8(piece->replacement, bytes));
    } else {
        lua_pushlstring(L, text + piece->start, piece->length);
    }
}

/* characters(display, text): a list of pieces that may be cut apart, in the order of the text. */
static int characters(lua_State *L) {
    struct split_text split;
    split_text(L, &split, false);
    lua_createtable(L, (int)split.count, 0);
    for (size_t index = 0; index < split.count; index++) {
        push_piece(L, split.text, &split.pieces[index]);
        lua_rawseti(L, -2, (lua_Integer)index + 1);
    }
    return 1;
}

static enum lcd_direction check_direction(lua_State *L, int argument) {
    if (lua_isnoneornil(L, argument)) {
        return LCD_DIRECTION_OF_TEXT;
    }
    return lcd_check_flag(L, argument) ? LCD_RIGHT_TO_LEFT : LCD_LEFT_TO_RIGHT;
}

/* visual_order(display, text [, right_to_left]): the pieces from left to right, and whether the
 * paragraph runs from right to left. Nil if the order is that of the text. */
static int visual_order(lua_State *L) {
    size_t length;
    const char *text = luaL_checklstring(L, 2, &length);
    enum lcd_direction direction = check_direction(L, 3);
    luaL_pushfail(L);
    if (direction != LCD_RIGHT_TO_LEFT && !lcd_may_run_right_to_left(text, length)) {
        return 1;
    }
    struct split_text split;
    split_text(L, &split, true);
    for (size_t index = 0; index < split.count; index++) {
        split.units[index].source = 0; /* mirroring sets it */
    }
    if (!lcd_order_units(&split.shaper.spelling, split.units, split.count, &direction,
                         split.order)) {
        luaL_pushfail(L);
        return 1;
    }
    lua_createtable(L, (int)split.count, 0);
    lua_Integer listed = 0;
    for (size_t place = 0; place < split.count; place++) {
        const struct lcd_unit *unit = &split.units[split.order[place]];
        struct lcd_piece piece = split.pieces[split.order[place]];
        if (unit->kind != LCD_UNIT_MARK) {
            piece.replacement = unit->source ? unit->source : piece.replacement;
            push_piece(L, split.text, &piece);
            lua_rawseti(L, -2, ++listed);
        }
    }
    lua_pushboolean(L, direction == LCD_RIGHT_TO_LEFT);
    return 2;
}

void lcd_bind_text(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"characters", characters}, {"visual_order", visual_order}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    lua_getfield(L, -1, "features");
    lua_pushboolean(L, LCD_HAVE_FRIBIDI);
    lua_setfield(L, -2, "fribidi");
    lua_pushboolean(L, LCD_HAVE_ICU);
    lua_setfield(L, -2, "icu");
    lua_pop(L, 1);
}
