/* What Lua cannot try of the scheduler's core: forks and threads. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "loop/poller.h"
#include "loop/signals.h"

static int status_of(pid_t child) {
    int status;
    CHECK_EQUAL(child, waitpid(child, &status, 0));
    return status;
}

static void a_fork_dies_of_the_signal_and_its_parent_hears_nothing(void) {
    struct lcd_listener listener;
    struct lcd_error error;
    CHECK(lcd_listener_open(&listener, SIGTERM, &error));
    pid_t child = fork();
    if (child == 0) {
        raise(SIGTERM);
        _exit(0);
    }
    int status = status_of(child);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    CHECK_EQUAL(0, lcd_listener_take(&listener));
    lcd_listener_close(&listener);
}

static void a_fork_that_cleans_up_leaves_its_parent_watching(void) {
    struct lcd_poller poller;
    struct lcd_error error;
    int ends[2];
    CHECK(pipe(ends) == 0 && lcd_poller_open(&poller, &error));
    CHECK_EQUAL(LCD_WATCH_ARMED, lcd_poller_watch(&poller, ends[0], &error));
    pid_t child = fork();
    if (child == 0) {
        lcd_poller_forget(&poller, ends[0]);
        lcd_poller_close(&poller);
        _exit(0);
    }
    CHECK_EQUAL(0, status_of(child));
    CHECK_EQUAL(-1, lcd_poller_take(&poller));
    close(ends[1]);
    CHECK_EQUAL(ends[0], lcd_poller_take(&poller));
    CHECK(!lcd_poller_wait(&poller, 0));
    close(ends[0]);
    lcd_poller_close(&poller);
}

static void *come_and_go(void *finished) {
    while (!*(atomic_bool *)finished) {
        struct lcd_listener listener;
        struct lcd_error error;
        CHECK(lcd_listener_open(&listener, SIGUSR1, &error));
        lcd_listener_close(&listener);
    }
    return NULL;
}

static void no_signal_is_lost_while_another_thread_listens_on_and_off(void) {
    enum { SIGNALS = 2000 };
    struct lcd_listener listener;
    struct lcd_error error;
    atomic_bool finished = false;
    pthread_t thread;
    signal(SIGUSR1, SIG_IGN);
    CHECK(lcd_listener_open(&listener, SIGUSR1, &error));
    CHECK_EQUAL(0, pthread_create(&thread, NULL, come_and_go, &finished));
    for (int count = 0; count < SIGNALS; count++) {
        raise(SIGUSR1);
    }
    finished = true;
    pthread_join(thread, NULL);
    CHECK_EQUAL(SIGNALS, lcd_listener_take(&listener));
    lcd_listener_close(&listener);
    CHECK(signal(SIGUSR1, SIG_DFL) == SIG_IGN);
}

int main(void) {
    a_fork_dies_of_the_signal_and_its_parent_hears_nothing();
    a_fork_that_cleans_up_leaves_its_parent_watching();
    no_signal_is_lost_while_another_thread_listens_on_and_off();
    return 0;
}
