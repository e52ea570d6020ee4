/* Commands that write files. */
#include "tui/actions.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/explorer.h"
#include "tui/wording.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void default_file(const explorer *e, action_function *writer, char *path, size_t size)
{
    const bool saving = writer == do_save;
    if (saving && e->plan_path.text[0]) {
        snprintf(path, size, "%s", e->plan_path.text);
        return;
    }
    const char *stem = basename(e->graph_path.text);
    stem = strcmp(stem, "-") == 0 || stem[0] == '.' ? "graph" : stem;
    const view_id id = e->prompt.open ? e->view : e->acting;
    const char *ending = saving ? "plan.yaml"
                         : writer == do_export_table
                             ? (id == VIEW_NODES ? "nodes.csv" : "decisions.csv")
                         : id == VIEW_HULL    ? "hull.svg"
                         : id == VIEW_COMPARE ? "compare.svg"
                                              : "added.csv";
    const int length = (int)strcspn(stem, ".");
    snprintf(path, size, "%.*s.%s", length, stem, ending);
    for (int copy = 2; copy < 1000 && access(path, F_OK) == 0; copy++) {
        snprintf(path, size, "%.*s-%d.%s", length, stem, copy, ending);
    }
}

static fl_status target(const explorer *e, const char *arguments, action_function *writer,
                        word *path, fl_error *error)
{
    if (*arguments) {
        return words_file(arguments, path, error);
    }
    default_file(e, writer, path->text, sizeof path->text);
    return FL_OK;
}

static bool is_input(const explorer *e, const char *path)
{
    const fl_source *source = e->network ? fl_network_source(e->network) : NULL;
    const char *inputs[] = {source ? source->graph : NULL, source ? source->groups : NULL,
                            e->plan.candidates_path};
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
    const bool repeated = e->questioned_by && stamps_agree(&found, &e->questioned);
    e->questioned_by = NULL;
    if (e->scripted || e->headless || !found.exists || repeated || stamps_agree(&found, own) ||
        is_input(e, path)) {
        return FL_OK;
    }
    e->questioned = found;
    e->questioned_by = name;
    const phrase what =
        fl_same_file(e->plan_path.text, path)
            ? phrase_of("has been changed by something else since it was opened or saved here")
            : phrase_of("already exists: %s of %s",
                        fl_is_plan_file(path) ? "a plan or other YAML file" : "a file",
                        number_of(found.status.st_size, "byte").text);
    return FAIL(error, FL_INVALID, "%s %s; repeat the command to replace it, or give another name",
                path, what.text);
}

static fl_status run_save(const explorer *e, bench *b, job *j, fl_error *error)
{
    (void)e;
    return fl_plan_save(b->opened.plan, j->text.text, error);
}

static void saved(explorer *e, job *j)
{
    e->plan_path = j->text;
    e->plan_stamp = stamp_of(j->text.text);
    e->unsaved = false;
    say(e, INK_GOOD, "Saved. `fairlink %s` resumes here.", word_quoted(j->text.text).text);
}

fl_status do_save(explorer *e, const char *arguments, fl_error *error)
{
    job j = {.run = run_save, .done = saved};
    TRY(target(e, arguments, do_save, &j.text, error));
    TRY(confirm_replacing(e, "save", j.text.text, &e->plan_stamp, error));
    return job_start(e, &j);
}

static fl_status export_plan(const explorer *e, bench *b, job *j, fl_error *error)
{
    if (!is_input(e, j->text.text) &&
        fl_plan_check_export(b->opened.plan, j->text.text, error) != FL_OK) {
        return FAIL(error, FL_INVALID, "%s. In Hull and Compare, .svg gives the picture",
                    error->message);
    }
    return fl_plan_export(b->opened.plan, j->text.text, error);
}

static fl_status export_nodes(const explorer *e, bench *b, job *j, fl_error *error)
{
    (void)e;
    return fl_export_nodes(b->opened.plan, j->text.text, error);
}

static fl_status export_decisions(const explorer *e, bench *b, job *j, fl_error *error)
{
    (void)e;
    return fl_export_decisions(b->opened.plan, j->text.text, error);
}

static fl_status export_hull(const explorer *e, bench *b, job *j, fl_error *error)
{
    (void)e;
    fl_hull hull = {0};
    TRY(fl_plan_hull(b->opened.plan, &hull, error));
    const fl_status status = fl_export_hull(b->opened.plan, &hull, j->pair, j->text.text, error);
    fl_hull_finish(&hull);
    return status;
}

