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

/* A line that an option asks for. */
struct lcd_gpio_want {
    const struct lcd_line *line;
    char option[48]; /* "pins.rs" */
    unsigned offset; /* what lcd_gpio_chip_find_lines finds */
};

/* Gives each its offset, and sees that no two share one. */
bool lcd_gpio_chip_find_lines(const struct lcd_gpio_chip *, struct lcd_gpio_want *wants, int count,
                              struct lcd_error *);

/* Fails with EBUSY, naming the holder, if the line is in use. */
bool lcd_gpio_chip_check_free(const struct lcd_gpio_chip *, const struct lcd_gpio_want *,
                              struct lcd_error *);

/* Describes errno after a failed `action`, such as "set the pins". Returns false. */
bool lcd_gpio_chip_fail(const struct lcd_gpio_chip *, const char *action, struct lcd_error *);

/* How this process signs the lines that it claims. */
void lcd_gpio_name_holder(char holder[LCD_GPIO_NAME_SIZE]);

/* The header of a Raspberry Pi 5. */
bool lcd_gpio_chip_is_rp1(const struct lcd_gpio_chip *);

#endif
