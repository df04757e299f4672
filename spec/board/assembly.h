/* The methods of `board.control` that put a board together. Each takes a table of fields. */
#ifndef LCD_SPEC_BOARD_ASSEMBLY_H
#define LCD_SPEC_BOARD_ASSEMBLY_H

#include <lauxlib.h>

#include "state.h"

#define CONTROL "board.control"

struct control {
    struct board *board;
    struct replay replays[BOARD_MAX_PANELS];
};

/* The board of a method's first argument. */
struct board *check_board(lua_State *L);

/* control:add_node(fields, path): the plain file at `path` becomes a device node. */
int add_node(lua_State *L);
int add_panel(lua_State *L);
int add_stranger(lua_State *L);

#endif
