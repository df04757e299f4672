#include "emulator/show/guard.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define MOST_DESCRIPTORS 65536

/* A pipe that the guard held open would keep its reader waiting. */
static void close_all_but(int kept, int terminal, long limit) {
    for (int descriptor = 0; descriptor < limit && descriptor < MOST_DESCRIPTORS; descriptor++) {
        if (descriptor != kept && descriptor != terminal) {
            close(descriptor);
        }
    }
}

/* Runs with every signal blocked. Ctrl-Z and the shell's `fg` reach it along with the program. */
static void stand_guard(int program, lcd_guard_action *act, const void *context) {
    sigset_t job_control;
    sigemptyset(&job_control);
    sigaddset(&job_control, SIGTSTP);
    sigaddset(&job_control, SIGCONT);
    struct pollfd events[] = {{.fd = program, .events = POLLIN},
                              {.fd = signalfd(-1, &job_control, 0), .events = POLLIN}};
    struct signalfd_siginfo received;
    while (poll(events, 2, -1) > 0 && !events[0].revents) {
        if (read(events[1].fd, &received, sizeof received) > 0) {
            act(received.ssi_signo == SIGCONT ? LCD_GUARD_RESUMED : LCD_GUARD_SUSPENDED, context);
        }
    }
    char dismissal;
    if (events[0].revents && read(program, &dismissal, 1) <= 0) {
        act(LCD_GUARD_GONE, context);
    }
}

int lcd_guard_start(int terminal, lcd_guard_action *act, const void *context) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return -1;
    }
    long limit = sysconf(_SC_OPEN_MAX);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t go_between = fork();
    if (go_between == 0) {
        close_all_but(ends[1], terminal, limit);
        if (fork() == 0) {
            stand_guard(ends[1], act, context);
        }
        _exit(0);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    while (go_between > 0 && waitpid(go_between, NULL, 0) < 0 && errno == EINTR) {
    }
    return ends[0];
}

void lcd_guard_dismiss(int guard) {
    if (guard >= 0) {
        send(guard, "", 1, MSG_NOSIGNAL);
        close(guard);
    }
}
