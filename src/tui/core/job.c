#include "tui/core/explorer.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static void do_job(void *context)
{
    work_in_hand *work = context;
    workspace *w = &work->space;
    running_job *j = &work->job;
    if (j->is.sets_aside && !fl_autosave_path(w->autosave)) {
        workspace_autosave(w, &j->error); /* it has been removed */
    }
    j->error.status = j->is.run(w, j->arguments, &j->error);
    if (j->error.status == FL_OK && j->is.effect != CHANGES_NOTHING) {
        if (j->is.sets_aside) {
            fl_autosave_destroy(w->autosave, true);
            w->autosave = NULL;
        }
        j->autosave_error.status = workspace_autosave(w, &j->autosave_error);
        j->snapshot_error.status = snapshot_take(w->opened.plan, &j->after, &j->snapshot_error);
    }
}

static void fail(explorer *e, const worker_job *job, const fl_error *error)
{
    e->run.active = false;
    if (!job->failed || !job->failed(e, error)) {
        complain(e, e->scripted, error);
    }
}

fl_status job_start(explorer *e, const worker_job *job, void *arguments, size_t size)
{
    void *copy = e->leaving ? NULL : malloc(size);
    if (copy) {
        e->work.job = (running_job){*job, memcpy(copy, arguments, size), .scripted = e->scripted};
        e->work.task = TASK_JOB;
        worker_submit(&e->work.worker, do_job, &e->work);
        return FL_OK;
    }
    if (job->release) {
        job->release(arguments);
    }
    if (!e->leaving) {
        fl_error error;
        error_describe(&error, FL_NO_MEMORY, "out of memory");
        fail(e, job, &error);
    }
    return FL_OK;
}

static void take_change(explorer *e, running_job *j)
{
    const int32_t done_before = e->plan.done;
    const bool other_start = e->plan.network && !snapshots_start_alike(&e->plan, &j->after);
    idle_before_change(e);
    snapshot_finish(&e->plan);
    e->plan = j->after;
    e->network = e->plan.network;
    j->after = (snapshot){0};
    if (j->is.effect == CHANGES_NOTES) {
        return;
    }
    e->queries.version++;
    e->queries.halted = false;
    e->focus.row = 0;
    if (other_start) {
        j->is.effect = CHANGES_START;
        views_reset(e); /* their cursors may be on people who no longer count */
    }
    if (j->is.effect == CHANGES_START) {
        queries_forget(e);
    }
    idle_after_change(e, &j->is, done_before);
    views_follow(e, &j->is, done_before);
    if (e->menu.title && e->menu.live) {
        e->menu.live->refill(e);
    }
}

static void conclude(explorer *e, running_job *j)
{
    session_state *s = &e->session;
    if (j->error.status != FL_OK) {
        fail(e, &j->is, &j->error);
        return;
    }
    const bool changed = j->is.effect != CHANGES_NOTHING;
    const bool newly_failing = j->autosave_error.status != FL_OK && !s->autosave_failing;
    if (changed) {
        /* A lesson's decisions can be had again by playing it. */
        s->unsaved |= !j->is.unasked && !(j->scripted && e->script.captions > 0);
        s->autosave_failing = j->autosave_error.status != FL_OK;
    }
    if (j->snapshot_error.status != FL_OK) {
        e->fatal = j->snapshot_error;
        e->leaving = true;
        return;
    }
    if (changed) {
        take_change(e, j);
    }
    if (j->is.done) {
        j->is.done(e, j->arguments);
    }
    if (newly_failing) {
        say(e, INK_WARNING, "Autosave failed: %s. The plan is still here; %s saves it elsewhere.",
            j->autosave_error.message, KEY_FOR(e, "save"));
    }
}

void job_collect(explorer *e)
{
    /* A copy, since it may start the next job. */
    running_job finished = e->work.job;
    e->scripted = finished.scripted;
    e->acting = e->view;
    conclude(e, &finished);
    if (finished.is.release) {
        finished.is.release(finished.arguments);
    }
    free(finished.arguments);
    snapshot_finish(&finished.after);
    if (e->work.task == TASK_NONE) {
        fl_notices_finish(&e->work.space.notices);
    }
}
