#include "emulator/guard.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define MOST_DESCRIPTORS 65536

/* A pipe that the guard held open would keep its reader waiting. */
static void close_all_but_output(int kept, long limit) {
    for (int descriptor = 0; descriptor < limit && descriptor < MOST_DESCRIPTORS; descriptor++) {
        if (descriptor != kept && descriptor != STDOUT_FILENO) {
            close(descriptor);
        }
    }
}

/* Runs with every signal blocked. The terminal sends it Ctrl-Z along with the program. */
static void stand_guard(int program, const char *last_words) {
    sigset_t suspend;
    sigemptyset(&suspend);
    sigaddset(&suspend, SIGTSTP);
    struct pollfd events[] = {{.fd = program, .events = POLLIN},
                              {.fd = signalfd(-1, &suspend, 0), .events = POLLIN}};
    while (poll(events, 2, -1) > 0) {
        struct signalfd_siginfo received;
        bool gone = events[0].revents;
        bool dismissed = read(events[gone ? 0 : 1].fd, &received, sizeof received) > 0 && gone;
        if (dismissed || write(STDOUT_FILENO, last_words, strlen(last_words)) < 0 || gone) {
            return;
        }
    }
}

int lcd_guard_start(const char *last_words) {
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
        close_all_but_output(ends[1], limit);
        if (fork() == 0) {
            stand_guard(ends[1], last_words);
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
