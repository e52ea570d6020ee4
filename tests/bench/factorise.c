/* Times our factorisation of a graph's Laplacian, with P's diagonal, beside CHOLMOD's supernodal
 * one. Each then finds the resistance between the first node and the last, as a check on the other.
 */
#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"
#include "solver/solver.h"

#include <fairlink/read.h>

#include <math.h>
#include <stdio.h>
#include <suitesparse/cholmod.h>

typedef struct {
    double seconds, resistance, operations;
} timing;

static fl_status time_ours(adjacency graph, timing *found, fl_error *error)
{
    double *x = NEW_ARRAY(double, graph.nodes);
    solver *solves = NULL;
    const double start = clock_seconds();
    fl_status status =
        x ? solver_create(graph, FL_SOLVER_DIRECT, x, NULL, &solves, error) : OUT_OF_MEMORY(error);
    found->seconds = clock_seconds() - start;
    if (status == FL_OK) {
        status = solver_solve_pair(solves, (fl_pair){0, graph.nodes - 1}, x, error);
        found->resistance = x[0] - x[graph.nodes - 1];
    }
    solver_destroy(solves);
    free(x);
    return status;
}

/* The upper triangle of the Laplacian, without the last node's row and column. */
static cholmod_sparse *grounded_laplacian(adjacency graph, cholmod_common *common)
{
    const size_t size = (size_t)graph.nodes - 1;
    cholmod_sparse *matrix =
        cholmod_l_allocate_sparse(size, size, size + (size_t)graph.start[graph.nodes] / 2, true,
                                  true, 1, CHOLMOD_REAL, common);
    if (!matrix) {
        return NULL;
    }
    SuiteSparse_long *start = matrix->p;
    SuiteSparse_long *row = matrix->i;
    double *value = matrix->x;
    SuiteSparse_long count = 0;
    for (fl_node u = 0; u < graph.nodes - 1; u++) {
        for (int64_t e = graph.start[u]; e < graph.start[u + 1] && graph.neighbour[e] < u; e++) {
            row[count] = graph.neighbour[e];
            value[count++] = -1;
        }
        row[count] = u;
        value[count++] = (double)(graph.start[u + 1] - graph.start[u]);
        start[u + 1] = count;
    }
    return matrix;
}

static fl_status time_cholmod(adjacency graph, timing *found, fl_error *error)
{
    cholmod_common common;
    cholmod_l_start(&common);
    common.supernodal = CHOLMOD_SUPERNODAL;
    /* Left to itself it would also try METIS, which takes longer than it saves here. */
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_AMD;
    cholmod_sparse *matrix = grounded_laplacian(graph, &common);
    cholmod_dense *current = cholmod_l_eye((size_t)graph.nodes - 1, 1, CHOLMOD_REAL, &common);
    const double start = clock_seconds();
    cholmod_factor *factor = cholmod_l_analyze(matrix, &common);
    const bool factorised = cholmod_l_factorize(matrix, factor, &common);
    found->seconds = clock_seconds() - start;
    found->operations = common.fl;
    cholmod_dense *x = factorised ? cholmod_l_solve(CHOLMOD_A, factor, current, &common) : NULL;
    const fl_status status = x ? FL_OK : FAIL(error, FL_NUMERIC, "CHOLMOD failed");
    found->resistance = x ? *(const double *)x->x : NAN;
    cholmod_l_free_dense(&x, &common);
    cholmod_l_free_dense(&current, &common);
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_free_sparse(&matrix, &common);
    cholmod_l_finish(&common);
    return status;
}

static fl_status compare(adjacency graph, fl_error *error)
{
    timing ours = {0};
    timing theirs = {0};
    TRY(time_ours(graph, &ours, error));
    TRY(time_cholmod(graph, &theirs, error));
    printf("{\"ours\": %g, \"cholmod\": %g, \"operations\": %g, \"disagreement\": %g}\n",
           ours.seconds, theirs.seconds, theirs.operations,
           fabs(ours.resistance / theirs.resistance - 1));
    return FL_OK;
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fputs("usage: factorise EDGES\n", stderr);
        return 2;
    }
    fl_use_threads(0);
    fl_network *network = NULL;
    fl_error error;
    const bool done =
        fl_read_network(&(fl_source){.graph = arguments[1]}, NULL, &network, &error) == FL_OK &&
        compare(network_adjacency(network), &error) == FL_OK;
    if (!done) {
        fprintf(stderr, "%s\n", error.message);
    }
    fl_network_destroy(network);
    return !done;
}
