/* The glass as a picture of a real module. */
#ifndef LCD_EMULATOR_SHOW_PHOTO_H
#define LCD_EMULATOR_SHOW_PHOTO_H

#include "base/error.h"
#include "emulator/base/glass.h"

bool lcd_emu_save_photo(const struct lcd_emu_dots *dots, const char *path, struct lcd_error *error);

#endif
