/* How a module is connected to the host. */
#ifndef LCD_BASE_WIRING_H
#define LCD_BASE_WIRING_H

#include <stdbool.h>
#include <stdint.h>

enum lcd_pin {
    LCD_PIN_RS,
    LCD_PIN_RW,
    LCD_PIN_E,
    LCD_PIN_E2,
    LCD_PIN_D0,
    LCD_PIN_D4 = LCD_PIN_D0 + 4,
    LCD_PIN_D7 = LCD_PIN_D0 + 7,
    LCD_PIN_CS,
    LCD_PIN_SCLK,
    LCD_PIN_MOSI,
    LCD_PIN_RESET,
    LCD_PIN_BACKLIGHT,
    LCD_PIN_COUNT
};

/* Sets of pins, and their electrical levels, are masks of these bits. */
#define LCD_BIT(pin) (UINT32_C(1) << (pin))
#define LCD_DATA_PINS (UINT32_C(0xFF) << LCD_PIN_D0)

/* The keys of the `pins` option, by enum lcd_pin. */
extern const char *const lcd_pin_names[LCD_PIN_COUNT];

enum lcd_bus {
    LCD_BUS_I2C,      /* the ST703x's own I2C interface */
    LCD_BUS_EXPANDER, /* 4-bit parallel behind an I2C port expander */
    LCD_BUS_SPI,      /* spidev; RS and an optional select are GPIO lines */
    LCD_BUS_SERIAL,   /* the same protocol, bit-banged */
    LCD_BUS_4BIT,
    LCD_BUS_8BIT
};

static inline bool lcd_bus_is_on_i2c(enum lcd_bus bus) {
    return bus == LCD_BUS_I2C || bus == LCD_BUS_EXPANDER;
}

/* Red, green and blue. */
#define LCD_COLORS 3

enum lcd_expander_chip { LCD_PCF8574, LCD_MCP23008, LCD_MCP23017 };

/* On an MCP23017, bits 0 to 7 are port A and bits 8 to 15 are port B. */
struct lcd_expander {
    enum lcd_expander_chip chip;
    uint16_t masks[LCD_PIN_COUNT]; /* the output that drives each pin; 0 where none does */
    uint16_t color_masks[LCD_COLORS];
    bool backlight_active_low, color_active_low;
};

/* A light that the kernel dims. */
struct lcd_dimmer_wiring {
    enum lcd_dimmer_kind { LCD_NO_DIMMER, LCD_DIMMER_PWM, LCD_DIMMER_LED } kind;
    char name[256]; /* of the PWM chip or the LED; or its path */
    unsigned channel;
    bool active_low;
};

struct lcd_line {
    char name[32]; /* empty when the line is given by offset */
    unsigned offset;
};

struct lcd_wiring {
    enum lcd_bus bus;
    char device[256]; /* path of the i2c-dev or spidev node */

    unsigned address;
    uint32_t i2c_hz; /* 0: not given */
    bool ignore_nak;
    struct lcd_expander expander;

    uint32_t spi_hz; /* a ceiling */
    unsigned spi_mode;

    uint32_t pins;        /* those on GPIO lines */
    uint32_t idle_levels; /* what they are driven to when they are claimed */
    struct lcd_line lines[LCD_PIN_COUNT];
    char gpiochip[256]; /* path, number or label; empty for the default */
    bool busy_flag;     /* pace by reading it */

    bool backlight_active_low; /* of the GPIO line */
    bool starts_dark;          /* no light on a line or an expander may be lit by opening */
    struct lcd_dimmer_wiring dimmer;
    /* A light chip that the options name, beyond what the panel's board has; else empty. */
    char light_chip[16];
    unsigned light_address;
    char side_device[256]; /* the I2C bus of the light's chip */
};

#endif
