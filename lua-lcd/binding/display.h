/* The display object, for the files that give it methods. */
#ifndef LCD_BINDING_DISPLAY_H
#define LCD_BINDING_DISPLAY_H

#include "binding.h"
#include "display/display.h"

#define LCD_DISPLAY_TYPE "lcd.display"
#define LCD_LAYER_TYPE "lcd.layer"

/* The user values of a display: its canvas, the table that it was opened with, and the set of its
 * shown layers. Those of a layer: its canvas, and its display. */
enum {
    LCD_CANVAS_VALUE = 1,
    LCD_CONFIG_VALUE,
    LCD_LAYERS_VALUE,
    LCD_DISPLAY_VALUES = LCD_LAYERS_VALUE
};
enum { LCD_DISPLAY_VALUE = LCD_CANVAS_VALUE + 1, LCD_LAYER_VALUES = LCD_DISPLAY_VALUE };

struct lcd_handle {
    struct lcd_resource resource;
    struct lcd_display *display; /* NULL once closed */
    bool autoflush;
};

struct lcd_layer_handle {
    struct lcd_handle *owner;
    bool closed;
    struct lcd_layer layer;
    struct lcd_cell cells[];
};

/* What the text methods draw on: a display, or one of its layers. */
struct lcd_surface {
    struct lcd_handle *handle;
    struct lcd_frame *frame;
    struct lcd_layer *layer; /* NULL for the display itself */
    struct lcd_sheet *sheet;
};

/* Raises if the display is closed. Anything that allocates may run a finalizer that closes it, so
 * the result is good only until then. */
struct lcd_display *lcd_check_display(lua_State *L, int index);

/* The same for the display or layer at index 1. */
struct lcd_surface lcd_check_surface(lua_State *L);

/* Raises unless the panel has pixels. */
void lcd_check_graphics(lua_State *L, const struct lcd_frame *frame, const char *feature);

/* Ends a drawing method: flushes if asked to, and returns the display or layer at index 1. */
int lcd_finish_drawing(lua_State *L);

/* Reads the table that lcd.options has made. */
void lcd_check_config(lua_State *L, int index, struct lcd_config *config);

/* Reads what lcd.light has made, on top of the stack. Nil is full white. */
struct lcd_light lcd_check_light(lua_State *L);

/* Adds `controllers` to the module table on top of the stack. */
void lcd_bind_controllers(lua_State *L);

extern const luaL_Reg lcd_drawing_methods[], lcd_setting_methods[], lcd_flushing_methods[],
    lcd_time_functions[];

int lcd_dims_colors(lua_State *L);
int lcd_set_light(lua_State *L);
int lcd_define_glyphs(lua_State *L);
int lcd_glyph_character(lua_State *L);
int lcd_surface_tostring(lua_State *L);
int lcd_display_chip(lua_State *L);
void lcd_register_chip(lua_State *L);
void lcd_bind_layer(lua_State *L);

#endif
