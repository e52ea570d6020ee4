/* Sharing independent tasks among the threads, with progress and a chance to cancel. */
#ifndef SOLVER_FACTOR_TASKS_H
#define SOLVER_FACTOR_TASKS_H

#include <fairlink/status.h>

typedef struct {
    const fl_progress *progress;
    const char *phase;
    double from, to; /* the tasks' part of the phase */
    bool threaded;
} task_terms;

/* The stretch from `from` to `to` of these terms, whose whole is 0 to 1. */
static inline task_terms task_part(task_terms terms, double from, double to)
{
    const double length = terms.to - terms.from;
    terms.to = terms.from + length * to;
    terms.from += length * from;
    return terms;
}

/* `thread` is below omp_get_max_threads(). */
typedef void task_function(const void *context, int32_t task, int thread);

fl_status tasks_run(int32_t count, task_function *run, const void *context, task_terms terms,
                    fl_error *error);

#endif
