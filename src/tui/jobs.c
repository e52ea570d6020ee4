#include "tui/explorer.h"

#include "base/error.h"

static fl_status autosave(bench *b, fl_error *error)
{
    if (!b->autosave && fl_plan_decision_count(b->opened.plan) == 0) {
        return FL_OK;
    }
    if (!b->autosave) {
        TRY(fl_autosave_create(b->opened.network, &b->autosave, error));
    }
    return fl_autosave_write(b->autosave, b->opened.plan, error);
}

static void do_job(void *context)
{
    explorer *e = context;
    job *j = &e->job;
    j->error.status = j->run(e, &e->bench, j, &j->error);
    if (j->error.status == FL_OK && j->effect != CHANGES_NOTHING) {
        if (j->sets_aside) {
            fl_autosave_destroy(e->bench.autosave, true);
            e->bench.autosave = NULL;
        }
        j->autosave_error.status = autosave(&e->bench, &j->autosave_error);
        j->snapshot_error.status =
            snapshot_take(e->bench.opened.plan, &j->after, &j->snapshot_error);
    }
}

fl_status job_start(explorer *e, const job *j)
{
    if (e->leaving) {
        return FL_OK;
    }
    e->job = *j;
    e->job_scripted = e->scripted;
    e->task = TASK_JOB;
    worker_submit(&e->worker, do_job, e);
    return FL_OK;
}

static void take_change(explorer *e, job *j)
{
    const bool decided = j->after.done != e->plan.done;
    const bool browsing =
        j->of_run && e->view == VIEW_HISTORY && e->rows[VIEW_HISTORY] < e->plan.done;
    snapshot_finish(&e->plan);
    e->plan = j->after;
    j->after = (snapshot){0};
    if (j->effect == CHANGES_NOTES) {
        return;
    }
    e->version++;
    e->halted = false;
    e->rows[VIEW_SUGGEST] = e->rows[VIEW_HULL] = 0;
    if (decided && !browsing) {
        e->rows[VIEW_HISTORY] = e->plan.done;
    }
    if (j->effect == CHANGES_START) {
        queries_forget(e);
    }
    comparison_follow(&e->compared, &e->plan, j->effect == CHANGES_START);
}

static void report_autosave(explorer *e, const fl_error *error)
{
    if (error->status != FL_OK && !e->autosave_failing) {
        say(e, INK_WARNING, "Autosave failed: %s. The plan is still here; %s saves it elsewhere.",
            error->message, KEY_FOR(e, "save"));
    }
    e->autosave_failing = error->status != FL_OK;
}

static void conclude(explorer *e, job *j)
{
    if (j->error.status != FL_OK) {
        e->running = false;
        if (!j->failed || !j->failed(e, j, &j->error)) {
            complain(e, e->job_scripted, &j->error);
        }
        return;
    }
    const bool changed = j->effect != CHANGES_NOTHING;
    e->unsaved |=
        changed && !(e->job_scripted && e->script.captions > 0); /* a lesson is no one's work */
    if (j->snapshot_error.status != FL_OK) {
        e->autosave_failing = j->autosave_error.status != FL_OK;
        e->fatal = j->snapshot_error;
        e->leaving = true;
        return;
    }
    if (changed) {
        take_change(e, j);
    }
    if (j->done) {
        j->done(e, j);
    }
    if (changed) {
        report_autosave(e, &j->autosave_error);
    }
}

void job_collect(explorer *e)
{
    /* A copy, since it may start the next job. */
    job finished = e->job;
    e->scripted = e->job_scripted;
    e->acting = e->view;
    conclude(e, &finished);
    launched_finish(&finished.opened);
    fl_notices_finish(&finished.notices);
    snapshot_finish(&finished.after);
}
