#include "solver/ordering.h"

#include "base/error.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static const char PHASE[] = "ordering the nodes";

/* An entry outside the core costs about as much as this many inside. */
static const double SPARSE_COST = 5;

/* With fewer edges the analysis is over before anyone could cancel it. */
enum { QUICK_EDGES = 100000, POLL_NANOSECONDS = 20000000 };

/* CHOLMOD cannot be interrupted, so a long analysis runs on a thread of its own, which a cancel
 * detaches. The last of the two threads to release this frees it. */
typedef struct {
    atomic_int holders;
    cholmod_common common;
    cholmod_sparse *pattern;
    cholmod_factor *symbolic;
    fl_node last;
} analysis;

static void analysis_release(analysis *job)
{
    if (atomic_fetch_sub(&job->holders, 1) == 1) {
        cholmod_l_free_factor(&job->symbolic, &job->common);
        cholmod_l_free_sparse(&job->pattern, &job->common);
        cholmod_l_finish(&job->common);
        free(job);
    }
}

static cholmod_factor *analyse_with_last_moved(analysis *job)
{
    SuiteSparse_long *order = job->symbolic->Perm;
    size_t kept = 0;
    for (size_t j = 0; j < job->symbolic->n; j++) {
        order[kept] = order[j];
        kept += order[j] != job->last;
    }
    order[kept] = job->last;
    job->common.method[0].ordering = CHOLMOD_GIVEN;
    return cholmod_l_analyze_p(job->pattern, order, NULL, 0, &job->common);
}

static void *analyse(void *argument)
{
    analysis *job = argument;
    job->symbolic = cholmod_l_analyze(job->pattern, &job->common);
    if (job->symbolic && job->last != FL_NO_NODE) {
        cholmod_factor *moved = analyse_with_last_moved(job);
        cholmod_l_free_factor(&job->symbolic, &job->common);
        job->symbolic = moved;
    }
    analysis_release(job);
    return NULL;
}

static cholmod_sparse *upper_pattern(const laplacian *matrix, cholmod_common *common)
{
    const size_t nodes = (size_t)matrix->graph.nodes;
    const size_t count = (size_t)laplacian_edge_count(matrix);
    weighted_edge *edges = laplacian_edges(matrix);
    cholmod_triplet *triplet =
        cholmod_l_allocate_triplet(nodes, nodes, count, 1, CHOLMOD_PATTERN, common);
    cholmod_sparse *pattern = NULL;
    if (edges && triplet) {
        for (size_t e = 0; e < count; e++) {
            ((SuiteSparse_long *)triplet->i)[e] = edges[e].u;
            ((SuiteSparse_long *)triplet->j)[e] = edges[e].v;
        }
        triplet->nnz = count;
        pattern = cholmod_l_triplet_to_sparse(triplet, count, common);
    }
    cholmod_l_free_triplet(&triplet, common);
    free(edges);
    return pattern;
}

static fl_status run_analysis(analysis *job, bool quick, const fl_progress *progress,
                              fl_error *error)
{
    pthread_t thread;
    atomic_fetch_add(&job->holders, 1);
    if (quick || pthread_create(&thread, NULL, analyse, job) != 0) {
        analyse(job);
        return FL_OK;
    }
    while (pthread_tryjoin_np(thread, NULL) != 0) {
        if (progress_report(progress, PHASE, -1, error) != FL_OK) {
            pthread_detach(thread);
            return FL_CANCELLED;
        }
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    return FL_OK;
}

static void choose_core(ordering *plan)
{
    double saved = 0;
    double best = 0;
    plan->core = 1;
    for (int32_t core = 2; core <= plan->nodes; core++) {
        saved += SPARSE_COST * plan->count[plan->nodes - core] - core;
        if (saved > best) {
            best = saved;
            plan->core = core;
        }
    }
}

/* The core's order is free. Potentials are smallest, and keep most digits, around a hub. */
static void ground_hub(ordering *plan, adjacency graph)
{
    fl_node *last = &plan->order[plan->nodes - 1];
    for (fl_node *other = last + 1 - plan->core; other < last; other++) {
        if (graph.start[*other + 1] - graph.start[*other] >
            graph.start[*last + 1] - graph.start[*last]) {
            const fl_node hub = *other;
            *other = *last;
            *last = hub;
        }
    }
}

double dense_core_seconds(double core)
{
    return 1.3e-11 * core * core * core;
}

static void predict_cost(ordering *plan)
{
    double updates = 0;
    for (int32_t j = 0; j < plan->nodes - plan->core; j++) {
        plan->entries += plan->count[j];
        updates += (double)plan->count[j] * plan->count[j] / 2;
    }
    const double core = plan->core;
    const double entries = (double)plan->entries;
    plan->setup_seconds = 3e-10 * updates + dense_core_seconds(core) + 3e-8 * entries;
    plan->vector_seconds = 2e-10 * entries + 7e-11 * core * core + 2e-9 * plan->nodes;
    plan->bytes = 8 * core * (core + 256) + 24 * entries + 128.0 * plan->nodes;
}

static fl_status read_analysis(ordering *plan, const cholmod_factor *symbolic, fl_error *error)
{
    plan->order = NEW_ARRAY(fl_node, plan->nodes);
    plan->count = NEW_ARRAY(int32_t, plan->nodes);
    if (!symbolic || !plan->order || !plan->count) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t j = 0; j < plan->nodes; j++) {
        plan->order[j] = (fl_node)((const SuiteSparse_long *)symbolic->Perm)[j];
        plan->count[j] = (int32_t)((const SuiteSparse_long *)symbolic->ColCount)[j] - 1;
    }
    choose_core(plan);
    predict_cost(plan);
    return FL_OK;
}

fl_status ordering_init(ordering *plan, const laplacian *matrix, fl_node last,
                        const fl_progress *progress, fl_error *error)
{
    *plan = (ordering){.nodes = matrix->graph.nodes};
    const int64_t edges = laplacian_edge_count(matrix);
    TRY(progress_report(progress, PHASE, -1, error));
    TRY(memory_check(56.0 * (double)edges + 160.0 * plan->nodes, "Ordering this graph",
                     "try Fast with --solver iterative", error));
    analysis *job = NEW_ZEROED(analysis, 1);
    if (!job) {
        return OUT_OF_MEMORY(error);
    }
    atomic_init(&job->holders, 1);
    job->last = last;
    cholmod_l_start(&job->common);
    job->common.print = 0;
    job->common.supernodal = CHOLMOD_SIMPLICIAL;
    job->common.nmethods = 1;
    job->common.method[0].ordering = CHOLMOD_AMD;
    job->pattern = upper_pattern(matrix, &job->common);
    fl_status status = job->pattern ? run_analysis(job, edges < QUICK_EDGES, progress, error)
                                    : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): this thread still holds the job */
        status = read_analysis(plan, job->symbolic, error);
    }
    if (status == FL_OK && last == FL_NO_NODE) {
        ground_hub(plan, matrix->graph);
    }
    analysis_release(job); /* NOLINT(clang-analyzer-unix.Malloc): likewise */
    if (status != FL_OK) {
        ordering_finish(plan);
    }
    return status;
}

void ordering_finish(ordering *plan)
{
    free(plan->order);
    free(plan->count);
    plan->order = NULL;
    plan->count = NULL;
}
