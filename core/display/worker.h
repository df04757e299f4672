/* The worker thread, and taking turns with it. For the display layer only.
 * All but lcd_worker_stop are called with the display's lock held. */
#ifndef LCD_DISPLAY_WORKER_H
#define LCD_DISPLAY_WORKER_H

#include "display/state.h"

bool lcd_worker_start(struct lcd_display *display, struct lcd_error *error);
void lcd_worker_stop(struct lcd_display *display);

/* The first takes the driver, which must be free, and drops the lock. The second undoes that, and
 * is therefore called without it. */
void lcd_occupy_driver(struct lcd_display *display);
void lcd_release_driver(struct lcd_display *display);

#endif
