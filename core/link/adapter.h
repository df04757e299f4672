/* Messages on an I2C adapter. Many adapters have a length limit that they do not declare, and
 * report it with any errno, so it is learnt from failures. */
#ifndef LCD_LINK_ADAPTER_H
#define LCD_LINK_ADAPTER_H

#include "link/framing.h"

/* An I2C adapter's timeout covers a whole message, and others wait for the bus meanwhile. */
enum { LCD_I2C_MESSAGE_BYTES = 128 };

void lcd_adapter_init(struct lcd_link *link);

/* The time of a byte on the I2C bus, at the least. */
uint64_t lcd_i2c_byte_time(const struct lcd_link *link);

/* One message, which the caller could cut down to `shortest` bytes. If the adapter refuses it
 * before sending anything, lowers `max_bytes` and reports no failure. */
bool lcd_i2c_message(struct lcd_link *link, const uint8_t *bytes, size_t length, size_t shortest);

/* After a failure: if the panel answers a short message, lowers `max_bytes` and returns true. */
bool lcd_adapter_learn(struct lcd_link *link);

/* After a frame that arrived: now and then, lets the next one try long messages again. */
void lcd_adapter_relent(struct lcd_link *link);

#endif
