#include "cli/console.h"

#include "base/clock.h"
#include "base/memory.h"
#include "frontend/number.h"
#include "frontend/stop_deadline.h"
#include "frontend/text.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, TITLE_SIZE = 80, LINE_SIZE = 4096, USUAL_COLUMNS = 80 };

static const double FIRST_DRAW = 0.3, REDRAW = 0.1; /* seconds */

static volatile sig_atomic_t caught;

static struct {
    bool ascii, quiet, has_bar;
    int drawn; /* columns now on the screen */
    double next_draw;
    const char *phase;
    double phase_start;
    char title[TITLE_SIZE];
    int64_t done, total;
    double first_done; /* when the first counted item was finished, which is often the slowest */
    int64_t done_by_then;
} console;

void console_configure(bool ascii, bool quiet)
{
    console.ascii = ascii;
    console.quiet = quiet;
    console.has_bar = !quiet && isatty(STDERR_FILENO);
    console.next_draw = clock_seconds() + FIRST_DRAW;
    /* The first process of a container ignores a signal that it has no handler for. */
    if (getpid() == 1) {
        sigaction(SIGTERM, &(struct sigaction){.sa_handler = stop_by_signal}, NULL);
    }
}

static void remember_signal(int number)
{
    caught = number;
    stop_deadline_start(number);
}

void console_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction catching = {.sa_handler = remember_signal, .sa_flags = SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction before;
        /* nohup and background jobs ask for a signal to be ignored. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(numbers[i], &catching, NULL);
        }
    }
}

bool console_interrupted(void)
{
    return caught != 0;
}

/* Spaces rather than an escape sequence, which some terminals lack. */
void console_clear(void)
{
    if (console.drawn > 0) {
        fprintf(stderr, "\r%*s\r", console.drawn, "");
        console.drawn = 0;
    }
}

static void append(char line[LINE_SIZE], const char *text, const char *after)
{
    const size_t length = strlen(line);
    snprintf(line + length, LINE_SIZE - length, "%s%s", text, after);
}

static void append_bar(char line[LINE_SIZE], double fraction, double seconds_left)
{
    for (int i = 0; i < BAR_WIDTH; i++) {
        const bool filled = i + 0.5 < fraction * BAR_WIDTH;
        append(line, console.ascii ? (filled ? "#" : ".") : (filled ? "█" : "░"), "");
    }
    append(line, "  ", "");
    if (seconds_left >= 1) {
        append(line, number_duration(seconds_left).text, " left  ");
    }
}

static void draw(double fraction, double now)
{
    char line[LINE_SIZE] = "";
    if (console.total != 0) {
        snprintf(line, sizeof line, "%s: edge %s%s%s  ", console.title,
                 number_count(console.done + 1).text, console.total > 0 ? " of " : "",
                 console.total > 0 ? number_count(console.total).text : "");
    }
    const int64_t timed = console.done - console.done_by_then;
    const double spent = now - console.phase_start;
    if (console.total > 0 && (console.first_done > 0 || fraction < 0)) {
        const double each =
            console.first_done > 0 && timed > 0 ? (now - console.first_done) / (double)timed : 0;
        append_bar(line, (double)console.done / (double)console.total,
                   each * (double)(console.total - console.done));
    } else if (fraction >= 0) {
        append_bar(line, fraction, fraction > 0.02 && spent > 1 ? spent / fraction - spent : 0);
    }
    append(line, console.phase, "");

    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    char fitted[LINE_SIZE];
    const int width = text_fit(line, (size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1, console.ascii,
                               fitted, sizeof fitted);
    fprintf(stderr, "\r%s%*s", fitted, MAX(console.drawn - width, 0), "");
    console.drawn = MAX(console.drawn, width);
}

static bool report(void *context, const char *phase, double fraction)
{
    (void)context;
    if (console.has_bar) {
        const double now = clock_seconds();
        if (phase != console.phase) {
            console.phase = phase;
            console.phase_start = now;
        }
        if (now >= console.next_draw) {
            console.next_draw = now + REDRAW;
            draw(fraction, now);
        }
    }
    return !caught;
}

const fl_progress *console_progress(void)
{
    static const fl_progress progress = {report, NULL};
    return &progress;
}

void console_count(const char *title, int64_t done, int64_t total)
{
    if (total != console.total || done != console.done + 1) {
        console.first_done = 0;
    } else if (console.first_done == 0) {
        console.first_done = clock_seconds();
        console.done_by_then = done;
    }
    snprintf(console.title, sizeof console.title, "%s", title);
    console.done = done;
    console.total = total;
}

__attribute__((format(printf, 2, 0))) static void say(const char *prefix, const char *format,
                                                      va_list arguments)
{
    char line[LINE_SIZE];
    char printable[LINE_SIZE];
    vsnprintf(line, sizeof line, format, arguments);
    text_fit(line, LINE_SIZE, console.ascii, printable, sizeof printable);
    console_clear();
    fprintf(stderr, "%s%s\n", prefix, printable);
}

__attribute__((format(printf, 1, 2))) static void say_plainly(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
}

void console_notice(const char *format, ...)
{
    if (!console.quiet) {
        va_list arguments;
        va_start(arguments, format);
        say("note: ", format, arguments);
        va_end(arguments);
    }
}

void console_notices(const fl_notices *notices)
{
    for (int32_t i = 0; i < notices->count; i++) {
        console_notice("%s", notices->lines[i]);
    }
}

void console_error(const char *format, ...)
{
    /* So that the error follows the results where both go to one place. */
    fflush(stdout);
    va_list arguments;
    va_start(arguments, format);
    say("fairlink: ", format, arguments);
    va_end(arguments);
}

void console_failure(const fl_error *error)
{
    const char *line = error->message;
    do {
        /* A question keeps its offers on lines of their own. */
        const char *next = fl_error_asks(error) ? strstr(line, "\n  --") : NULL;
        const int length = next ? (int)(next - line) : (int)strlen(line);
        if (line == error->message) {
            console_error("%.*s", length, line);
        } else {
            say_plainly("%.*s", length, line);
        }
        line = next ? next + 1 : NULL;
    } while (line);
}

int console_finish(int status)
{
    console_clear();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        const int cause = errno;
        if (cause != EPIPE) {
            console_error("cannot write the results: %s", strerror(cause));
            status = EXIT_FAILURE;
        }
    }
    /* A shell stops a loop only if its child died of the signal. */
    if (caught) {
        stop_by_signal(caught);
    }
    return status;
}
