#include "keys/terminal_modes.h"

#include <fcntl.h>
#include <unistd.h>

#include "emulator/show/guard.h"

/* A terminal that controls no job of ours has no background either. */
static bool is_in_foreground(int terminal) {
    pid_t group = tcgetpgrp(terminal);
    return group < 0 || group == getpgrp();
}

/* By now a shell may have set modes of its own, and those must stay. */
static void put_back(const struct lcd_terminal_modes *modes) {
    struct termios present;
    if (tcgetattr(modes->terminal, &present) == 0 && present.c_lflag == modes->direct.c_lflag &&
        present.c_iflag == modes->direct.c_iflag) {
        tcsetattr(modes->terminal, TCSANOW, &modes->usual);
    }
}

static void on_guard_event(enum lcd_guard_event event, const void *context) {
    const struct lcd_terminal_modes *modes = context;
    if (event != LCD_GUARD_RESUMED) {
        put_back(modes);
    } else if (is_in_foreground(modes->terminal)) {
        tcsetattr(modes->terminal, TCSANOW, &modes->direct);
    }
}

/* A descriptor of our own, so that standard input goes on blocking. */
static int open_terminal(void) {
    const int flags = O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOCTTY;
    char path[256];
    if (ttyname_r(STDIN_FILENO, path, sizeof path) != 0 &&
        ttyname_r(STDOUT_FILENO, path, sizeof path) != 0) {
        return -1;
    }
    int terminal = open(path, flags);
    return terminal >= 0 ? terminal : open("/dev/tty", flags); /* after su, it has another owner */
}

void lcd_terminal_modes_open(struct lcd_terminal_modes *modes) {
    *modes = (struct lcd_terminal_modes){.terminal = open_terminal(), .guard = -1};
    if (tcgetattr(modes->terminal, &modes->usual) != 0 || !is_in_foreground(modes->terminal)) {
        return;
    }
    modes->direct = modes->usual;
    modes->direct.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes->direct.c_cc[VMIN] = 1;
    modes->direct.c_cc[VTIME] = 0;
    modes->guard = lcd_guard_start(modes->terminal, on_guard_event, modes);
    modes->changed = true;
    tcsetattr(modes->terminal, TCSANOW, &modes->direct);
}

void lcd_terminal_modes_restore(struct lcd_terminal_modes *modes) {
    if (modes->changed) {
        put_back(modes);
        lcd_guard_dismiss(modes->guard);
        modes->changed = false;
    }
}

void lcd_terminal_modes_close(struct lcd_terminal_modes *modes) {
    lcd_terminal_modes_restore(modes);
    if (modes->terminal >= 0) {
        close(modes->terminal);
        modes->terminal = -1;
    }
}
