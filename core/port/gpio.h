/* The GPIO lines of one panel. */
#ifndef LCD_PORT_GPIO_H
#define LCD_PORT_GPIO_H

#include "port/port.h"

struct lcd_gpio;

/* Claims the wired pins as outputs at their idle levels, and counts system calls in `calls`. */
struct lcd_gpio *lcd_gpio_open(const struct lcd_wiring *, uint64_t *calls, struct lcd_error *);

/* Closes descriptors and drives nothing, so a forked child may call it. Does nothing for NULL. */
void lcd_gpio_close(struct lcd_gpio *);

bool lcd_gpio_set(struct lcd_gpio *, uint32_t levels, struct lcd_error *);
bool lcd_gpio_set_data_input(struct lcd_gpio *, bool input, struct lcd_error *);
bool lcd_gpio_get_data(struct lcd_gpio *, uint32_t *levels, struct lcd_error *);

#endif
