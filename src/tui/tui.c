#include "tui/tui.h"

#include "base/error.h"
#include "base/memory.h"
#include "frontend/printout.h"
#include "frontend/text.h"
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

/* A question keeps its offers on lines of their own. */
static void tell_failure(const launch_options *options, const fl_error *error)
{
    fl_error copy = *error;
    fputs("fairlink: ", stderr);
    for (char *line = copy.message, *next = NULL; line; line = next ? next + 1 : NULL) {
        next = fl_error_asks(error) ? strstr(line, "\n  --") : NULL;
        if (next) {
            *next = '\0';
        }
        text_write(stderr, line, options->ascii);
        fputc('\n', stderr);
    }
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
    TRY(query_register(e, &runners_query, error));
    TRY(views_init(e, all_views, error));
    TRY(query_register(e, &method_query, error));
    TRY(query_register(e, &ahead_query, error));
    TRY(query_register(e, &narrow_query, error));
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

/* Lists what the table of edges leaves out, and tries one more place for the whole plan. */
static void tell_of_loss(const explorer *e, const fl_error *why)
{
    const fl_plan *plan = e->work.space.opened.plan;
    tell(&e->options, "this plan is not saved, and autosave failed: ", why->message);
    for (int32_t i = 0; i < fl_plan_done(plan); i++) {
        const fl_decision *decision = fl_plan_decision(plan, i);
        if (e->plan.network &&
            ((rules_out(decision) && fl_plan_stands(plan, i)) || decision->note)) {
            tell(&e->options, "  ", decision_phrase(&e->plan, decision).text);
        }
        if (decision->note) {
            tell(&e->options, "    note: ", decision->note);
        }
    }
    const char *folder = getenv("TMPDIR");
    word path;
    snprintf(path.text, sizeof path.text, "%s/fairlink-XXXXXX.yaml",
             folder && *folder ? folder : P_tmpdir);
    const int made = mkstemps(path.text, (int)strlen(".yaml"));
    fl_error error;
    if (made >= 0 && close(made) == 0 && fl_plan_save(plan, path.text, &error) == FL_OK) {
        tell(&e->options, "a temporary copy of the plan is saved in ", path.text);
    } else if (made >= 0) {
        unlink(path.text);
    }
}

/* What stays on the terminal, or in the pipe, so that nothing decided is lost. */
static int take_leave(const explorer *e, safekeeping kept, const fl_error *why_not)
{
    const fl_plan *plan = e->work.space.opened.plan;

    int status = EXIT_SUCCESS;
    fl_loss loss;
    if (plan && plan_takes_away(plan) && fl_plan_loss(plan, &loss, NULL) == FL_OK) {
        printout_loss(stdout, plan, &loss, e->screen.ascii);
        fputc('\n', stdout);
        fl_loss_finish(&loss);
    }
    if (plan && fl_plan_edge_count(plan) > 0) {
        printout_edges(stdout, plan, e->screen.ascii);
        fputc('\n', stdout);
    }
    if (plan && plan_has_changes(plan)) {
        printout_figures(stdout, plan, e->screen.ascii);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        status = errno == EPIPE ? EXIT_SUCCESS : EXIT_FAILURE;
        if (errno != EPIPE) {
            tell(&e->options, "cannot write the edges: ", strerror(errno));
        }
    }
    if (e->fatal.status != FL_OK) {
        tell_failure(&e->options, &e->fatal);
        status = EXIT_FAILURE;
    }
    if (kept == NOT_KEPT) {
        tell_of_loss(e, why_not);
    } else if (kept == KEPT_IN_AUTOSAVE && e->fatal.status != FL_OK) {
        tell(&e->options, "the plan is saved in ", fl_autosave_path(e->work.space.autosave));
    } else if (kept == KEPT_IN_AUTOSAVE) {
        if (!e->session.unsaved) {
            tell(&e->options, "this plan is no longer in ", e->session.plan_path.text);
        }
        tell(&e->options, "opening this graph again offers to recover this unsaved plan", "");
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
    e->work.space.twin.cancelled = true;
    if (!worker_stop(&e->work.worker)) {
        tell(&e->options, "", "the work in hand would not stop; any decisions are autosaved");
        _exit(ending ? 128 + ending : EXIT_FAILURE);
    }
    schedule_collect(e);
    fl_error why_not;
    const safekeeping kept = session_secure(e, &why_not);
    const int status = take_leave(e, kept, &why_not);
    session_close(e, kept);
    if (ending) {
        signals_obey(ending);
    }
    return status;
}

int tui_run(const launch_options *options)
{

    explorer *e = calloc(1, sizeof *e);
    if (!e) {
        tell(options, "", "out of memory");
        return EXIT_FAILURE;
    }
    e->options = *options;
    fl_error error;
    int status = EXIT_FAILURE;
    if (prepare(e, &error) == FL_OK) {
        e->script.launch = options;
        status = explore(e);
    } else {
        tell(options, "", error.message);
    }
    queue_clear(&e->queue);
    views_finish(e);
    queries_finish(e);
    script_finish(&e->script);
    frame_finish(&e->screen);
    free(e);
    return status;
}
