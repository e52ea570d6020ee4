#include "frontend/stop_deadline.h"

#include <signal.h>
#include <unistd.h>

/* Well within the ten seconds after which container runtimes send SIGKILL. */
enum { GRACE_SECONDS = 5 };

static volatile sig_atomic_t pending;

void stop_by_signal(int number)
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    /* The first process of a container is immune to its own signals. */
    _exit(128 + number);
}

static void on_deadline(int unused)
{
    (void)unused;
    stop_by_signal(pending);
}

void stop_deadline_start(int number)
{
    if ((number == SIGTERM || number == SIGHUP) && !pending) {
        pending = number;
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_deadline}, NULL);
        alarm(GRACE_SECONDS);
    }
}
