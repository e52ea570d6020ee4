/* Reporting a part of a phase, and sharing independent tasks among the threads meanwhile. */
#ifndef SOLVER_TASKS_H
#define SOLVER_TASKS_H

#include <fairlink/status.h>

/* Where some work reports, so that it can be cancelled. */
typedef struct {
    const fl_progress *progress;
    const char *phase;
    double from, to; /* its part of the phase */
} progress_span;

/* In both, the span's whole is 0 to 1. */
progress_span span_part(progress_span span, double from, double to);
fl_status span_report(progress_span span, double done, fl_error *error);

/* `thread` is below omp_get_max_threads(), and 0 unless `threaded`. */
typedef void task_function(const void *context, int32_t task, int thread);

/* Unless `threaded` the work is taken to be brief, and reports only once. */
fl_status tasks_run(int32_t count, task_function *run, const void *context, bool threaded,
                    progress_span span, fl_error *error);

#endif
