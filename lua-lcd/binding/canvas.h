/* What the bindings of canvases, fonts and images share. */
#ifndef LCD_BINDING_CANVAS_H
#define LCD_BINDING_CANVAS_H

#include "binding.h"
#include "canvas/lettering.h"

/* Each adds its function to the module table on top of the stack. */
void lcd_bind_canvas_type(lua_State *L);
void lcd_bind_font(lua_State *L);
void lcd_bind_image(lua_State *L);

/* The typeface of the lcd.font at `index`, or NULL for the built-in font. Raises for any other
 * value and for a closed font. To keep it past the next call into Lua, use lcd_typeface_share. */
struct lcd_typeface *lcd_check_typeface(lua_State *L, int index);

/* Reads the table of c:text's options at `argument`. What it leaves out stays as it is. */
void lcd_check_text_options(lua_State *L, int argument, struct lcd_text *text,
                            enum lcd_color *color);

/* Raises for a string with a zero byte, which would name another file. */
const char *lcd_check_path(lua_State *L, int argument);

/* The value at `index`, which is `argument` or one of its fields. */
enum lcd_color lcd_check_color(lua_State *L, int index, int argument);

/* For the key and value that lua_next has pushed from the table at `argument`. The last raises. */
const char *lcd_option_name(lua_State *L, int argument);
int lcd_integer_option(lua_State *L, int argument, int low, int high);
int lcd_refuse_option(lua_State *L, int argument, const char *known);

#endif
