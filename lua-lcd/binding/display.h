/* The display object, for the files that give it methods. */
#ifndef LCD_BINDING_DISPLAY_H
#define LCD_BINDING_DISPLAY_H

#include "binding.h"
#include "display/display.h"

#define LCD_DISPLAY_TYPE "lcd.display"

/* The user values of a display: the table that it was opened with, and its canvas. */
enum { LCD_CONFIG_VALUE = 1, LCD_CANVAS_VALUE, LCD_DISPLAY_VALUES = LCD_CANVAS_VALUE };

struct lcd_handle {
    struct lcd_resource resource;
    struct lcd_display *display; /* NULL once closed */
    bool autoflush;
};

/* Raises if the display is closed. Anything that allocates may run a finalizer that closes it, so
 * the result is good only until then. */
struct lcd_display *lcd_check_display(lua_State *L, int index);

/* Ends a drawing method: flushes if asked to, and returns the display at index 1. */
int lcd_finish_drawing(lua_State *L);

/* Reads the table that lcd.options has made. */
void lcd_check_config(lua_State *L, int index, struct lcd_config *config);

extern const luaL_Reg lcd_drawing_methods[], lcd_setting_methods[], lcd_flushing_methods[],
    lcd_time_functions[];

int lcd_define_glyphs(lua_State *L);
int lcd_glyph_character(lua_State *L);
int lcd_display_tostring(lua_State *L);
int lcd_display_chip(lua_State *L);
void lcd_register_chip(lua_State *L);

#endif
