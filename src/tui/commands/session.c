/* Opening a graph or plan, recovering one, and letting go of it. */
#include "tui/commands/commands.h"

#include "base/notices.h"

#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

/* Whether the plan has decisions that its file does not: that may have been replaced or removed. */
static bool is_only_copy(const explorer *e)
{
    const session_state *s = &e->session;
    const file_stamp now = stamp_of(s->plan_path.text);
    return workspace_has_decisions(&e->work.space) &&
           (s->unsaved || (s->plan_path.text[0] && !stamps_agree(&now, &s->plan_stamp)));
}

safekeeping session_secure(explorer *e, fl_error *error)
{
    /* A script can be played again, unless it was cut short from outside or by want of memory. */
    const bool replayable =
        e->headless &&
        (e->fatal.status == FL_OK ? e->queue.quit_asked : e->fatal.status != FL_NO_MEMORY);
    if (replayable || !is_only_copy(e)) {
        return KEPT_ELSEWHERE;
    }
    /* Written again, as it may have been removed, and must be newer than the plan's file. */
    const bool written = workspace_autosave(&e->work.space, error) == FL_OK;
    e->session.autosave_failing =
        !written && (e->session.autosave_failing || !fl_autosave_path(e->work.space.autosave));
    return e->session.autosave_failing ? NOT_KEPT : KEPT_IN_AUTOSAVE;
}

void session_list_recoveries(explorer *e)
{
    e->session.recovery_count =
        fl_recovery_list(fl_network_main(e->network), e->session.recoveries, MAX_MENU_ITEMS);
}

void session_close(explorer *e, safekeeping kept)
{
    confirm_abandon(e);
    fl_autosave_destroy(e->work.space.autosave, kept != KEPT_ELSEWHERE);
    e->work.space.autosave = NULL;
    queries_forget(e);
    snapshot_finish(&e->plan);
    views_reset(e);
    launched_finish(&e->work.space.opened);
    fl_notices_finish(&e->session.notices);
    fl_notices_finish(&e->session.plan_notices);
    e->network = NULL;
    e->session.unsaved = e->session.autosave_failing = e->session.greeting = false;
    e->session.saved_here = false;
    e->session.recovery_count = 0;
    e->prompt.offers.count = 0;
    e->prompt.offers.next_node = FL_NO_NODE;
    e->session.approved = FL_AUTO;
}

/* What was typed meanwhile was meant for a plan that has not come. */
static bool opening_failed(explorer *e, const fl_error *error)
{
    queue_clear(&e->queue);
    e->leaving |= e->queue.quit_asked;
    if (error->status == FL_NO_MEMORY && e->network && !e->plan.network && !e->script.text) {
        menu_of_ways_to_fit(e, error->message);
        return true;
    }
    if (e->session.from_command_line && error->status != FL_CANCELLED) {
        e->fatal = *error;
        e->leaving = true;
        return true;
    }
    e->session.from_command_line = false;
    if (!e->plan.network) {
        session_close(e, KEPT_ELSEWHERE);
        menu_of_files(e);
    }
    return false;
}

typedef struct {
    const launch_options *options;
    const fl_grouping *grouping;
} start_request;

static fl_status run_start(workspace *w, void *arguments, fl_error *error)
{
    const start_request *asked = arguments;
    TRY(launch_plan(asked->options, asked->grouping, w->progress, &w->opened, error));
    return fl_network_notices(fl_plan_network(w->opened.plan), fl_plan_grouping(w->opened.plan),
                              &w->notices, error);
}

static void started(explorer *e, void *arguments)
{
    (void)arguments;
    notices_move(&e->session.notices, &e->work.space.notices);
    notices_move(&e->session.plan_notices, &e->work.space.opened.notices);
    session_list_recoveries(e);
    e->session.greeting = e->queue.count == 0 && !e->script.caption.text[0];
    e->session.from_command_line = e->session.unsaved = false;
}

