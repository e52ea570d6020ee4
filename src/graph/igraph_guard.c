#include "graph/igraph_guard.h"

#include "base/error.h"
#include "base/memory.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>
#include <time.h>

enum { WAIT_NANOSECONDS = 10 * 1000 * 1000 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* igraph's handlers take no context, so the call under way is kept here, under the lock. */
static struct {
    const char *phase;
    const fl_progress *progress;
    double fraction;
    bool cancelled;
    fl_error failure;
    jmp_buf escape;
} call;

static void on_error(const char *reason, const char *file, int line, igraph_error_t code)
{
    (void)file;
    (void)line;
    if (call.failure.status == FL_OK && code == IGRAPH_ENOMEM) {
        error_describe(&call.failure, FL_NO_MEMORY, "out of memory");
    } else if (call.failure.status == FL_OK) {
        error_describe(&call.failure, FL_INVALID, "%s failed: %s (%s)", call.phase, reason,
                       igraph_strerror(code));
    }
    IGRAPH_FINALLY_FREE();
}

static void on_fatal(const char *reason, const char *file, int line)
{
    on_error(reason, file, line, IGRAPH_FAILURE);
    longjmp(call.escape, 1);
}

static bool is_cancelled(void)
{
    if (progress_report(call.progress, call.phase, call.fraction, NULL) == FL_OK) {
        return false;
    }
    call.cancelled = true;
    IGRAPH_FINALLY_FREE();
    return true;
}

#if IGRAPH_VERSION_MAJOR >= 1
static igraph_bool_t on_interruption_check(void)
{
    return is_cancelled();
}
#else
static igraph_error_t on_interruption_check(void *unused)
{
    (void)unused;
    return is_cancelled() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}
#endif

static igraph_error_t on_progress(const char *message, igraph_real_t percent, void *unused)
{
    (void)message;
    (void)unused;
    call.fraction = percent / 100;
    return IGRAPH_SUCCESS;
}

static fl_status run(igraph_error_t (*work)(void *context), void *context, fl_error *error)
{
    if (setjmp(call.escape) == 0) {
        const igraph_error_t code = work(context);
        if (code == IGRAPH_SUCCESS) {
            return FL_OK;
        }
        on_error("igraph stopped", "", 0, code);
    }
    return call.cancelled ? FAIL(error, FL_CANCELLED, "cancelled")
                          : FAIL(error, call.failure.status, "%s", call.failure.message);
}

fl_status with_igraph(igraph_error_t (*work)(void *context), void *context, const char *phase,
                      const fl_progress *progress, fl_error *error)
{
    /* Another thread may be in igraph for minutes, and waiting for it can be cancelled too. */
    while (pthread_mutex_trylock(&lock) != 0) {
        TRY(progress_report(progress, phase, -1, error));
        nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    }
    call.phase = phase;
    call.progress = progress;
    call.fraction = -1;
    call.cancelled = false;
    call.failure.status = FL_OK;

    /* A program that uses igraph itself gets its own handlers back. */
    igraph_error_handler_t *errors = igraph_set_error_handler(on_error);
    igraph_warning_handler_t *warnings = igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_fatal_handler_t *fatals = igraph_set_fatal_handler(on_fatal);
    igraph_interruption_handler_t *checks = igraph_set_interruption_handler(on_interruption_check);
    igraph_progress_handler_t *reports = igraph_set_progress_handler(on_progress);
    const fl_status status = run(work, context, error);
    igraph_set_progress_handler(reports);
    igraph_set_interruption_handler(checks);
    igraph_set_fatal_handler(fatals);
    igraph_set_warning_handler(warnings);
    igraph_set_error_handler(errors);

    pthread_mutex_unlock(&lock);
    return status;
}

/* igraph_rng_set_default() copies a generator in igraph 0.10, and keeps the pointer in 1.0. */
static void overwrite_default_generator(igraph_rng_t *generator)
{
    *igraph_rng_default() = *generator;
}

typedef struct {
    igraph_error_t (*work)(void *context);
    void *context;
    uint64_t seed;
} seeded_job;

/* igraph draws from its default generator, which the calling program may be using too. */
static igraph_error_t work_from_seed(void *context)
{
    const seeded_job *job = context;
    igraph_rng_t callers = *igraph_rng_default();
    igraph_rng_t own;
    IGRAPH_CHECK(igraph_rng_init(&own, &igraph_rngtype_pcg32));
    IGRAPH_FINALLY(igraph_rng_destroy, &own);
    IGRAPH_CHECK(igraph_rng_seed(&own, job->seed));
    overwrite_default_generator(&own);
    IGRAPH_FINALLY(overwrite_default_generator, &callers);
    IGRAPH_CHECK(job->work(job->context));
    overwrite_default_generator(&callers);
    igraph_rng_destroy(&own);
    IGRAPH_FINALLY_CLEAN(2);
    return IGRAPH_SUCCESS;
}

fl_status with_seeded_igraph(igraph_error_t (*work)(void *context), void *context, uint64_t seed,
                             const char *phase, const fl_progress *progress, fl_error *error)
{
    return with_igraph(work_from_seed, &(seeded_job){work, context, seed}, phase, progress, error);
}

igraph_error_t graph_add_pairs(igraph_t *graph, const fl_pair *pairs, int64_t count)
{
    igraph_vector_int_t ends;
    IGRAPH_CHECK(igraph_vector_int_init(&ends, 2 * count));
    IGRAPH_FINALLY(igraph_vector_int_destroy, &ends);
    for (int64_t i = 0; i < count; i++) {
        VECTOR(ends)[2 * i] = pairs[i].u;
        VECTOR(ends)[2 * i + 1] = pairs[i].v;
    }
    IGRAPH_CHECK(igraph_add_edges(graph, &ends, NULL));
    igraph_vector_int_destroy(&ends);
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
}

igraph_error_t graph_from_pairs(igraph_t *graph, int32_t nodes, const fl_pair *pairs, int64_t count)
{
    IGRAPH_CHECK(igraph_empty(graph, nodes, IGRAPH_UNDIRECTED));
    IGRAPH_FINALLY(igraph_destroy, graph);
    IGRAPH_CHECK(graph_add_pairs(graph, pairs, count));
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
}

igraph_error_t graph_from_adjacency(igraph_t *graph, adjacency from)
{
    fl_pair *pairs = NEW_ARRAY(fl_pair, from.start[from.nodes] / 2);
    if (!pairs) {
        return IGRAPH_ENOMEM;
    }
    int64_t count = 0;
    for (fl_node u = 0; u < from.nodes; u++) {
        for (int64_t at = from.start[u]; at < from.start[u + 1]; at++) {
            if (u < from.neighbour[at]) {
                pairs[count++] = (fl_pair){u, from.neighbour[at]};
            }
        }
    }
    const igraph_error_t code = graph_from_pairs(graph, from.nodes, pairs, count);
    free(pairs);
    return code;
}
