/* What the chips executed and what the host did wrong, in bounded memory. */
#ifndef LCD_EMULATOR_BASE_JOURNAL_H
#define LCD_EMULATOR_BASE_JOURNAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_EMU_LOG_ENTRIES 8192
#define LCD_EMU_MESSAGES 100

enum lcd_emu_breach {
    LCD_EMU_BUSY,
    LCD_EMU_RESET,
    LCD_EMU_SETUP,
    LCD_EMU_HOLD,
    LCD_EMU_PULSE,
    LCD_EMU_CLOCK,
    LCD_EMU_CONTENTION,
    LCD_EMU_FRAMING,
    LCD_EMU_RESERVED,
    LCD_EMU_FORBIDDEN,
    LCD_EMU_ADDRESS,
    LCD_EMU_POWER,
    LCD_EMU_BREACH_KINDS
};

extern const char *const lcd_emu_breach_names[LCD_EMU_BREACH_KINDS];

struct lcd_emu_entry {
    uint64_t time;
    const char *name;
    uint8_t byte;
    bool data;
    uint8_t chip; /* from 0 */
};

/* The first messages are kept, as the later ones tend to follow from them. Past the limit, one
 * more says how many were left out. */
struct lcd_emu_violations {
    uint64_t total, counts[LCD_EMU_BREACH_KINDS];
    size_t kept;
    char messages[LCD_EMU_MESSAGES + 1][160];
};

struct lcd_emu_journal {
    uint64_t now; /* the time of the event at hand */
    uint64_t executed;
    struct lcd_emu_violations violations;
    struct lcd_emu_entry ring[LCD_EMU_LOG_ENTRIES]; /* last; unset until written */
};

void lcd_emu_report(struct lcd_emu_journal *journal, enum lcd_emu_breach kind, const char *format,
                    ...) __attribute__((format(printf, 3, 4)));

/* Reports `what` unless `minimum` nanoseconds have passed `since`. */
void lcd_emu_require_time(struct lcd_emu_journal *journal, enum lcd_emu_breach kind,
                          const char *what, uint64_t since, uint32_t minimum);

void lcd_emu_record(struct lcd_emu_journal *journal, int chip, const char *name, bool data,
                    uint8_t byte);

/* Copies the latest entries, oldest first, and returns their number. */
size_t lcd_emu_copy_log(const struct lcd_emu_journal *journal,
                        struct lcd_emu_entry entries[LCD_EMU_LOG_ENTRIES]);

#endif