fl_status session_start(explorer *e, const fl_grouping *grouping)
{
    e->session.start_grouping = grouping;
    e->options.hurried = !e->headless && !e->script.text && e->queue.count == 0;
    e->menu.title = NULL;
    return job_start(e, &(worker_job){run_start, started, opening_failed, .effect = CHANGES_START},
                     &(start_request){&e->options, grouping}, sizeof(start_request));
}

/* Which of the command line's flags a file is opened with. */
typedef enum { WITH_NO_FLAGS, WITH_READING_FLAGS, WITH_ALL_FLAGS } flag_use;

typedef struct {
    launch_options options;
    flag_use flags;
    files_to_open files;
    source_copy reading; /* in place of the flags', if it names a graph */
    bool may_ask, in_doubt;
    launched opened;
} open_request;

bool can_read_again(const fl_source *source)
{
    const char *const paths[] = {source->graph, source->groups};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct stat file;
        if (paths[i] && (strcmp(paths[i], "-") == 0 ||
                         (stat(paths[i], &file) == 0 && !S_ISREG(file.st_mode)))) {
            return false;
        }
    }
    return true;
}

static launch_options options_for(const open_request *asked)
{
    launch_options options = asked->options;
    if (asked->flags == WITH_NO_FLAGS) {
        options.source = (fl_source){0};
        options.candidates = NULL;
    }
    if (asked->flags != WITH_ALL_FLAGS) {
        options.group_by = options.advantaged = options.disadvantaged = NULL;
    }
    if (asked->reading.graph.text[0]) {
        options.source = source_of(&asked->reading);
    }
    options.source.graph = asked->files.graph.text;
    options.source.groups =
        asked->files.groups.text[0] ? asked->files.groups.text : options.source.groups;
    return options;
}

static fl_status run_read(workspace *w, void *arguments, fl_error *error)
{
    open_request *asked = arguments;
    const launch_options options = options_for(asked);
    const fl_status status = launch_read(&options, w->progress, &asked->opened, error);
    asked->in_doubt = status == FL_INVALID && fl_error_asks(error) && asked->may_ask &&
                      can_read_again(&options.source) && !fl_is_plan_file(asked->files.graph.text);
    /* Communities are slow to find, and then kept. Other failures are told on choosing them. */
    const fl_grouping *grouping = NULL;
    if (status == FL_OK &&
        fl_network_group_by(launch_counted(&options, &asked->opened), options.group_by, w->progress,
                            &grouping, error) == FL_CANCELLED) {
        return FL_CANCELLED;
    }
    return asked->in_doubt ? FL_OK : status;
}

static void release_read(void *arguments)
{
    launched_finish(&((open_request *)arguments)->opened);
}

/* What was typed meanwhile was meant for a plan that has not come. */
static void ask_how_to_read(explorer *e, const open_request *asked)
{
    const launch_options options = options_for(asked);
    source_copy_from(&e->session.doubted, &options.source);
    e->session.in_doubt = true;
    e->session.from_command_line = false;
    queue_clear(&e->queue);
    e->leaving |= e->queue.quit_asked;
    fl_error error;
    if (perform(e, "import", &error) != FL_OK) {
        complain(e, false, &error);
    }
}

static void adopt_reading(explorer *e, const source_copy *reading)
{
    e->session.reading = *reading;
    e->options.source = source_of(&e->session.reading);
}

