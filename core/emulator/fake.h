/* The fake bus: a port with the emulator behind it. One thread may drive it through the port
 * while another inspects it. It lives until all have released it, and its port and
 * peripherals are closed. */
#ifndef LCD_EMULATOR_FAKE_H
#define LCD_EMULATOR_FAKE_H

#include "emulator/emulator.h"
#include "port/port.h"

struct lcd_fake_options {
    struct lcd_emulator_options chip;
    uint32_t i2c_hz; /* 0: the port cannot tell, and the wire is as fast as the chip takes */
    bool realtime;
    struct lcd_terminal *preview; /* where to draw each frame, or NULL */
};

struct lcd_fake;

struct lcd_fake *lcd_fake_new(const struct lcd_fake_options *options); /* NULL: out of memory */
void lcd_fake_retain(struct lcd_fake *fake);
void lcd_fake_release(struct lcd_fake *fake);

/* The first attach fixes the module and powers it on. NULL on failure. */
struct lcd_port *lcd_fake_attach(struct lcd_fake *fake, const struct lcd_panel *panel,
                                 const struct lcd_wiring *wiring, struct lcd_error *error);

/* Only after the first attach. Any thread may use it. NULL on failure. */
struct lcd_peripheral *lcd_fake_open_peripheral(struct lcd_fake *fake, const char *device,
                                                unsigned address, struct lcd_error *error);

bool lcd_fake_is_realtime(const struct lcd_fake *fake);

/* The emulator, which is NULL before the first attach, may be looked at until the unlock. */
struct lcd_emulator *lcd_fake_lock(struct lcd_fake *fake);
void lcd_fake_unlock(struct lcd_fake *fake);

uint64_t lcd_fake_elapsed(struct lcd_fake *fake); /* nanoseconds since the first attach */

/* An event is a byte on I2C or SPI, or a call of set_pins or dim. */
uint64_t lcd_fake_events(struct lcd_fake *fake);

/* Lets so many more events through, then fails every call. LCD_FAKE_NEVER heals the bus. */
#define LCD_FAKE_NEVER UINT64_MAX
void lcd_fake_fail_after(struct lcd_fake *fake, uint64_t events);

void lcd_fake_stick_busy_flag(struct lcd_fake *fake, bool stuck);

/* As lcd_emulator_press; false before the first attach too. */
bool lcd_fake_press(struct lcd_fake *fake, const char *key, bool down);

void lcd_fake_power_cycle(struct lcd_fake *fake);
void lcd_fake_scramble(struct lcd_fake *fake, uint64_t seed);

#endif
