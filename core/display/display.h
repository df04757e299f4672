/* A frame, a driver, and the worker thread that flushes in the background.
 * These functions and the frame belong to the thread that runs Lua. */
#ifndef LCD_DISPLAY_DISPLAY_H
#define LCD_DISPLAY_DISPLAY_H

#include "display/state.h"

enum lcd_wait { LCD_WAIT_DONE, LCD_WAIT_TIMEOUT, LCD_WAIT_FAILED };

/* Takes over `port`, even on failure, and starts the panel. */
struct lcd_display *lcd_display_open(const struct lcd_config *config, struct lcd_port *port,
                                     struct lcd_error *error);

/* Flushes what was drawn, and frees the display whatever comes of that. */
bool lcd_display_close(struct lcd_display *display, struct lcd_error *error);

/* Also reports, once, a failure of the worker. */
bool lcd_display_flush(struct lcd_display *display, enum lcd_effort effort,
                       struct lcd_error *error);
bool lcd_display_flush_async(struct lcd_display *display, struct lcd_error *error);
/* Has the worker repaint once what has been flushed. */
bool lcd_display_refresh_async(struct lcd_display *display, struct lcd_error *error);
bool lcd_display_busy(struct lcd_display *display);
enum lcd_wait lcd_display_wait(struct lcd_display *display, uint64_t deadline,
                               struct lcd_error *error);
struct lcd_stats lcd_display_stats(struct lcd_display *display);

/* Runs `use` on the driver, after the frames already handed to the worker. */
bool lcd_display_direct(struct lcd_display *display, unsigned chips,
                        void (*use)(struct lcd_driver *, void *context), void *context,
                        struct lcd_error *error);

#endif
