#include "base/wiring.h"

const char *const lcd_pin_names[LCD_PIN_COUNT] = {"rs", "rw",   "e",    "e2",    "d0",       "d1",
                                                  "d2", "d3",   "d4",   "d5",    "d6",       "d7",
                                                  "cs", "sclk", "mosi", "reset", "backlight"};
