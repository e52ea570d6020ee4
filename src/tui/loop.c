#include "tui/loop.h"

#include "base/error.h"
#include "tui/keyboard/keyboard.h"
#include "tui/schedule.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/terminal.h"
#include "tui/widgets/widgets.h"

#include <math.h>
#include <poll.h>
#include <signal.h>

static const double frame_seconds = 1.0 / 60;
static const double progress_seconds = 0.1;

/* A frame waits for work that has just begun, so that a quick step shows no state in between: this
 * long for what the view is about, and less for its details. Between two pairs that no key asked
 * for it waits longer. */
static const double patience_seconds = 0.03;
static const double detail_patience_seconds = 0.008;
static const double run_patience_seconds = 0.4;

typedef struct {
    bool pressed;
    double drawn_at;
    double stale_since; /* infinite while the screen is up to date */
} pacing;

static void fit_terminal(explorer *e)
{
    int width = 0;
    int height = 0;
    if (!terminal_measure(&width, &height) || !frame_resize(&e->screen, width, height)) {
        error_describe(&e->fatal, FL_NO_MEMORY, "out of memory for the screen");
        e->leaving = true;
    }
}

/* Returns a signal that ends the program, or 0. */
static int take_signals(explorer *e, bool *changed)
{
    bool resized = false;
    for (int number; (number = signals_next()) != 0; resized = true) {
        if (number == SIGTSTP) {
            terminal_suspend();
        } else if (number != SIGWINCH && number != SIGCONT) {
            return number;
        }
    }
    if (resized) {
        fit_terminal(e);
    }
    *changed |= resized;
    return 0;
}

/* Returns when it should next be called. */
static double draw_when_due(explorer *e, pacing *pace, bool changed)
{
    const double now = clock_seconds();
    const bool busy = e->work.busy_since > 0;
    const bool between_steps =
        (e->run.active || e->confirming.untold) && !pace->pressed && !fresh(e, &search_query);
    const bool lacks_only_details = decisions_settled(e) && settled(e, cursor_needs(e, e->view));
    const double patience = lacks_only_details ? detail_patience_seconds : patience_seconds;
    pace->stale_since = changed ? fmin(pace->stale_since, now) : pace->stale_since;
    const double for_change =
        fmax(fmax(pace->stale_since, busy ? e->work.busy_since + patience : 0),
             pace->drawn_at + (e->run.active ? 2 : 1) * frame_seconds);
    const double for_progress = fmax(pace->drawn_at, e->work.busy_since) + progress_seconds;
    double due = busy ? fmin(for_change, for_progress) : for_change;
    if (between_steps && busy) {
        due = fmax(due, e->work.busy_since + run_patience_seconds);
    }
    if (now < due) {
        return due;
    }
    e->screen.pixels = !e->options.no_pixels && !e->screen.ascii && terminal_has_pixels();
    draw_screen(e);
    terminal_show(&e->screen);
    *pace = (pacing){false, now, INFINITY};
    return busy ? now + progress_seconds : INFINITY;
}

/* False if the terminal has gone. */
static bool sleep_until(const explorer *e, double time)
{
    struct pollfd sources[] = {{signals_descriptor(), POLLIN, 0},
                               {e->headless ? -1 : terminal_descriptor(), POLLIN, 0}};
    const double wait = fmin(ceil(1000 * fmax(time - clock_seconds(), 0)), 1e9);
    poll(sources, 2, isinf(time) ? -1 : (int)wait);
    return !(sources[1].revents & (POLLHUP | POLLERR | POLLNVAL));
}

int loop_run(explorer *e)
{
    pacing pace = {false, 0, INFINITY};
    double timer = 0;
    if (!e->headless) {
        fit_terminal(e);
    }
    while (!e->leaving) {
        bool changed = clock_seconds() >= timer;
        const int ending = take_signals(e, &changed);
        if (ending) {
            return ending;
        }
        changed |= schedule_collect(e);
        for (keypress pressed; !e->headless && !e->leaving && terminal_read(&pressed);) {
            e->confirming.last_key_at = clock_seconds();
            route_key(e, pressed);
            schedule_advance(e);
            changed = pace.pressed = true;
        }
        timer = completion_continue(e) ? 0 : INFINITY;
        timer = fmin(timer, schedule_advance(e));
        if (e->leaving) {
            break;
        }
        if (!sleep_until(e, e->headless ? timer : fmin(timer, draw_when_due(e, &pace, changed)))) {
            return SIGHUP;
        }
    }
    return 0;
}