static fl_status export_plots(const explorer *e, bench *b, job *j, fl_error *error)
{
    const comparison *c = &e->compared;
    size_t points = (size_t)e->plan.edge_count + 1;
    for (int i = 0; i < c->count; i++) {
        points += (size_t)c->runs[i].plan.edge_count + 1;
    }
    double *values = NEW_ARRAY(double, 2 * points);
    if (!values) {
        return OUT_OF_MEMORY(error);
    }
    fl_series series[MAX_RUNS + 1];
    int32_t count = 0;
    double *R = values;
    for (int i = 0; i <= c->count; i++) {
        const snapshot *run = i < c->count ? &c->runs[i].plan : &e->plan;
        if (run->edge_count > 0) {
            series[count++] = (fl_series){i < c->count ? c->runs[i].label : "your plan",
                                          run->edge_count + 1, R, R + points};
        }
        for (int32_t step = 0; run->edge_count > 0 && step <= run->edge_count; step++, R++) {
            R[0] = snapshot_after(run, step)->R;
            R[points] = snapshot_after(run, step)->U;
        }
    }
    const fl_status status =
        count > 0 ? fl_export_plots(b->opened.plan, series, count, j->text.text, error)
                  : FAIL(error, FL_INVALID, "no run has a step to plot yet");
    free(values);
    return status;
}

static void exported(explorer *e, job *j)
{
    const char *extension = strrchr(j->text.text, '.');
    const bool whole =
        extension && (strcasecmp(extension, ".graphml") == 0 || strcasecmp(extension, ".gml") == 0);
    const phrase edges = phrase_of("%s%s", whole ? "the graph with " : "",
                                   number_of(e->plan.edge_count, "new edge").text);
    const char *what = j->run == export_hull        ? "the hull"
                       : j->run == export_plots     ? "the plots"
                       : j->run == export_nodes     ? "every node"
                       : j->run == export_decisions ? "the decisions"
                                                    : edges.text;
    e->output_stamp = stamp_of(j->text.text);
    say(e, INK_GOOD, "Exported %s to %s", what, j->text.text);
}

static fl_status start_export(explorer *e, const char *name, const job *j, fl_error *error)
{
    /* An export refuses a plan outright. */
    if (!fl_is_plan_file(j->text.text)) {
        TRY(confirm_replacing(e, name, j->text.text, &e->output_stamp, error));
    }
    return job_start(e, j);
}

fl_status do_export_table(explorer *e, const char *arguments, fl_error *error)
{
    job j = {.run = e->acting == VIEW_NODES ? export_nodes : export_decisions, .done = exported};
    TRY(target(e, arguments, do_export_table, &j.text, error));
    return start_export(e, "export table", &j, error);
}

fl_status do_export(explorer *e, const char *arguments, fl_error *error)
{
    job j = {.run = export_plan, .done = exported, .pair = {FL_NO_NODE, FL_NO_NODE}};
    TRY(target(e, arguments, do_export, &j.text, error));
    const char *extension = strrchr(j.text.text, '.');
    if (extension && strcasecmp(extension, ".svg") == 0) {
        const fl_candidate *chosen = highlighted(e, e->acting);
        j.pair = chosen ? chosen->pair : j.pair;
        j.run = e->acting == VIEW_COMPARE ? export_plots : export_hull;
    }
    return start_export(e, "export", &j, error);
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
    if (is_input(e, path.text) || fl_same_file(e->plan_path.text, path.text) ||
        fl_same_file(e->script.path.text, path.text)) {
        return FAIL(error, FL_INVALID, "%s is an input; give another name", path.text);
    }
    const bool printed = strcmp(path.text, "-") == 0 || strcmp(path.text, "/dev/stdout") == 0;
    if (!printed && stamp_of(path.text).exists && fl_is_plan_file(path.text)) {
        return FAIL(error, FL_INVALID, "%s is a plan; give another name", path.text);
    }
    if (!printed) {
        TRY(check_not_pipe(e, path.text, error));
        TRY(confirm_replacing(e, "screen", path.text, &e->output_stamp, error));
    }
    FILE *out = printed ? stdout : fopen(path.text, "w");
    if (out) {
        draw_screen(e);
        frame_write(&e->screen, out);
        const bool failed = ferror(out);
        if ((printed ? fflush(out) : fclose(out)) == 0 && !failed) {
            e->output_stamp = stamp_of(path.text);
            return FL_OK;
        }
    }
    return FAIL(error, FL_IO, "cannot write %s: %s", path.text, strerror(errno));
}
