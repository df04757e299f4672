/* A display module as seen from its wires. It takes the bytes and levels that the kernel would
 * send, shows what the glass would, and reports every breach of the datasheets.
 *
 * The caller gives the times: nanoseconds since power-on, never decreasing. The chips need 40 ms
 * before their first instruction. Nothing here locks, waits or reads a clock. */
#ifndef LCD_EMULATOR_EMULATOR_H
#define LCD_EMULATOR_EMULATOR_H

#include <stddef.h>
#include <stdio.h>

#include "base/drawn_text.h"
#include "base/panel.h"
#include "base/wiring.h"
#include "emulator/base/options.h"

struct lcd_emulator;

/* Whether the panel's board comes in that version. Every board has the empty one. */
bool lcd_emulator_has_version(const struct lcd_panel *panel, const char *version);

/* `panel->chip` picks the controller; `panel->board` and the wiring's light pick the chips beside
 * it. NULL if the controller or the board's version is unknown, or memory runs out. */
struct lcd_emulator *lcd_emulator_new(const struct lcd_panel *panel,
                                      const struct lcd_wiring *wiring,
                                      const struct lcd_emulator_options *options);
void lcd_emulator_free(struct lcd_emulator *emulator); /* takes NULL */

/* How long a write of `length` bytes holds the wire: START, address, bytes and STOP. */
uint64_t lcd_emulator_i2c_duration(uint32_t hz, size_t length);

#define LCD_EMULATOR_MAX_ADDRESSES 3

/* Where on I2C the module answers: its display, its light and its touch sensor, as far as it has
 * them there. Returns their number. */
size_t lcd_emulator_addresses(const struct lcd_emulator *emulator,
                              unsigned addresses[LCD_EMULATOR_MAX_ADDRESSES]);

/* The fastest I2C clock that the controller takes; 0 if it is not on I2C itself. */
uint32_t lcd_emulator_i2c_limit(const struct lcd_emulator *emulator);

/* One write that begins at `start`. False if nothing acknowledges the address. */
bool lcd_emulator_i2c(struct lcd_emulator *emulator, uint64_t start, uint32_t hz, unsigned address,
                      const uint8_t *bytes, size_t length);

/* One read, from the register that the last write named. A chip that cannot be read does not
 * acknowledge. */
bool lcd_emulator_i2c_read(struct lcd_emulator *emulator, uint64_t start, uint32_t hz,
                           unsigned address, uint8_t *bytes, size_t length);

/* The electrical level of the SPI controller's own select, which is active low. It reaches an
 * ST703x unless the wiring has a `cs` pin. An ST7920 without that pin has its select tied high. */
void lcd_emulator_spi_select(struct lcd_emulator *emulator, uint64_t time, bool level);

/* One transfer, eight clocks a byte, in SPI mode 0 to 3. Returns the time at which it ends. */
uint64_t lcd_emulator_spi(struct lcd_emulator *emulator, uint64_t start, uint32_t hz, unsigned mode,
                          const uint8_t *bytes, size_t length);

/* The host drives `pins` to `levels`, all at once and so in no defined order; other pins stay as
 * they are. A pin rests inactive until it is first driven. */
void lcd_emulator_set_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins,
                           uint32_t levels);

/* The host stops driving `pins`, which keep their levels: it made them inputs, or let go of them.
 * lcd_emulator_set_pins drives them again. */
void lcd_emulator_release_pins(struct lcd_emulator *emulator, uint64_t time, uint32_t pins);

/* The levels of the data pins, as a mask of LCD_BIT(LCD_PIN_D0) and up. */
uint32_t lcd_emulator_read_pins(struct lcd_emulator *emulator, uint64_t time);

/* The kernel's dimmer. `color` is red, green and blue, or NULL; all are shares of full power. */
void lcd_emulator_dim(struct lcd_emulator *emulator, uint64_t time, double duty,
                      const double *color);

/* A key that the board's own chips read. False if the board has none of that name. */
bool lcd_emulator_press(struct lcd_emulator *emulator, const char *key, bool down);

/* While it is stuck, the busy flag reads as set. */
void lcd_emulator_stick_busy_flag(struct lcd_emulator *emulator, bool stuck);

/* The host was cut off: by a fault, by closing the device or by dying. Whatever strobe, byte or
 * frame it left half done is not held against the traffic that follows. */
void lcd_emulator_interrupt(struct lcd_emulator *emulator);

/* The module loses power and gets it back at `time`. */
void lcd_emulator_power_cycle(struct lcd_emulator *emulator, uint64_t time);

/* Leaves the chips in a random one of the states that noise on their wires could. */
void lcd_emulator_scramble(struct lcd_emulator *emulator, uint64_t seed);

/* Says which character a CGRAM picture stands for: 8 rows of 5 bits, or 16 of 16 on the ST7920. */
void lcd_emulator_name_picture(struct lcd_emulator *emulator, const uint16_t *rows,
                               uint32_t character);

/* Says what the graphics layer is meant to read as. The layer has the size of the glass. */
void lcd_emulator_name_drawn_text(struct lcd_emulator *emulator, const struct lcd_drawn_text *text);

/* How many breaches there have been. */
uint64_t lcd_emulator_violation_count(const struct lcd_emulator *emulator);

/* Writes one Lua table constructor, with no `return` before it:
 *   lines       the visible rows as UTF-8, padded
 *   codes       for each row, the list of its character codes
 *   pixels      for each row of dots, a string of `#` and `.`
 *   state       the registers, as bus:state() gives them
 *   violations  the first messages, each starting with its kind and a colon
 *   counts      the number of breaches of each kind that occurred, such as { busy = 3 }
 *   executed    the number of instructions and data bytes */
void lcd_emulator_write_snapshot(struct lcd_emulator *emulator, FILE *file);

#endif
