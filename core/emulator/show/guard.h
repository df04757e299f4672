/* A small process that puts the terminal right if this one is killed or suspended.
 *
 * Signal handlers cannot do that job: Lua's REPL and its line editor each replace them, and then
 * die of Ctrl-C by the default action. */
#ifndef LCD_EMULATOR_SHOW_GUARD_H
#define LCD_EMULATOR_SHOW_GUARD_H

enum lcd_guard_event { LCD_GUARD_GONE, LCD_GUARD_SUSPENDED, LCD_GUARD_RESUMED };

/* Runs in the guard, which is a fork: it may make only async-signal-safe calls. */
typedef void lcd_guard_action(enum lcd_guard_event event, const void *context);

/* Returns a descriptor for lcd_guard_dismiss, or -1. The guard is no child of the caller, and of
 * the caller's descriptors it keeps only `terminal` open. */
int lcd_guard_start(int terminal, lcd_guard_action *act, const void *context);

/* The guard ends without a word. Takes -1. */
void lcd_guard_dismiss(int guard);

#endif
