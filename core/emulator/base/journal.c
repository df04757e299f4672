#include "emulator/base/journal.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/clock.h"

const char *const lcd_emu_breach_names[LCD_EMU_BREACH_KINDS] = {
    [LCD_EMU_BUSY] = "busy",
    [LCD_EMU_RESET] = "reset",
    [LCD_EMU_SETUP] = "setup",
    [LCD_EMU_HOLD] = "hold",
    [LCD_EMU_PULSE] = "pulse",
    [LCD_EMU_CLOCK] = "clock",
    [LCD_EMU_CONTENTION] = "contention",
    [LCD_EMU_FRAMING] = "framing",
    [LCD_EMU_RESERVED] = "reserved",
    [LCD_EMU_FORBIDDEN] = "forbidden",
    [LCD_EMU_ADDRESS] = "address",
    [LCD_EMU_POWER] = "power",
};

void lcd_emu_report(struct lcd_emu_journal *journal, enum lcd_emu_breach kind, const char *format,
                    ...) {
    struct lcd_emu_violations *list = &journal->violations;
    list->counts[kind]++;
    if (++list->total > LCD_EMU_MESSAGES) {
        list->kept = LCD_EMU_MESSAGES + 1;
        snprintf(list->messages[LCD_EMU_MESSAGES], sizeof list->messages[0], "and %" PRIu64 " more",
                 list->total - LCD_EMU_MESSAGES);
        return;
    }
    char detail[120];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    snprintf(list->messages[list->kept++], sizeof list->messages[0], "%s: %s (at %.6f s)",
             lcd_emu_breach_names[kind], detail, (double)journal->now / LCD_SECOND);
}

void lcd_emu_require_time(struct lcd_emu_journal *journal, enum lcd_emu_breach kind,
                          const char *what, uint64_t since, uint32_t minimum) {
    if (journal->now < since + minimum) {
        lcd_emu_report(journal, kind, "%s was %" PRId64 " ns; the chip needs %" PRIu32, what,
                       (int64_t)(journal->now - since), minimum);
    }
}

void lcd_emu_record(struct lcd_emu_journal *journal, int chip, const char *name, bool data,
                    uint8_t byte) {
    journal->ring[journal->executed++ % LCD_EMU_LOG_ENTRIES] = (struct lcd_emu_entry){
        .time = journal->now, .name = name, .byte = byte, .data = data, .chip = (uint8_t)chip};
}

size_t lcd_emu_copy_log(const struct lcd_emu_journal *journal,
                        struct lcd_emu_entry entries[LCD_EMU_LOG_ENTRIES]) {
    size_t count =
        journal->executed < LCD_EMU_LOG_ENTRIES ? (size_t)journal->executed : LCD_EMU_LOG_ENTRIES;
    for (size_t i = 0; i < count; i++) {
        entries[i] = journal->ring[(journal->executed - count + i) % LCD_EMU_LOG_ENTRIES];
    }
    return count;
}
