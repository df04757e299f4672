/* A controller's own I2C interface. */
#ifndef LCD_LINK_I2C_H
#define LCD_LINK_I2C_H

#include "link/framing.h"

extern const struct lcd_framing lcd_i2c_framing;

#endif
