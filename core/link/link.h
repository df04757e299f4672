/* Frames the chip layer's ops for one wiring, and paces them. */
#ifndef LCD_LINK_LINK_H
#define LCD_LINK_LINK_H

#include "base/panel.h"
#include "link/state.h"

/* Sets `idle_levels`: the lines do nothing, and the light is as `starts_dark` says. */
void lcd_link_choose_idle_levels(struct lcd_wiring *wiring, const struct lcd_panel *panel);

/* `port` and `wiring` must outlive the link. */
void lcd_link_init(struct lcd_link *link, struct lcd_port *port, const struct lcd_wiring *wiring,
                   const struct lcd_panel *panel, const struct lcd_timing *timing);

/* Leaves an expander as other drivers expect to find it. Call it before the port is closed, and
 * not in a forked child. */
void lcd_link_close(struct lcd_link *link);

/* Colours are bits: red is 1, green 2 and blue 4. */
enum { LCD_LINK_WHITE = 7 };

/* Switches the lights that are on a GPIO line or an expander. `colors` shine only while `on`. */
void lcd_link_light(struct lcd_link *link, bool on, unsigned colors);

/* Reads the status or, with `op.kind` LCD_OP_DATA, RAM. Only with R/W on a GPIO line.
 * `at_once` reads even while the chip is busy. */
uint8_t lcd_link_read(struct lcd_link *link, struct lcd_op op, bool at_once);

/* Sends what is queued. Reports the first failure since the last call. */
bool lcd_link_finish(struct lcd_link *link, struct lcd_error *error);

/* True, once, if lcd_link_finish failed although the panel is there, and the link has changed its
 * message length or its pacing. The chip's state is unknown, and a repaint is likely to succeed. */
bool lcd_link_adapted(struct lcd_link *link);

#endif
