/* Opening a graph or plan, recovering one, and letting go of it. */
#include "tui/actions.h"

#include "base/error.h"
#include "base/notices.h"
#include "tui/explorer.h"
#include "tui/wording.h"

#include <libgen.h>
#include <string.h>
#include <unistd.h>

static void reset_views(explorer *e)
{
    memset(e->rows, 0, sizeof e->rows);
    e->focus = FOCUS_SUGGESTED;
    e->picked = e->hull_node = e->graph_node = FL_NO_NODE;
    e->second_end = e->sort_reversed = e->shaded = e->running = e->halted = false;
    e->sort = BY_NOW;
    e->zoom = ZOOM_TO_FIT;
    e->filter[0] = '\0';
}

bool session_keeps_autosave(const explorer *e)
{
    /* A script can be played again, unless it was cut short from outside or by want of memory. */
    const bool replayable =
        e->headless && (e->fatal.status == FL_OK ? e->quit_asked : e->fatal.status != FL_NO_MEMORY);
    return e->unsaved && e->bench.autosave && !replayable;
}

void session_list_recoveries(explorer *e)
{
    e->recovery_count = fl_recovery_list(e->network, e->recoveries, MAX_MENU_ITEMS);
}

void session_close(explorer *e)
{
    fl_autosave_destroy(e->bench.autosave, session_keeps_autosave(e));
    e->bench.autosave = NULL;
    queries_forget(e);
    comparison_finish(&e->compared);
    bench_drop_branch(&e->bench);
    snapshot_finish(&e->plan);
    launched_finish(&e->bench.opened);
    fl_notices_finish(&e->notices);
    fl_notices_finish(&e->plan_notices);
    e->network = NULL;
    e->unsaved = e->autosave_failing = e->greeting = false;
    e->recovery_count = 0;
    e->prompt.offers.count = 0;
    e->prompt.offers.next_node = FL_NO_NODE;
    e->approved = FL_AUTO;
    reset_views(e);
}

/* What was typed meanwhile was meant for a plan that has not come. */
static bool opening_failed(explorer *e, job *j, const fl_error *error)
{
    (void)j;
    e->queue_count = 0;
    e->leaving |= e->quit_asked;
    if (error->status == FL_NO_MEMORY && e->network && !e->plan.network && !e->script.text) {
        menu_of_ways_to_fit(e, error->message);
        return true;
    }
    if (e->from_command_line && error->status != FL_CANCELLED) {
        e->fatal = *error;
        e->leaving = true;
        return true;
    }
    e->from_command_line = false;
    if (!e->plan.network) {
        session_close(e);
        menu_of_files(e);
    }
    return false;
}

static fl_status run_start(const explorer *e, bench *b, job *j, fl_error *error)
{
    TRY(launch_plan(&e->options, j->grouping, b->progress, &b->opened, error));
    return fl_network_notices(b->opened.network, fl_plan_grouping(b->opened.plan), &j->notices,
                              error);
}

static void started(explorer *e, job *j)
{
    notices_move(&e->notices, &j->notices);
    notices_move(&e->plan_notices, &e->bench.opened.notices);
    fl_error error;
    comparison_choose(&e->compared, &e->plan, "methods", false, &error);
    session_list_recoveries(e);
    e->greeting = e->queue_count == 0 && !e->script.caption.text[0];
    e->from_command_line = e->unsaved = false;
    e->rows[VIEW_HISTORY] = e->plan.done;
}

fl_status session_start(explorer *e, const fl_grouping *grouping)
{
    e->start_grouping = grouping;
    e->menu.title = NULL;
    return job_start(
        e, &(job){run_start, started, opening_failed, CHANGES_START, .grouping = grouping});
}

/* Which of the command line's flags a file is opened with. */
typedef enum { WITH_NO_FLAGS, WITH_READING_FLAGS, WITH_ALL_FLAGS } flag_use;

static launch_options options_for(const explorer *e, const job *j)
{
    launch_options options = e->options;
    if (j->number == WITH_NO_FLAGS) {
        options.source = (fl_source){0};
        options.candidates = NULL;
    }
    if (j->number != WITH_ALL_FLAGS) {
        options.group_by = options.advantaged = options.disadvantaged = NULL;
    }
    options.source.graph = j->text.text;
    options.source.groups = j->other.text[0] ? j->other.text : options.source.groups;
    return options;
}

static fl_status run_read(const explorer *e, bench *b, job *j, fl_error *error)
{
    const launch_options options = options_for(e, j);
    return launch_read(&options, b->progress, &j->opened, error);
}

static void was_read(explorer *e, job *j)
{
    if (session_keeps_autosave(e)) {
        say(e, INK_TEXT, "The plan for %s was not saved; opening it again offers to recover it.",
            e->graph_path.text);
    }
    session_close(e);
    e->options = options_for(e, j);
    e->graph_path = j->text;
    e->groups_path = j->other;
    e->options.source.graph = e->graph_path.text;
    e->options.source.groups = j->other.text[0] ? e->groups_path.text : e->options.source.groups;
    e->plan_path = j->opened.plan ? j->text : (word){""};
    e->plan_stamp = stamp_of(e->plan_path.text);
    e->bench.opened = j->opened;
    j->opened = (launched){0};
    e->network = e->bench.opened.network;
    const fl_grouping *grouping = NULL;
    fl_error error;
    if (e->bench.opened.plan ||
        fl_network_choose_grouping(e->network, e->options.group_by, &grouping, &error) == FL_OK) {
        session_start(e, grouping);
    } else if (!e->options.group_by) {
        e->queue_count = 0;
        e->leaving |= e->quit_asked;
        menu_of_columns(e);
    } else if (!opening_failed(e, j, &error)) {
        complain(e, e->scripted, &error);
    }
}