static void was_read(explorer *e, void *arguments)
{
    open_request *asked = arguments;
    if (asked->in_doubt) {
        ask_how_to_read(e, asked);
        return;
    }
    fl_error error;
    const safekeeping kept = session_secure(e, &error);
    if (kept == NOT_KEPT && e->plan.done > 0 && !e->headless) {
        say(e, INK_BAD, "Opening that would lose this plan, as autosave failed: %s. %s saves it.",
            error.message, KEY_FOR(e, "save"));
        queue_clear(&e->queue);
        script_finish(&e->script);
        e->queue.quit_asked = false;
        return;
    }
    if (kept == KEPT_IN_AUTOSAVE) {
        say(e, INK_TEXT, "The plan for %s was not saved; opening it again offers to recover it.",
            basename(e->session.graph_path.text));
    }
    session_close(e, kept);
    e->options = options_for(asked);
    if (asked->reading.graph.text[0]) {
        adopt_reading(e, &asked->reading);
    }
    e->session.graph_path = asked->files.graph;
    e->session.groups_path = asked->files.groups;
    e->options.source.graph = e->session.graph_path.text;
    e->options.source.groups =
        asked->files.groups.text[0] ? e->session.groups_path.text : e->options.source.groups;
    e->session.plan_path = asked->opened.plan ? asked->files.graph : (word){""};
    e->session.plan_stamp = stamp_of(e->session.plan_path.text);
    e->work.space.opened = asked->opened;
    asked->opened = (launched){0};
    e->network = launch_counted(&e->options, &e->work.space.opened);
    const fl_grouping *grouping = NULL;
    const char *group_by =
        asked->files.group_by.text[0] ? asked->files.group_by.text : e->options.group_by;
    if (e->work.space.opened.plan ||
        fl_network_choose_grouping(e->network, group_by, &grouping, &error) == FL_OK) {
        session_start(e, grouping);
    } else if (!e->options.group_by) {
        queue_clear(&e->queue);
        e->leaving |= e->queue.quit_asked;
        menu_of_columns(e);
    } else if (!opening_failed(e, &error)) {
        complain(e, e->scripted, &error);
    }
}

static fl_status open_files(explorer *e, files_to_open files, flag_use flags,
                            const source_copy *reading)
{
    e->menu.title = NULL;
    e->session.opening = files.graph;
    open_request asked = {e->options, flags, files, .may_ask = !e->script.text};
    if (reading) {
        asked.reading = *reading;
    }
    return job_start(e, &(worker_job){run_read, was_read, opening_failed, .release = release_read},
                     &asked, sizeof asked);
}

static fl_status run_reread(workspace *w, void *arguments, fl_error *error)
{
    open_request *asked = arguments;
    launched *anew = &asked->opened;
    const fl_source source = source_of(&asked->reading);
    TRY(fl_read_network(&source, w->progress, &anew->network, error));
    return fl_plan_carry_over(w->opened.plan, anew->network, w->progress, &anew->plan,
                              &anew->notices, error);
}

/* The plan is already made, and holds all that the command line's flags said. */
static fl_status run_resume(workspace *w, void *arguments, fl_error *error)
{
    (void)arguments;
    return fl_network_notices(fl_plan_network(w->opened.plan), fl_plan_grouping(w->opened.plan),
                              &w->notices, error);
}

static void resumed(explorer *e, void *arguments)
{
    started(e, arguments);
    e->session.unsaved = true;
}

static void was_reread(explorer *e, void *arguments)
{
    open_request *asked = arguments;
    /* Its autosave stays only if some decision no longer applies. */
    fl_error error = {0};
    const bool all_apply = fl_plan_dormant_count(asked->opened.plan) <=
                           fl_plan_dormant_count(e->work.space.opened.plan);
    session_close(e, all_apply ? KEPT_ELSEWHERE : session_secure(e, &error));
    adopt_reading(e, &asked->reading);
    e->work.space.opened = asked->opened;
    asked->opened = (launched){0};
    e->network = fl_plan_network(e->work.space.opened.plan);
    job_start(e, &(worker_job){run_resume, resumed, opening_failed, .effect = CHANGES_START},
              &error, sizeof error);
}

fl_status session_reopen(explorer *e, const source_copy *source, bool keep_plan)
{
    if (!keep_plan || !e->plan.network) {
        const bool first = !e->session.graph_path.text[0] || keep_plan;
        return open_files(e, (files_to_open){.graph = source->graph, .groups = source->groups},
                          first ? WITH_ALL_FLAGS : WITH_READING_FLAGS, source);
    }
    open_request asked = {.reading = *source};
    return job_start(e, &(worker_job){run_reread, was_reread, .release = release_read}, &asked,
                     sizeof asked);
}

