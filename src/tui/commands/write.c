/* Commands that write files. */
#include "frontend/report/report.h"
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

#include <errno.h>
#include <unistd.h>

static word unused_name(const explorer *e, const char *ending)
{
    const char *stem = basename(e->session.graph_path.text);
    stem = strcmp(stem, "-") == 0 || stem[0] == '.' ? "graph" : stem;
    const int length = (int)strcspn(stem, ".");
    word path;
    snprintf(path.text, sizeof path.text, "%.*s.%s", length, stem, ending);
    for (int copy = 2; copy < 1000 && access(path.text, F_OK) == 0; copy++) {
        snprintf(path.text, sizeof path.text, "%.*s-%d.%s", length, stem, copy, ending);
    }
    return path;
}

static fl_status target(const explorer *e, const char *arguments, default_finder *usual, word *path,
                        fl_error *error)
{
    if (*arguments) {
        return parse_file(arguments, path, error);
    }
    *path = usual(e, e->acting);
    return FL_OK;
}

static bool is_input(const fl_network *network, const snapshot *plan, const char *path)
{
    const fl_source *source = network ? fl_network_source(network) : NULL;
    const char *inputs[] = {source ? source->graph : NULL, source ? source->groups : NULL,
                            plan->candidates_path};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        if (fl_same_file(inputs[i], path)) {
            return true;
        }
    }
    return false;
}

/* Undo cannot bring a file back, so replacing one takes the same command twice in a row. `own` is
 * what this explorer last left there. An input is not asked about, as writing refuses it anyway. */
static fl_status confirm_replacing(explorer *e, const char *name, const char *path,
                                   const file_stamp *own, fl_error *error)
{
    const file_stamp found = stamp_of(path);
    const bool repeated = e->session.questioned_by && stamps_agree(&found, &e->session.questioned);
    e->session.questioned_by = NULL;
    if (e->scripted || e->headless || !found.exists || repeated || stamps_agree(&found, own) ||
        is_input(e->network, &e->plan, path)) {
        return FL_OK;
    }
    e->session.questioned = found;
    e->session.questioned_by = name;
    const phrase what =
        fl_same_file(e->session.plan_path.text, path)
            ? phrase_of("has been changed by something else since it was opened or saved here")
            : phrase_of("already exists: %s of %s",
                        fl_is_plan_file(path) ? "a plan or other YAML file" : "a file",
                        number_of(found.status.st_size, "byte").text);
    return FAIL(error, FL_INVALID, "%s %s; repeat the command to replace it, or give another name",
                path, what.text);
}

typedef struct {
    word path;
    file_stamp written;
} save_request;

static fl_status run_save(workspace *w, void *arguments, fl_error *error)
{
    save_request *asked = arguments;
    TRY(fl_plan_save(w->opened.plan, asked->path.text, error));
    asked->written = stamp_of(asked->path.text);
    return FL_OK;
}

static void saved(explorer *e, void *arguments)
{
    const save_request *asked = arguments;
    e->session.plan_path = asked->path;
    e->session.plan_stamp = asked->written;
    e->session.unsaved = false;
    e->session.saved_here = true;
    say(e, INK_GOOD, "Saved. `fairlink %s` resumes here.", word_quoted(asked->path.text).text);
}

word usual_plan_file(const explorer *e, const view *in)
{
    (void)in;
    return e->session.plan_path.text[0] ? e->session.plan_path : unused_name(e, "plan.yaml");
}

fl_status do_save(explorer *e, const char *arguments, fl_error *error)
{
    word path;
    TRY(target(e, arguments, usual_plan_file, &path, error));
    TRY(confirm_replacing(e, "save", path.text, &e->session.plan_stamp, error));
    return job_start(e, &(worker_job){run_save, .done = saved}, &(save_request){.path = path},
                     sizeof(save_request));
}

static fl_status export_plan(workspace *w, const export_request *asked, fl_error *error)
{
    return fl_plan_export(w->opened.plan, asked->path.text, error);
}