static fl_status open_files(explorer *e, word graph, word groups, flag_use flags)
{
    e->menu.title = NULL;
    e->opening = graph;
    return job_start(e, &(job){run_read, was_read, opening_failed, .number = (int32_t)flags,
                               .text = graph, .other = groups});
}

void session_open_first(explorer *e)
{
    reset_views(e);
    e->prompt.offers.next_node = FL_NO_NODE;
    if (!e->options.source.graph) {
        menu_of_files(e);
        return;
    }
    word graph;
    snprintf(graph.text, sizeof graph.text, "%s", e->options.source.graph);
    e->from_command_line = true;
    open_files(e, graph, (word){""}, WITH_ALL_FLAGS);
}

/* A script's files may stand beside it. */
static void look_beside_script(const explorer *e, word *path)
{
    word folder = e->script.path;
    word beside;
    snprintf(beside.text, sizeof beside.text, "%s/%s", dirname(folder.text), path->text);
    if (e->scripted && path->text[0] && access(beside.text, F_OK) == 0) {
        *path = beside;
    }
}

fl_status do_open(explorer *e, const char *arguments, fl_error *error)
{
    word graph;
    word groups = {""};
    TRY(words_file(arguments, &graph, error));
    if (access(graph.text, F_OK) != 0) {
        const word taken = word_take(&arguments);
        TRY(words_file(taken.text, &graph, error));
        const char *rest = arguments;
        arguments = strcmp(word_take(&rest).text, "--groups") == 0 ? rest : arguments;
        if (*arguments) {
            TRY(words_file(arguments, &groups, error));
        }
    }
    const word name = graph;
    const bool sample = (e->scripted || access(graph.text, F_OK) != 0) && !groups.text[0] &&
                        find_sample(name.text, &graph, &groups);
    look_beside_script(e, &graph);
    look_beside_script(e, &groups);
    if (e->plan.network) {
        lead_to_view(e, VIEW_SUGGEST);
    }
    e->from_command_line = false;
    const bool first = !e->graph_path.text[0] && !sample;
    const bool again = fl_same_file(e->graph_path.text, graph.text);
    return open_files(e, graph, groups,
                      first ? WITH_ALL_FLAGS : (again ? WITH_READING_FLAGS : WITH_NO_FLAGS));
}

static fl_status run_recovery(const explorer *e, bench *b, job *j, fl_error *error)
{
    fl_plan *recovered = NULL;
    TRY(fl_recovery_open(&e->recoveries[j->number], b->opened.network, b->progress, &recovered,
                         &j->notices, error));
    bench_drop_branch(b);
    fl_plan_destroy(b->opened.plan);
    b->opened.plan = recovered;
    return FL_OK;
}

static void recovered(explorer *e, job *j)
{
    const fl_recovery *taken = &e->recoveries[j->number];
    const bool whole = e->plan.decision_count == taken->decisions + taken->undone;
    if (j->autosave_error.status == FL_OK && whole) {
        fl_recovery_discard(taken);
    }
    notices_move(&e->plan_notices, &j->notices);
    session_list_recoveries(e);
    e->greeting = e->plan_notices.count > 0;
    reset_views(e);
    e->rows[VIEW_HISTORY] = e->plan.done;
    say(e, INK_GOOD, "Recovered %s, with %s. Undo reaches all the way back.",
        number_of(e->plan.done, "decision").text, number_of(e->plan.edge_count, "edge").text);
    if (e->plan.done < e->plan.decision_count) {
        say(e, INK_GOOD, "Recovered %s, and %d undone. History (%s) shows them all.",
            number_of(e->plan.done, "decision").text, e->plan.decision_count - e->plan.done,
            KEY_FOR(e, "view history"));
    }
}

static void menu_of_recoveries(explorer *e, bool replacing)
{
    menu_open(&e->menu, "Recover",
              replacing ? "The plan that you have now is then kept here in its turn."
                        : "This graph's unsaved plans, newest first. The others are kept.");
    for (int32_t i = 0; i < e->recovery_count; i++) {
        menu_add(&e->menu, recovery_age(&e->recoveries[i]).text,
                 recovery_contents(&e->recoveries[i]).text, false, "recover %d", i + 1);
    }
}

fl_status do_recover(explorer *e, const char *arguments, fl_error *error)
{
    /* A number means what it meant in the list that was shown. */
    if (!*arguments) {
        session_list_recoveries(e);
    }
    if (e->recovery_count == 0) {
        return FAIL(error, FL_INVALID, "this graph has no unsaved plan to recover");
    }
    const bool replacing = e->unsaved && e->plan.decision_count > 0;
    if (replacing && e->plan.done > 0 && (e->scripted || e->autosave_failing)) {
        return FAIL(error, FL_INVALID, "that would replace this plan; save it or undo it first");
    }
    int32_t number = 1;
    if (*arguments) {
        TRY(words_integer(arguments, 1, e->recovery_count, &number, error));
    } else if (!e->scripted && (e->recovery_count > 1 || replacing)) {
        menu_of_recoveries(e, replacing);
        return FL_OK;
    }
    return job_start(e, &(job){run_recovery, recovered, .effect = CHANGES_START,
                               .sets_aside = replacing && !e->scripted, .number = number - 1});
}

fl_status do_quit(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    e->leaving = e->quit_asked = true;
    return FL_OK;
}
