/* Something that makes key events. The keys' thread serves it when its descriptor is readable or
 * its deadline has come. Times are nanoseconds on the keys' clock. */
#ifndef LCD_KEYS_SOURCE_H
#define LCD_KEYS_SOURCE_H

#include "keys/queue.h"

#define LCD_NO_DEADLINE UINT64_MAX

struct lcd_key_source {
    /* Does what is due, without waiting for input, and brings the two fields below up to date. */
    void (*serve)(struct lcd_key_source *, uint64_t now);
    /* Frees it. In a forked child, `inherited`, it takes no lock and touches no device. */
    void (*close)(struct lcd_key_source *, bool inherited);
    int descriptor; /* or -1 */
    uint64_t deadline;
};

static inline uint64_t lcd_earlier(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

#endif
