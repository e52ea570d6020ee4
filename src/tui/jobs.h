/* Work that a command hands to the worker: a change to the plan, or a file to read or write. */
#ifndef TUI_JOBS_H
#define TUI_JOBS_H

#include "app/launch.h"
#include "tui/snapshot.h"
#include "tui/words.h"

typedef struct explorer explorer;

/* The library's handles. They are the worker's, and the main thread's only while it is idle. */
typedef struct bench {
    const fl_progress *progress;
    launched opened;
    fl_autosave *autosave;
    fl_plan *branch; /* the comparison's run in hand */
    unsigned branch_serial;
    double branch_seconds;
} bench;

typedef enum {
    CHANGES_NOTHING,
    CHANGES_NOTES,
    CHANGES_PLAN,
    CHANGES_START, /* groups, sides or candidates, which comparisons start from */
} job_effect;

typedef struct job job;
struct job {
    /* On the worker, where `e` is only for what holds still meanwhile: see explorer.h. */
    fl_status (*run)(const explorer *e, bench *b, job *j, fl_error *error);
    void (*done)(explorer *e, job *j);                          /* may be NULL */
    bool (*failed)(explorer *e, job *j, const fl_error *error); /* true if it has dealt with it */
    job_effect effect;
    bool of_run;     /* a step that no key asked for */
    bool sets_aside; /* the autosave from before it stays, to be recovered */

    fl_decision_kind kind;
    fl_pair pair;
    int32_t number;
    fl_settings settings;
    const fl_grouping *grouping;
    word text, other;
    const char *broken_rule;

    /* What `done` does not take is released. */
    launched opened;
    fl_notices notices;
    snapshot after;
    fl_error error, autosave_error, snapshot_error;
};

/* The worker must be idle. */
fl_status job_start(explorer *e, const job *j);
void job_collect(explorer *e);

/* Lets go of the graph and plan. An autosave with unsaved decisions stays, to be recovered. */
void session_close(explorer *e);
bool session_keeps_autosave(const explorer *e);

void session_list_recoveries(explorer *e);

/* Opens the graph or plan that the command line names. */
void session_open_first(explorer *e);

/* Makes the plan for the graph that has been read. */
fl_status session_start(explorer *e, const fl_grouping *grouping);

void bench_drop_branch(bench *b);

#endif
