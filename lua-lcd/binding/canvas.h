/* What the bindings of canvases, fonts and images share. */
#ifndef LCD_BINDING_CANVAS_H
#define LCD_BINDING_CANVAS_H

#include "binding.h"
#include "canvas/lettering.h"

/* Each adds its function to the module table on top of the stack. */
void lcd_bind_font(lua_State *L);
void lcd_bind_image(lua_State *L);

/* The typeface of the lcd.font at `index`, or NULL for the built-in font. Raises for any other
 * value and for a closed font. To keep it past the next call into Lua, use lcd_typeface_share. */
struct lcd_typeface *lcd_check_typeface(lua_State *L, int index);

/* The string at `argument` in the font at `font_argument`, where nil is the built-in one. */
struct lcd_text lcd_check_text(lua_State *L, int argument, int font_argument);

/* Raises for a string with a zero byte, which would name another file. */
const char *lcd_check_path(lua_State *L, int argument);

#endif
