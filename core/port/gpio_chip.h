/* Finds the GPIO chip and the lines that a wiring names. */
#ifndef LCD_PORT_GPIO_CHIP_H
#define LCD_PORT_GPIO_CHIP_H

#include "base/error.h"
#include "port/gpiod_api.h"

struct lcd_gpio_chip {
    struct gpiod_chip *handle; /* NULL unless open */
    struct lcd_gpiod_chip_info info;
    char path[256];
};

/* `name` is a path, a number or a label; empty for the Raspberry Pi's header, else the first. */
bool lcd_gpio_chip_open(struct lcd_gpio_chip *, const char *name, struct lcd_error *);

void lcd_gpio_chip_close(struct lcd_gpio_chip *);

/* Gives each wired pin its offset, and sees that no two share one. */
bool lcd_gpio_chip_find_lines(const struct lcd_gpio_chip *, const struct lcd_wiring *,
                              unsigned offsets[LCD_PIN_COUNT], struct lcd_error *);

/* The header of a Raspberry Pi 5. */
bool lcd_gpio_chip_is_rp1(const struct lcd_gpio_chip *);

#endif
