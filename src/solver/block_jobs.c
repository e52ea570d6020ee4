/* Many solves, a block at a time, and shared among threads. */
#include "base/error.h"
#include "base/memory.h"
#include "solver/solver_state.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <string.h>

enum { THREADED_NODES = 10000 };

static const double BLOCK_TOLERANCE = 1e-5;
static const double ROUGH_TOLERANCE = 1e-3;

static const double THREADED_SECONDS = 2e-3;
static const double WORKSPACE_BYTES = 1e9;

/* A larger iterative solve shares out each pass, and so needs only one workspace. */
static const double SHARED_BLOCK_SECONDS = 0.15;
static const double SHARED_BLOCK_BYTES = 1e8;

/* A few vectors go into narrow blocks, which are quicker, and two of which can run at once. */
static int32_t lanes_for(const solver *self, int32_t count)
{
    const bool shared = MAX_LANES * self->vector_seconds > THREADED_SECONDS;
    return self->direct && count <= (shared ? MAX_LANES : NARROW_LANES) ? NARROW_LANES
                                                                        : solver_lanes(self);
}

void solver_set_units(block_task *task, const fl_node *nodes)
{
    for (size_t l = 0; l < (size_t)task->count; l++) {
        task->block[(size_t)nodes[l] * task->lanes + l] = 1;
    }
}

void solver_set_pairs(block_task *task, const fl_pair *pairs)
{
    for (size_t l = 0; l < (size_t)task->count; l++) {
        task->block[(size_t)pairs[l].u * task->lanes + l] = 1;
        task->block[(size_t)pairs[l].v * task->lanes + l] = -1;
    }
}

fl_status solver_report(block_task *task)
{
    return task->owner->iterative ? span_report(task->span, 0, task->error) : FL_OK;
}

bool solver_threads_inside(const block_task *task)
{
    return task->owner->iterative && task->nodes > THREADED_NODES && !omp_in_parallel();
}

/* The eigenvector of a bottleneck is about 1/sqrt(n) of a right-hand side, and must not be missed:
 * the whole residual is at most this share of it. */
static const double MODE_SHARE = 0.1;

static double block_tolerance(const solver *self, double loosest)
{
    return self->iterative ? fmin(loosest, MODE_SHARE / sqrt(iterative_core_nodes(self->iterative)))
                           : 0;
}

static fl_status apply_to_task(block_task *task, double loosest)
{
    const solve_terms terms = {block_tolerance(task->owner, loosest), task->span};
    TRY(solver_report(task));
    TRY(solver_apply_block(task->owner, task->block, task->lanes, task->scratch, terms,
                           task->error));
    task->span.from = task->span.to;
    return solver_report(task);
}

fl_status solver_apply(block_task *task)
{
    return apply_to_task(task, BLOCK_TOLERANCE);
}

fl_status solver_apply_roughly(block_task *task)
{
    return apply_to_task(task, ROUGH_TOLERANCE);
}

fl_status solver_sample(block_task *task, sample_choice choice)
{
    const solve_terms terms = {block_tolerance(task->owner, BLOCK_TOLERANCE), task->span};
    return iterative_sample(task->owner->iterative, choice, task->block, task->scratch, terms,
                            task->error);
}

const double *solver_known_diagonal(const solver *self)
{
    return iterative_known(self->iterative);
}

typedef struct {
    solver *owner;
    block_job *job;
    void *context;
    const char *phase;
    int32_t count, blocks;
    size_t room; /* in the workspace, for each thread */
    atomic_int next;
    _Atomic fl_status status;
    fl_error *error;
} block_queue;

static bool has_not_failed(void *queue, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    return ((const block_queue *)queue)->status == FL_OK;
}

/* Only the calling thread reports. The others stop once any has failed. */
static void run_blocks(block_queue *queue, int thread)
{
    solver *self = queue->owner;
    const size_t nodes = (size_t)self->matrix.graph.nodes;
    const int32_t lanes = lanes_for(self, queue->count);
    const fl_progress silent = {has_not_failed, queue};
    const fl_progress *progress = thread == 0 ? self->progress : &silent;
    const double share = 1.0 / queue->blocks;
    double *own = self->workspace + queue->room * (size_t)thread;
    fl_error error;
    for (int32_t b = queue->next++; b < queue->blocks && queue->status == FL_OK;
         b = queue->next++) {
        block_task task = {.owner = self,
                           .nodes = nodes,
                           .lanes = (size_t)lanes,
                           .first = b * lanes,
                           .count = MIN(lanes, queue->count - b * lanes),
                           .block = own,
                           .scratch = own + nodes * (size_t)lanes,
                           .span = queue->phase ? (progress_span){progress, queue->phase, b * share,
                                                                  (b + 1) * share}
                                                : (progress_span){progress, "solving", -1, -1},
                           .error = &error};
        fl_status status = span_report(task.span, 0, &error);
        if (status == FL_OK) {
#pragma omp parallel for if (solver_threads_inside(&task))
            for (size_t u = 0; u < nodes; u += THREADED_NODES) {
                memset(own + u * task.lanes, 0,
                       MIN(THREADED_NODES, nodes - u) * task.lanes * sizeof(double));
            }
            status = queue->job(queue->context, &task);
        }
        fl_status unfailed = FL_OK;
        if (status != FL_OK && atomic_compare_exchange_strong(&queue->status, &unfailed, status) &&
            queue->error) {
            *queue->error = error;
        }
    }
}

fl_status solver_run(solver *self, int32_t count, block_job *job, void *context, const char *phase,
                     fl_error *error)
{
    const int32_t lanes = lanes_for(self, count);
    block_queue queue = {.owner = self,
                         .job = job,
                         .context = context,
                         .phase = phase,
                         .count = count,
                         .blocks = (count + lanes - 1) / lanes,
                         .room = ((size_t)self->matrix.graph.nodes + solver_scratch(self)) *
                                 (size_t)lanes,
                         .error = error};
    const double bytes = (double)queue.room * sizeof(double);
    const double seconds = lanes * self->vector_seconds;
    const bool shared =
        queue.blocks * seconds > THREADED_SECONDS &&
        (self->direct || (seconds <= SHARED_BLOCK_SECONDS && bytes <= SHARED_BLOCK_BYTES));
    const double most = fmin(WORKSPACE_BYTES / bytes, MIN(omp_get_max_threads(), queue.blocks));
    const int threads = shared ? (int)fmax(1, most) : 1;
    TRY(solver_reserve_workspace(self, queue.room * (size_t)threads, error));
    if (threads == 1) {
        /* Within a region, even one of one thread, OpenMP would start new threads for each pass. */
        run_blocks(&queue, 0);
        return queue.status;
    }
    /* Threads without a workspace idle: asking for fewer would make OpenMP end and restart them. */
#pragma omp parallel
    if (omp_get_thread_num() < threads) {
        run_blocks(&queue, omp_get_thread_num());
    }
    return queue.status;
}
