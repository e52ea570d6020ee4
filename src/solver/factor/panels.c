#include "solver/factor/panels.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/tasks.h"

#include <omp.h>

static const double WORK_BETWEEN_REPORTS = 5e6;

static int32_t panel_of(const panel_set *panels, fl_node place)
{
    const int32_t steps = panels->factor->sparse.steps;
    return place < steps ? place / PANEL : panels->sparse + (place - steps) / PANEL;
}

panel_span panel_places(const panel_set *panels, int32_t panel)
{
    const int32_t steps = panels->factor->sparse.steps;
    const bool sparse = panel < panels->sparse;
    const fl_node first = sparse ? panel * PANEL : steps + (panel - panels->sparse) * PANEL;
    return (panel_span){first, MIN(first + PANEL, sparse ? steps : steps + panels->factor->core)};
}

/* Counts each panel's visits two places on in `start`; or once those are summed, lists them. */
static void find_visits(panel_set *panels)
{
    const elimination *sparse = &panels->factor->sparse;
    for (int32_t j = 0; j < sparse->steps; j++) {
        int32_t last = -1;
        for (int64_t e = sparse->start[j]; e < sparse->start[j + 1]; e++) {
            const int32_t panel = panel_of(panels, sparse->neighbour[e]);
            if (panel != last && panels->visits) {
                panels->visits[panels->start[panel + 1]++] =
                    (panel_visit){j, (int32_t)(e - sparse->start[j])};
            } else if (panel != last) {
                panels->start[panel + 2]++;
            }
            last = panel;
        }
    }
}

fl_status panels_init(panel_set *panels, factorisation *factor, fl_error *error)
{
    const int32_t steps = factor->sparse.steps;
    *panels = (panel_set){.factor = factor,
                          .sparse = (steps + PANEL - 1) / PANEL,
                          .threaded = worth_threads((size_t)factor->core * (size_t)factor->core)};
    panels->count = panels->sparse + (factor->core + PANEL - 1) / PANEL;
    const size_t threads = panels->threaded ? (size_t)omp_get_max_threads() : 1;
    panels->start = NEW_ZEROED(int64_t, panels->count + 2);
    panels->rows = NEW_ZEROED(panel_row, (size_t)steps + threads * (size_t)factor->core);
    if (!panels->start || !panels->rows) {
        return OUT_OF_MEMORY(error);
    }
    find_visits(panels);
    for (int32_t panel = 0; panel < panels->count; panel++) {
        panels->start[panel + 2] += panels->start[panel + 1];
    }
    panels->visits = NEW_ARRAY(panel_visit, panels->start[panels->count + 1]);
    if (!panels->visits) {
        return OUT_OF_MEMORY(error);
    }
    find_visits(panels);
    return FL_OK;
}

void panels_finish(panel_set *panels)
{
    free(panels->start);
    free(panels->visits);
    free(panels->rows);
}

typedef struct {
    const panel_set *panels;
    panel_function *run;
    void *context;
} panel_job;

static void run_in_core(const void *context, int32_t task, int thread)
{
    const panel_job *job = context;
    const panel_set *panels = job->panels;
    job->run(panels, panels->sparse + task,
             panels->rows + (size_t)thread * (size_t)panels->factor->core, job->context);
}

static double panel_work(const panel_set *panels, int32_t panel)
{
    const int64_t *start = panels->factor->sparse.start;
    double work = 0;
    for (int64_t v = panels->start[panel]; v < panels->start[panel + 1]; v++) {
        const panel_visit visit = panels->visits[v];
        work += 20 + (double)(start[visit.step + 1] - start[visit.step] - visit.offset);
    }
    return work;
}

/* Reports progress by the panels' work, which is far from even. */
static fl_status run_sparse(const panel_job *job, bool backwards, progress_span span,
                            fl_error *error)
{
    const panel_set *panels = job->panels;
    double total = 0;
    for (int32_t panel = 0; panel < panels->sparse; panel++) {
        total += panel_work(panels, panel);
    }
    double done = 0;
    double reported = 0;
    for (int32_t turn = 0; turn < panels->sparse; turn++) {
        const int32_t panel = backwards ? panels->sparse - 1 - turn : turn;
        job->run(panels, panel, panels->rows, job->context);
        done += panel_work(panels, panel);
        if (done - reported > WORK_BETWEEN_REPORTS) {
            reported = done;
            TRY(span_report(span, done / total, error));
        }
    }
    return FL_OK;
}

fl_status panels_run(const panel_set *panels, bool backwards, panel_function *run, void *context,
                     const char *phase, const fl_progress *progress, fl_error *error)
{
    const panel_job job = {panels, run, context};
    for (int half = 0; half < 2; half++) {
        const progress_span span = {progress, phase, 0.5 * half, 0.5 * (half + 1)};
        TRY(half == backwards ? run_sparse(&job, backwards, span, error)
                              : tasks_run(panels->count - panels->sparse, run_in_core, &job,
                                          panels->threaded, span, error));
    }
    return FL_OK;
}
