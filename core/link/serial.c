#include "link/serial.h"

enum { SYNC = 0xF8, SYNC_DATA = 0x02 };

uint8_t lcd_sync_byte(const struct lcd_op *op) {
    return lcd_is_data(op) ? SYNC | SYNC_DATA : SYNC;
}

void lcd_split_nibbles(const struct lcd_op *op, uint8_t bytes[2]) {
    bytes[0] = op->byte & 0xF0;
    bytes[1] = (uint8_t)(op->byte << 4);
}

void lcd_link_select(struct lcd_link *link, bool selected) {
    if (!selected) {
        lcd_link_pause(link, link->timing.select_hold);
    }
    if (lcd_link_drive(link, LCD_BIT(LCD_PIN_CS), selected == link->sync_bytes ? UINT32_MAX : 0)) {
        lcd_link_pause(link, link->timing.select_hold);
    }
}

static void clock_out(struct lcd_link *link, uint8_t byte, bool data) {
    const uint32_t clock = LCD_BIT(LCD_PIN_SCLK);
    for (int bit = 7; bit >= 0; bit--) {
        lcd_link_drive(link, clock | LCD_BIT(LCD_PIN_MOSI) | LCD_BIT(LCD_PIN_RS),
                       (byte >> bit & 1 ? LCD_BIT(LCD_PIN_MOSI) : 0) |
                           (data ? LCD_BIT(LCD_PIN_RS) : 0));
        lcd_link_pause(link, link->timing.clock_low);
        lcd_link_drive(link, clock, clock);
        lcd_link_pause(link, link->timing.clock_high);
    }
    link->bytes += !link->error.code;
}

static void rest(struct lcd_link *link) {
    lcd_link_pause(link, link->timing.clock_high);
    lcd_link_drive(link, LCD_BIT(LCD_PIN_SCLK), 0);
    lcd_link_select(link, false);
}

static size_t send(struct lcd_link *link, const struct lcd_op *ops, size_t count) {
    lcd_link_await(link, ops, 0);
    lcd_link_select(link, true);
    size_t taken = 0;
    for (bool more = true; more && !link->error.code; taken++) {
        const struct lcd_op *op = &ops[taken];
        lcd_link_await(link, op, 0);
        if (link->sync_bytes) {
            uint8_t bytes[2];
            lcd_split_nibbles(op, bytes);
            if (taken == 0 || lcd_is_data(op) != link->last_was_data) {
                clock_out(link, lcd_sync_byte(op), false);
            }
            clock_out(link, bytes[0], false);
            clock_out(link, bytes[1], false);
        } else {
            clock_out(link, op->byte, lcd_is_data(op));
        }
        lcd_link_latched(link, op);
        more = taken + 1 < count && op->busy <= link->timing.execution;
    }
    rest(link);
    return taken;
}

const struct lcd_framing lcd_serial_framing = {
    .rest = rest, .send = send, .run_cost = lcd_paced_run_cost};
