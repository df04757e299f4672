/* Four or eight data lines on GPIO. */
#ifndef LCD_LINK_PARALLEL_H
#define LCD_LINK_PARALLEL_H

#include "link/framing.h"

extern const struct lcd_framing lcd_parallel_framing;

/* lcd_link_read, once the queue is empty. */
uint8_t lcd_parallel_read(struct lcd_link *link, const struct lcd_op *op, bool at_once);

/* How long to wait for a chip at rest, which may be executing anything and cannot be asked. */
uint64_t lcd_parallel_blind_wait(const struct lcd_link *link, uint64_t time);

#endif
