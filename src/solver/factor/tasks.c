#include "solver/factor/tasks.h"

#include "base/error.h"

#include <omp.h>
#include <stdatomic.h>

fl_status tasks_run(int32_t count, task_function *run, const void *context, task_terms terms,
                    fl_error *error)
{
    _Atomic fl_status status = FL_OK;
#pragma omp parallel for schedule(dynamic) if (terms.threaded)
    for (int32_t task = 0; task < count; task++) {
        const int thread = omp_get_thread_num();
        if (thread == 0 && status == FL_OK && (terms.threaded || task == 0)) {
            status = progress_report(terms.progress, terms.phase,
                                     terms.from + (terms.to - terms.from) * task / count, error);
        }
        if (status == FL_OK) {
            run(context, task, thread);
        }
    }
    return status;
}
