/* A small process that writes to the terminal if this one is killed or suspended.
 *
 * Signal handlers cannot do that job: Lua's REPL and its line editor each replace them, and then
 * die of Ctrl-C by the default action. */
#ifndef LCD_EMULATOR_GUARD_H
#define LCD_EMULATOR_GUARD_H

/* Returns a descriptor for lcd_guard_dismiss, or -1. The guard is no child of the caller. */
int lcd_guard_start(const char *last_words);

/* The guard ends without a word. Takes -1. */
void lcd_guard_dismiss(int guard);

#endif
