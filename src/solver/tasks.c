#include "solver/tasks.h"

#include "base/error.h"

#include <omp.h>
#include <stdatomic.h>

progress_span span_part(progress_span span, double from, double to)
{
    const double length = span.to - span.from;
    span.to = span.from + length * to;
    span.from += length * from;
    return span;
}

fl_status span_report(progress_span span, double done, fl_error *error)
{
    return progress_report(span.progress, span.phase, span_part(span, done, 1).from, error);
}

fl_status tasks_run(int32_t count, task_function *run, const void *context, bool threaded,
                    progress_span span, fl_error *error)
{
    _Atomic fl_status status = FL_OK;
#pragma omp parallel for schedule(dynamic) if (threaded)
    for (int32_t task = 0; task < count; task++) {
        const int thread = omp_get_thread_num();
        if (thread == 0 && status == FL_OK && (threaded || task == 0)) {
            status = span_report(span, (double)task / count, error);
        }
        if (status == FL_OK) {
            run(context, task, thread);
        }
    }
    return status;
}
