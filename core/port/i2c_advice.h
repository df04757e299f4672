/* Turns an I2C failure into a message that says what to check. */
#ifndef LCD_PORT_I2C_ADVICE_H
#define LCD_PORT_I2C_ADVICE_H

#include "base/error.h"
#include "base/wiring.h"

/* Describes a transfer that failed with errno `code`. Returns false, as lcd_fail does. */
bool lcd_i2c_fail(struct lcd_error *error, const struct lcd_wiring *wiring, int code);

/* Fails with EINVAL for an address that I2C reserves. */
bool lcd_i2c_check_address(struct lcd_error *error, const struct lcd_wiring *wiring);

#endif
