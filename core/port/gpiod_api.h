/* What the port needs of libgpiod, whose versions 1 and 2 share a name and little else.
 * A failure gives false or NULL and sets errno. Levels and sets of pins are LCD_BIT masks. */
#ifndef LCD_PORT_GPIOD_API_H
#define LCD_PORT_GPIOD_API_H

#include <stdio.h>

#include "base/wiring.h"
#include "port/inputs.h"

#define LCD_GPIO_NAME_SIZE 32

struct gpiod_chip;

struct lcd_gpiod_chip_info {
    char label[LCD_GPIO_NAME_SIZE];
    unsigned lines;
};

struct lcd_gpiod_line_info {
    char name[LCD_GPIO_NAME_SIZE], holder[LCD_GPIO_NAME_SIZE]; /* either may be empty */
    bool used;
};

static inline void lcd_gpiod_copy_name(char target[LCD_GPIO_NAME_SIZE], const char *name) {
    snprintf(target, LCD_GPIO_NAME_SIZE, "%s", name ? name : "");
}

struct gpiod_chip *lcd_gpiod_open_chip(const char *path, struct lcd_gpiod_chip_info *info);
void lcd_gpiod_close_chip(struct gpiod_chip *);
bool lcd_gpiod_line_info(struct gpiod_chip *, unsigned offset, struct lcd_gpiod_line_info *info);

struct lcd_gpiod_claim {
    char holder[LCD_GPIO_NAME_SIZE];
    unsigned offsets[LCD_PIN_COUNT];
    uint32_t pins;
    uint32_t readable; /* those of `pins` that can be turned into inputs, all together */
    uint32_t levels;
};

struct lcd_gpiod_lines;

/* Claims the lines as outputs. The caller keeps the chip open until they are released. */
struct lcd_gpiod_lines *lcd_gpiod_request(struct gpiod_chip *, const struct lcd_gpiod_claim *);
void lcd_gpiod_release(struct lcd_gpiod_lines *);

/* Drives `pins`, which are all the outputs. Returns the number of system calls, or -1. */
int lcd_gpiod_write(struct lcd_gpiod_lines *, uint32_t pins, uint32_t levels);
/* Reads an output, and so returns only when all earlier writes have reached the pins. */
bool lcd_gpiod_read_back(struct lcd_gpiod_lines *);
/* Turns the readable lines round. The others stay at `levels` throughout. */
bool lcd_gpiod_set_input(struct lcd_gpiod_lines *, bool input, uint32_t levels);
bool lcd_gpiod_read(struct lcd_gpiod_lines *, uint32_t *levels);

/* One input line. Each is a request of its own, as libgpiod 1 demands for edges. */
struct lcd_gpiod_input;

#define LCD_GPIOD_EDGES_PER_READ 16

/* With `edges`, fails for a line that has no interrupt. The chip stays open, as above. */
struct lcd_gpiod_input *lcd_gpiod_request_input(struct gpiod_chip *, const char *holder,
                                                unsigned offset, enum lcd_bias, bool edges);
void lcd_gpiod_release_input(struct lcd_gpiod_input *);
int lcd_gpiod_input_descriptor(struct lcd_gpiod_input *);
/* 0 or 1, or -1. */
int lcd_gpiod_input_level(struct lcd_gpiod_input *);
/* Blocks unless the descriptor is readable. Gives times and levels; their number, or -1. */
int lcd_gpiod_read_edges(struct lcd_gpiod_input *, struct lcd_edge edges[LCD_GPIOD_EDGES_PER_READ]);

#endif
