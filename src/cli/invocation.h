/* What the commands that read a graph share: opening it, and delivering the results. */
#ifndef CLI_INVOCATION_H
#define CLI_INVOCATION_H

#include "cli/request.h"
#include "cli/run.h"

typedef struct {
    const request *asked;
    launched opened;
    fl_notices notices; /* what reading merged, guessed or left out */
    run own;            /* on opened.plan */
    bool only_measures; /* the plan's edges were given, and not searched for */

    fl_census census; /* as loaded */
    fl_loss loss;     /* if the plan takes anything away */

    double p_within_chance; /* 0 unless U at the start was found to be within chance */

    bool inspected;
    fl_hull hull;
    double correlation;

    bool has_hearing; /* at the start of a comparison */
    fl_news news;
    fl_shares hearing;

    bool has_uptake;
    fl_uptake uptake;
} invocation;

/* Opens the graph or plan, and prints its notices. Then calls `work`, and reports its failure. */
int invocation_run(const request *asked, fl_status (*work)(invocation *task, fl_error *error));

/* Fails when k is more than the graph has room for, or a target has no gap. */
fl_status invocation_check_budget(const invocation *task, fl_error *error);

/* Serves --add. */
fl_status invocation_add_edges(invocation *task, fl_error *error);

/* Before any edge is added: serves --inspect and --hull-svg. */
fl_status invocation_inspect(invocation *task, fl_error *error);

/* After the edges are added: serves --accept-rate, --save, --export and --svg, then prints the plan
 * in the format asked for. A failure does not hold up the rest. */
fl_status invocation_deliver(invocation *task, fl_error *error);

/* For work that goes on after a failure: the latest is kept, and the one before it printed. */
void invocation_keep_failure(fl_status status, const fl_error *cause, fl_error *kept);

/* The same for writing a file, with a notice if that went well. */
void invocation_note_written(fl_status status, const char *what, const char *path,
                             const fl_error *cause, fl_error *kept);

/* The part of invocation_deliver() that serves --save, --export and --svg. */
void invocation_write_files(const invocation *task, fl_error *kept);

#endif
