#include "input.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "type.h"

#define KEYBOARD_TYPE "lcd_cli.keyboard"

enum { CHUNK_BYTES = 65536, LONGEST_WAIT_MS = 3600000 };

/* While the terminal is changed, the signals that end or stop a process are held back, and let
 * through only once it is as it was. */
struct keyboard {
    struct termios saved;
    sigset_t held, saved_mask;
    int signals; /* readable while one is waiting; -1 if there is nothing to restore */
};

static void take_terminal(struct keyboard *keyboard) {
    pthread_sigmask(SIG_BLOCK, &keyboard->held, &keyboard->saved_mask);
    struct termios raw = keyboard->saved;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

static void give_terminal_back(const struct keyboard *keyboard) {
    tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->saved);
    pthread_sigmask(SIG_SETMASK, &keyboard->saved_mask, NULL);
}

static int release(lua_State *L) {
    struct keyboard *keyboard = luaL_checkudata(L, 1, KEYBOARD_TYPE);
    if (keyboard->signals >= 0) {
        close(keyboard->signals);
        keyboard->signals = -1;
        give_terminal_back(keyboard);
    }
    return 0;
}

/* keyboard(): changes nothing if standard input is no terminal. */
static int new_keyboard(lua_State *L) {
    static const int numbers[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                  SIGALRM, SIGUSR1, SIGUSR2, SIGTSTP};
    struct keyboard *keyboard = lua_newuserdatauv(L, sizeof *keyboard, 0);
    keyboard->signals = -1;
    luaL_setmetatable(L, KEYBOARD_TYPE);
    if (tcgetattr(STDIN_FILENO, &keyboard->saved) != 0) {
        return 1;
    }
    sigemptyset(&keyboard->held);
    for (size_t index = 0; index < sizeof numbers / sizeof *numbers; index++) {
        sigaddset(&keyboard->held, numbers[index]);
    }
    keyboard->signals = signalfd(-1, &keyboard->held, SFD_CLOEXEC);
    if (keyboard->signals < 0) {
        return luaL_fileresult(L, false, "cannot watch for signals");
    }
    take_terminal(keyboard);
    return 1;
}

static int check_timeout(lua_State *L, int argument) {
    if (lua_isnoneornil(L, argument)) {
        return -1;
    }
    double milliseconds = luaL_checknumber(L, argument) * 1000;
    if (!(milliseconds > 0)) {
        return 0;
    }
    return milliseconds < LONGEST_WAIT_MS ? (int)milliseconds + 1 : LONGEST_WAIT_MS;
}

/* Gives the bytes; "" after a timeout or a signal; nil at the end; or nil and a message. */
static int read_input(lua_State *L, struct keyboard *keyboard, int timeout, size_t most) {
    struct pollfd watched[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = keyboard ? keyboard->signals : -1, .events = POLLIN}};
    luaL_Buffer buffer;
    char *bytes = luaL_buffinitsize(L, &buffer, most);
    ssize_t length = poll(watched, 2, timeout);
    if (keyboard && watched[1].revents) {
        give_terminal_back(keyboard);
        take_terminal(keyboard);
        length = 0;
    } else if (length > 0 && (length = read(STDIN_FILENO, bytes, most)) == 0) {
        luaL_pushfail(L);
        return 1;
    }
    if (length < 0 && errno != EINTR && errno != EAGAIN) {
        return luaL_fileresult(L, false, "standard input");
    }
    luaL_pushresultsize(&buffer, length > 0 ? (size_t)length : 0);
    return 1;
}

/* read([seconds [, most bytes]]) */
static int read_chunk(lua_State *L) {
    lua_Integer most = luaL_optinteger(L, 2, CHUNK_BYTES);
    luaL_argcheck(L, most >= 1 && most <= CHUNK_BYTES, 2, "out of range");
    return read_input(L, NULL, check_timeout(L, 1), (size_t)most);
}

/* keyboard:read([seconds]): one byte, so that what is typed ahead is left for the shell. */
static int read_byte(lua_State *L) {
    return read_input(L, luaL_checkudata(L, 1, KEYBOARD_TYPE), check_timeout(L, 2), 1);
}

void cli_bind_input(lua_State *L) {
    static const luaL_Reg methods[] = {{"read", read_byte}, {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"read", read_chunk}, {"keyboard", new_keyboard}, {NULL, NULL}};
    cli_define_type(L, KEYBOARD_TYPE, methods, release);
    luaL_setfuncs(L, functions, 0);
}
