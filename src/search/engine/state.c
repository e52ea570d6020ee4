#include "search/engine/state.h"

#include "base/error.h"
#include "base/memory.h"

enum { TRANSPOSE_TILE = 64 };

void set_class(block_task *task, size_t lane, const node_classes *classes, size_t c,
               const double *x)
{
    for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
        const fl_node u = classes->members[i];
        task->block[(size_t)u * task->lanes + lane] = x ? x[u] : 1;
    }
}

fl_status solve_into(block_task *task, double *const *rows)
{
    const int32_t count = task->count;
    TRY(solver_apply(task));
    for (size_t tile = 0; tile < task->nodes; tile += TRANSPOSE_TILE) {
        const size_t end = MIN(tile + TRANSPOSE_TILE, task->nodes);
        for (int32_t l = 0; l < count; l++) {
            for (size_t v = tile; v < end; v++) {
                rows[l][v] = task->block[v * task->lanes + l];
            }
        }
    }
    return FL_OK;
}

typedef struct {
    const node_classes *classes;
    const double *x;
    double *out;
} class_job;

static fl_status solve_class_block(void *context, block_task *task)
{
    const class_job *job = context;
    double *rows[MAX_LANES] = {0};
    for (int32_t l = 0; l < task->count; l++) {
        const size_t c = (size_t)task->first + (size_t)l;
        set_class(task, (size_t)l, job->classes, c, job->x);
        rows[l] = job->out + c * task->nodes;
    }
    return solve_into(task, rows);
}

fl_status state_solve_classes(const search_state *state, const double *x, double *out,
                              fl_error *error)
{
    return solver_run(state->solves, state->classes.count, solve_class_block,
                      &(class_job){&state->classes, x, out}, NULL, error);
}