void session_open_first(explorer *e)
{
    e->prompt.offers.next_node = FL_NO_NODE;
    if (!e->options.source.graph) {
        menu_of_files(e);
        return;
    }
    word graph;
    snprintf(graph.text, sizeof graph.text, "%s", e->options.source.graph);
    e->session.from_command_line = true;
    open_files(e, (files_to_open){.graph = graph}, WITH_ALL_FLAGS, NULL);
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
    TRY(parse_file(arguments, &graph, error));
    if (access(graph.text, F_OK) != 0) {
        const word taken = word_take(&arguments);
        TRY(parse_file(taken.text, &graph, error));
        const char *rest = arguments;
        arguments = strcmp(word_take(&rest).text, "--groups") == 0 ? rest : arguments;
        if (*arguments) {
            TRY(parse_file(arguments, &groups, error));
        }
    }
    files_to_open files = {.graph = graph, .groups = groups};
    const bool sample = (e->scripted || access(graph.text, F_OK) != 0) && !groups.text[0] &&
                        find_sample(graph.text, &files);
    look_beside_script(e, &files.graph);
    look_beside_script(e, &files.groups);
    if (e->plan.network) {
        lead_to_view(e, e->views.home);
    }
    e->session.from_command_line = false;
    const bool first = !e->session.graph_path.text[0] && !sample;
    const bool again = fl_same_file(e->session.graph_path.text, files.graph.text);
    return open_files(e, files,
                      first ? WITH_ALL_FLAGS : (again ? WITH_READING_FLAGS : WITH_NO_FLAGS), NULL);
}

static fl_status run_recovery(workspace *w, void *arguments, fl_error *error)
{
    fl_plan *recovered = NULL;
    TRY(fl_recovery_open(arguments, w->opened.network, w->progress, &recovered, &w->notices,
                         error));
    fl_plan_destroy(w->opened.plan);
    w->opened.plan = recovered;
    return FL_OK;
}

static void recovered(explorer *e, void *arguments)
{
    const fl_recovery *taken = arguments;
    const bool whole = e->plan.decision_count == taken->decisions + taken->undone;
    if (!e->session.autosave_failing && whole) {
        fl_recovery_discard(taken);
    }
    notices_move(&e->session.plan_notices, &e->work.space.notices);
    session_list_recoveries(e);
    e->session.greeting = e->session.plan_notices.count > 0;
    views_reset(e);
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
    for (int32_t i = 0; i < e->session.recovery_count; i++) {
        menu_add(&e->menu, recovery_age(&e->session.recoveries[i]).text,
                 recovery_contents(&e->session.recoveries[i]).text, false, "recover %d", i + 1);
    }
}

fl_status do_recover(explorer *e, const char *arguments, fl_error *error)
{
    /* A number means what it meant in the list that was shown. */
    if (!*arguments) {
        session_list_recoveries(e);
    }
    if (e->session.recovery_count == 0) {
        return FAIL(error, FL_INVALID, "this graph has no unsaved plan to recover");
    }
    const bool replacing = is_only_copy(e);
    if (replacing && e->plan.done > 0 &&
        (e->scripted ? e->session.unsaved : session_secure(e, error) == NOT_KEPT)) {
        return FAIL(error, FL_INVALID, "that would replace this plan; save it or undo it first");
    }
    int32_t number = 1;
    if (*arguments) {
        TRY(parse_integer(arguments, 1, e->session.recovery_count, &number, error));
    } else if (!e->scripted && (e->session.recovery_count > 1 || replacing)) {
        menu_of_recoveries(e, replacing);
        return FL_OK;
    }
    const worker_job job = {run_recovery, recovered, .effect = CHANGES_START,
                            .sets_aside = replacing && !e->scripted};
    return job_start(e, &job, &e->session.recoveries[number - 1], sizeof(fl_recovery));
}

fl_status do_quit(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    e->leaving = e->queue.quit_asked = true;
    return FL_OK;
}
