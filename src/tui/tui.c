#include "tui/tui.h"

#include "app/report.h"
#include "app/text.h"
#include "base/error.h"
#include "base/memory.h"
#include "tui/commands/commands.h"
#include "tui/loop.h"
#include "tui/schedule.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/terminal.h"
#include "tui/views/list.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static void tell(const launch_options *options, const char *lead, const char *text)
{
    fprintf(stderr, "fairlink: %s", lead);
    text_write(stderr, text, options->ascii);
    fputc('\n', stderr);
}

static int side_from(const char *variable, int usual)
{
    const char *text = getenv(variable);
    int32_t side = usual;
    fl_error error;
    return text && parse_integer(text, 1, MAX_SIDE, &side, &error) == FL_OK ? side : usual;
}

static fl_status choose_screen(explorer *e, fl_error *error)
{
    const launch_options *options = &e->options;
    const bool piped = options->source.graph && strcmp(options->source.graph, "-") == 0;
    if (piped && isatty(STDIN_FILENO)) {
        return FAIL(error, FL_INVALID, "`-` reads the graph from a pipe, and there is none");
    }
    if (piped && options->script && strcmp(options->script, "-") == 0) {
        return FAIL(error, FL_INVALID, "the graph and the script cannot both be standard input");
    }
    if (options->script) {
        TRY(script_load(&e->script, &e->actions, options->script, error));
    }
    /* A script that quits is played on a terminal only if it has captions for someone to read. */
    e->headless = e->script.quits && !(e->script.captions > 0 && isatty(STDOUT_FILENO));
    if (!e->headless && !terminal_present(piped)) {
        return FAIL(error, FL_INVALID,
                    "the explorer needs a terminal; `fairlink suggest GRAPH` prints edges without "
                    "one, and so does a --script that ends in `quit`");
    }
    e->screen.ascii = options->ascii || (!e->headless && terminal_wants_ascii());
    e->screen.braille = e->look.braille && !e->screen.ascii;
    return frame_resize(&e->screen, side_from("COLUMNS", 80), side_from("LINES", 24))
               ? FL_OK
               : OUT_OF_MEMORY(error);
}

static fl_status prepare(explorer *e, fl_error *error)
{
    const document_value setting = e->options.theme_setting;
    const fl_status themed = theme_load(e->options.theme, &e->look, error);
    TRY(setting.text && setting.text == e->options.theme ? document_blame(setting, themed, error)
                                                         : themed);
    TRY(action_table_init(&e->actions, common_actions, all_views, error));
    TRY(query_register(e, &search_query, error));
    TRY(query_register(e, &partners_query, error));
    TRY(query_register(e, &preview_query, error));
    TRY(views_init(e, all_views, error));
    TRY(keymap_init(&e->keys, &e->actions, e->options.keys, error));
    TRY(choose_screen(e, error));
    TRY(signals_start(!e->headless, error));
    if (!e->headless) {
        TRY(terminal_open(e->options.mouse, error));
        terminal_use_theme(&e->look);
    }
    e->work.space = (workspace){&e->work.worker.progress, .shown = &e->plan};
    const fl_status status = worker_start(&e->work.worker, e->options.threads, error);
    if (status != FL_OK && !e->headless) {
        terminal_close();
    }
    return status;
}

/* What stays on the terminal, or in the pipe, so that nothing decided is lost. */
static int take_leave(const explorer *e)
{
    const fl_plan *plan = e->work.space.opened.plan;
    const char *autosave = e->work.space.autosave ? fl_autosave_path(e->work.space.autosave) : NULL;
    int status = EXIT_SUCCESS;
    if (plan && fl_plan_edge_count(plan) > 0) {
        report_edges(stdout, plan, e->screen.ascii);
        fputc('\n', stdout);
        report_figures(stdout, plan, e->screen.ascii);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        status = errno == EPIPE ? EXIT_SUCCESS : EXIT_FAILURE;
        if (errno != EPIPE) {
            tell(&e->options, "cannot write the edges: ", strerror(errno));
        }
    }
    if (e->fatal.status != FL_OK) {
        tell(&e->options, "", e->fatal.message);
        status = EXIT_FAILURE;
    }
    if (session_keeps_autosave(e) && autosave && !e->session.autosave_failing) {
        const bool failed = e->fatal.status != FL_OK;
        tell(&e->options,
             failed ? "the plan is saved in "
                    : "opening this graph again offers to recover this unsaved plan",
             failed ? autosave : "");
    }
    return status;
}

static int explore(explorer *e)
{
    session_open_first(e);
    const int ending = loop_run(e);
    e->leaving = true;
    if (!e->headless) {
        terminal_close();
    }
    if (!worker_stop(&e->work.worker)) {
        tell(&e->options, "", "the work in hand would not stop; any decisions are autosaved");
        _exit(ending ? 128 + ending : EXIT_FAILURE);
    }
    schedule_collect(e);
    const int status = take_leave(e);
    session_close(e);
    if (ending) {
        signals_obey(ending);
    }
    return status;
}

int tui_run(const launch_options *options)
{
    /* Not zeroed by hand, so that its long queue costs no memory until it is used. */
    explorer *e = calloc(1, sizeof *e);
    if (!e) {
        tell(options, "", "out of memory");
        return EXIT_FAILURE;
    }
    e->options = *options;
    fl_error error;
    int status = EXIT_FAILURE;
    if (prepare(e, &error) == FL_OK) {
        status = explore(e);
    } else {
        tell(options, "", error.message);
    }
    views_finish(e);
    queries_finish(e);
    script_finish(&e->script);
    frame_finish(&e->screen);
    free(e);
    return status;
}
