#include "tui/terminal/signals.h"

#include "base/error.h"
#include "base/memory.h"
#include "frontend/stop_deadline.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { RESCUE_STACK_SIZE = 1 << 16 };

static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGQUIT,
                                    SIGSYS,  SIGTRAP, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM};
static struct sigaction before_guard[COUNT_OF(fatal_signals)];
static void (*rescue_screen)(void);
static int events[2] = {-1, -1};

static void post(int number)
{
    const int saved = errno;
    const unsigned char byte = (unsigned char)number;
    /* A full pipe already wakes the loop. */
    const ssize_t written = write(events[1], &byte, 1);
    (void)written;
    stop_deadline_start(number);
    errno = saved;
}

static void catch_signal(int number, void (*handler)(int), struct sigaction *before)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, before);
}

fl_status signals_start(bool on_screen, fl_error *error)
{
    static const int ending[] = {SIGINT, SIGTERM, SIGHUP};
    static const int of_terminal[] = {SIGWINCH, SIGTSTP, SIGCONT};
    if (pipe2(events, O_NONBLOCK | O_CLOEXEC) != 0) {
        return FAIL(error, FL_IO, "cannot make a pipe: %s", strerror(errno));
    }
    for (size_t i = 0; i < COUNT_OF(ending); i++) {
        struct sigaction before;
        catch_signal(ending[i], post, &before);
        if (!on_screen && before.sa_handler == SIG_IGN) { /* as under nohup */
            sigaction(ending[i], &before, NULL);
        }
    }
    for (size_t i = 0; on_screen && i < COUNT_OF(of_terminal); i++) {
        catch_signal(of_terminal[i], post, NULL);
    }
    return FL_OK;
}

int signals_descriptor(void)
{
    return events[0];
}

void signals_wake(void)
{
    post(0);
}

int signals_next(void)
{
    unsigned char byte = 0;
    while (read(events[0], &byte, 1) == 1 && byte == 0) {
    }
    return byte;
}

static void die(int number)
{
    rescue_screen();
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], &before_guard[i], NULL);
    }
    raise(number);
}

void signals_guard(void (*rescue)(void))
{
    rescue_screen = rescue;
    atexit(rescue);
    signals_guard_stack(false);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        catch_signal(fatal_signals[i], die, &before_guard[i]);
    }
}

void signals_guard_stack(bool on_worker)
{
    static char stacks[2][RESCUE_STACK_SIZE];
    stack_t present;
    /* A sanitizer may have set its own, which it will want to free. */
    if (sigaltstack(NULL, &present) == 0 && (present.ss_flags & SS_DISABLE)) {
        sigaltstack(&(stack_t){.ss_sp = stacks[on_worker], .ss_size = RESCUE_STACK_SIZE}, NULL);
    }
}

void signals_obey(int number)
{
    catch_signal(number, SIG_DFL, NULL);
    raise(number);
    catch_signal(number, post, NULL);
}
