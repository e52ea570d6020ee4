/* Work that a command hands to the worker: a change to the plan, or a file to read or write. */
#ifndef TUI_JOB_H
#define TUI_JOB_H

#include "tui/work/workspace.h"

typedef struct explorer explorer;

typedef enum {
    CHANGES_NOTHING,
    CHANGES_NOTES,
    CHANGES_PLAN,
    CHANGES_START, /* groups, sides or candidates, or the plan as a whole */
} job_effect;

typedef fl_status job_function(workspace *w, void *arguments, fl_error *error);

/* A job has a type of its own for its arguments, in which `run` may leave results for `done`. */
typedef struct {
    job_function *run;                                  /* on the worker */
    void (*done)(explorer *e, void *arguments);         /* this and the next two may be NULL */
    bool (*failed)(explorer *e, const fl_error *error); /* true if it has dealt with the failure */
    void (*release)(void *arguments);                   /* however the job ends */
    job_effect effect;
    bool of_run;     /* a step that no key asked for */
    bool unasked;    /* it changes nothing that the user would save */
    bool sets_aside; /* the autosave from before it stays, to be recovered */
    bool adds_decision, sets_method;
} worker_job;

typedef struct {
    worker_job is;
    void *arguments;
    bool scripted;
    snapshot after;
    fl_error error, autosave_error, snapshot_error;
} running_job;

/* Copies the arguments. The worker must be idle. A failure is told later, so this gives FL_OK. */
fl_status job_start(explorer *e, const worker_job *job, void *arguments, size_t size);
void job_collect(explorer *e);

#endif