static fl_status export_decisions(workspace *w, const export_request *asked, fl_error *error)
{
    return fl_export_decisions(w->opened.plan, asked->path.text, error);
}

static fl_status export_hull(workspace *w, const export_request *asked, fl_error *error)
{
    fl_hull hull = {0};
    TRY(fl_plan_hull_showing(w->opened.plan, asked->highlighted, &hull, error));
    const fl_status status =
        fl_export_hull(w->opened.plan, &hull, asked->highlighted, asked->path.text, error);
    fl_hull_finish(&hull);
    return status;
}

static const exporter plan_exporter = {"added.csv", NULL, export_plan};
const exporter graph_exporter = {"graph.svg", "the picture", export_plan};
static const exporter decisions_exporter = {"decisions.csv", "the decisions", export_decisions};
const exporter hull_exporter = {"hull.svg", "the hull", export_hull};

static fl_status run_export(workspace *w, void *arguments, fl_error *error)
{
    const export_request *asked = arguments;
    return asked->by->write(w, asked, error);
}

static bool ends_in(const word *path, const char *extension)
{
    const char *dot = strrchr(path->text, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static void exported(explorer *e, void *arguments)
{
    const export_request *asked = arguments;
    const bool whole = ends_in(&asked->path, ".graphml") || ends_in(&asked->path, ".gml");
    const phrase edges = phrase_of("%s%s", whole ? "the graph with " : "",
                                   number_of(e->plan.edge_count, "new edge").text);
    e->session.output_stamp = stamp_of(asked->path.text);
    say(e, INK_GOOD, "Exported %s to %s", asked->by->what ? asked->by->what : edges.text,
        asked->path.text);
}

static fl_status start_export(explorer *e, const char *name, const exporter *by, const word *path,
                              fl_error *error)
{
    /* An export refuses a plan outright. */
    if (!fl_is_plan_file(path->text)) {
        TRY(confirm_replacing(e, name, path->text, &e->session.output_stamp, error));
    }
    const fl_candidate *chosen = highlighted(e, e->acting);
    export_request asked = {by, *path, chosen ? chosen->pair : (fl_pair){FL_NO_NODE, FL_NO_NODE},
                            view_state(e, e->acting), e->news_chance};
    return job_start(e, &(worker_job){run_export, .done = exported}, &asked, sizeof asked);
}

word usual_table_file(const explorer *e, const view *in)
{
    return unused_name(e, (in->table ? in->table : &decisions_exporter)->ending);
}

fl_status do_export_table(explorer *e, const char *arguments, fl_error *error)
{
    const exporter *own = e->acting->table;
    word path;
    TRY(target(e, arguments, usual_table_file, &path, error));
    return start_export(e, "export table", own ? own : &decisions_exporter, &path, error);
}

typedef struct {
    word path, plan_path;
    launch_options launch;
    report_request asked; /* its notices are the session's, which no command changes during a job */
} report_job;

static fl_status run_report(workspace *w, void *arguments, fl_error *error)
{
    report_job *job = arguments;
    job->launch.source.graph = job->plan_path.text;
    job->asked.path = job->path.text;
    job->asked.launch = &job->launch;
    job->asked.progress = w->progress;
    return report_write(w->opened.plan, &job->asked, error);
}

static void reported(explorer *e, void *arguments)
{
    const report_job *job = arguments;
    e->session.output_stamp = stamp_of(job->path.text);
    say(e, INK_GOOD, "Wrote the report to %s, with%s names. Open it in a browser.", job->path.text,
        job->asked.anonymous ? "out" : "");
}

static fl_status start_report(explorer *e, const char *name, const word *path, bool anonymous,
                              fl_error *error)
{
    const session_state *s = &e->session;
    const file_stamp now = stamp_of(s->plan_path.text);
    TRY(report_check_name(path->text, error));
    if (!anonymous && strcasestr(basename(path->text), "anonymous")) {
        return FAIL(error, FL_INVALID,
                    "that file would hold names; :report anonymous FILE leaves them out");
    }
    TRY(confirm_replacing(e, name, path->text, &s->output_stamp, error));
    const bool unsaved = s->unsaved || !now.exists || !stamps_agree(&now, &s->plan_stamp);
    report_job job = {*path,
                      usual_plan_file(e, e->acting),
                      unsaved || s->saved_here ? (launch_options){.defaults = e->options.defaults}
                                               : e->options,
                      {.anonymous = anonymous,
                       .news = {e->news_chance, FL_NO_NODE, 0},
                       .plan_notices = &s->plan_notices,
                       .from_plan = true,
                       .unsaved = unsaved}};
    return job_start(e, &(worker_job){run_report, .done = reported}, &job, sizeof job);
}

word usual_report_file(const explorer *e, const view *in)
{
    (void)in;
    return unused_name(e, "report.html");
}

word usual_anonymous_file(const explorer *e, const view *in)
{
    (void)in;
    return unused_name(e, "anonymous.html");
}

fl_status do_report(explorer *e, const char *arguments, fl_error *error)
{
    word path;
    TRY(target(e, arguments, usual_report_file, &path, error));
    return start_report(e, "report", &path, false, error);
}

fl_status do_anonymous_report(explorer *e, const char *arguments, fl_error *error)
{
    word path;
    TRY(target(e, arguments, usual_anonymous_file, &path, error));
    return start_report(e, "report anonymous", &path, true, error);
}

word usual_export_file(const explorer *e, const view *in)
{
    /* Scripts count on a bare `export` in Graph to give the edges. */
    const bool pictured = in->picture && !(e->scripted && in->picture == &graph_exporter);
    return unused_name(e, (pictured ? in->picture : &plan_exporter)->ending);
}

fl_status do_export(explorer *e, const char *arguments, fl_error *error)
{
    const exporter *picture = e->acting->picture ? e->acting->picture : &hull_exporter;
    word path;
    TRY(target(e, arguments, usual_export_file, &path, error));
    if (report_is_page(path.text)) {
        return start_report(e, "export", &path, false, error);
    }
    return start_export(e, "export", ends_in(&path, ".svg") ? picture : &plan_exporter, &path,
                        error);
}

fl_status check_not_pipe(const explorer *e, const char *path, fl_error *error)
{
    return !e->headless && S_ISFIFO(stamp_of(path).status.st_mode)
               ? FAIL(error, FL_INVALID, "%s is a pipe; give a file", path)
               : FL_OK;
}

fl_status do_screen(explorer *e, const char *arguments, fl_error *error)
{
    const word path = word_path(arguments);
    if (is_input(e->network, &e->plan, path.text) ||
        fl_same_file(e->session.plan_path.text, path.text) ||
        fl_same_file(e->script.path.text, path.text)) {
        return FAIL(error, FL_INVALID, "%s is an input; give another name", path.text);
    }
    const bool printed = strcmp(path.text, "-") == 0 || strcmp(path.text, "/dev/stdout") == 0;
    if (!printed && stamp_of(path.text).exists && fl_is_plan_file(path.text)) {
        return FAIL(error, FL_INVALID, "%s is a plan; give another name", path.text);
    }
    if (!printed) {
        TRY(check_not_pipe(e, path.text, error));
        TRY(confirm_replacing(e, "screen", path.text, &e->session.output_stamp, error));
    }
    FILE *out = printed ? stdout : fopen(path.text, "w");
    if (out) {
        draw_screen(e);
        frame_write(&e->screen, out);
        const bool failed = ferror(out);
        if ((printed ? fflush(out) : fclose(out)) == 0 && !failed) {
            e->session.output_stamp = stamp_of(path.text);
            return FL_OK;
        }
    }
    return FAIL(error, FL_IO, "cannot write %s: %s", path.text, strerror(errno));
}
