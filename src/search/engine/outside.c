/* Take one node of each part as its root, and make all the roots one grounded node. That changes no
 * resistance within a part. With Q the inverse, and d its diagonal, v's resistances to the s_c
 * members a of class c in its part sum to s_c d_v + Σ d_a - 2 (Q 1_c)_v: a solve for each class. */
#include "search/engine/outside.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/subgraph.h"

#include <string.h>

/* Numbers the parts, and gives each node that is no root a number from 1 in `local`. Returns how
 * many nodes that makes. */
static int32_t number_parts(outside_table *table, const node_classes *classes, int32_t *local)
{
    int32_t parts = 0;
    for (fl_node u = 0; u < classes->nodes; u++) {
        if (classes->place[u] == FL_CUT_OFF) {
            /* A root is its part's lowest node, so it has its entry already. */
            const int32_t part =
                local[u] == u ? parts++ : table->part[outside_entry(table, local[u])];
            table->nodes[table->count] = u;
            table->part[table->count++] = part;
            table->size[part]++;
            table->counts[(size_t)part * (size_t)table->classes + classes->of_node[u]]++;
        }
    }
    int32_t numbered = 1;
    for (fl_node u = 0; u < classes->nodes; u++) {
        local[u] = classes->place[u] != FL_CUT_OFF ? -1 : local[u] == u ? 0 : numbered++;
    }
    return numbered;
}

/* `room` holds two values for each of the grounded nodes, and then the solver's scratch. */
static fl_status fill_sums(const outside_table *table, const node_classes *classes,
                           const subgraph *grounded, const int32_t *local, double *room,
                           double *part_depth, fl_error *error)
{
    const size_t nodes = (size_t)grounded->graph.nodes;
    double *depth = room;
    double *pull = room + nodes;
    TRY(subgraph_depths(grounded, depth, error));
    for (int32_t c = 0; c < table->classes; c++) {
        memset(pull, 0, nodes * sizeof(double));
        memset(part_depth, 0, (size_t)table->count * sizeof(double));
        for (int32_t i = 0; i < table->count; i++) {
            if (classes->of_node[table->nodes[i]] == c) {
                pull[local[table->nodes[i]]] = 1;
                part_depth[table->part[i]] += depth[local[table->nodes[i]]];
            }
        }
        subgraph_solve_grounded(grounded, pull, 1, pull + nodes);
        for (int32_t i = 0; i < table->count; i++) {
            const int32_t at = local[table->nodes[i]];
            table->sums[(size_t)i * (size_t)table->classes + (size_t)c] =
                outside_counts(table, i)[c] * depth[at] + part_depth[table->part[i]] - 2 * pull[at];
        }
    }
    return FL_OK;
}

static fl_status measure_parts(outside_table *table, const laplacian *matrix,
                               const node_classes *classes, int32_t *local,
                               const fl_progress *progress, fl_error *error)
{
    adjacency_components(matrix->graph, matrix->added, matrix->added_count, local);
    const int32_t numbered = number_parts(table, classes, local);
    subgraph grounded;
    fl_status status =
        subgraph_init(&grounded, matrix, local, numbered, FL_SOLVER_DIRECT, progress, error);
    if (status == FL_OK) {
        double *room =
            NEW_ARRAY(double, 2 * (size_t)grounded.graph.nodes + solver_scratch(grounded.solves));
        double *part_depth = NEW_ARRAY(double, table->count);
        status = room && part_depth
                     ? fill_sums(table, classes, &grounded, local, room, part_depth, error)
                     : OUT_OF_MEMORY(error);
        free(room);
        free(part_depth);
    }
    subgraph_finish(&grounded);
    return status;
}

fl_status outside_init(outside_table *table, const laplacian *matrix, const node_classes *classes,
                       const fl_progress *progress, fl_error *error)
{
    const size_t count = (size_t)(classes->people - classes->inside);
    const size_t cells = count * (size_t)classes->count;
    *table = (outside_table){0};
    if (count == 0) {
        return FL_OK;
    }
    TRY(memory_check(12.0 * (double)(count + cells), "Counting those who are cut off",
                     "count the main part alone", error));
    *table = (outside_table){.classes = classes->count,
                             .nodes = NEW_ARRAY(fl_node, count),
                             .part = NEW_ARRAY(int32_t, count),
                             .size = NEW_ZEROED(int32_t, count),
                             .counts = NEW_ZEROED(int32_t, cells),
                             .sums = NEW_ARRAY(double, cells)};
    int32_t *local = NEW_ARRAY(int32_t, classes->nodes);
    const fl_status status =
        table->nodes && table->part && table->size && table->counts && table->sums && local
            ? measure_parts(table, matrix, classes, local, progress, error)
            : OUT_OF_MEMORY(error);
    free(local);
    if (status != FL_OK) {
        outside_finish(table);
    }
    return status;
}

void outside_finish(outside_table *table)
{
    free(table->nodes);
    free(table->part);
    free(table->size);
    free(table->counts);
    free(table->sums);
    *table = (outside_table){0};
}

int32_t outside_entry(const outside_table *table, fl_node node)
{
    int32_t low = 0;
    for (int32_t high = table->count; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (table->nodes[middle] < node) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

double outside_own(const outside_table *table, int32_t entry)
{
    double sum = 0;
    for (int32_t c = 0; c < table->classes; c++) {
        sum += outside_sums(table, entry)[c];
    }
    return sum;
}

levels outside_levels(const outside_table *table, const node_classes *classes, double distance)
{
    double total[MAX_CLASSES] = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        total[c] = distance * classes->inside_in[c] * (classes->people - classes->inside);
    }
    for (int32_t i = 0; i < table->count; i++) {
        if (!classes_inside(classes, table->nodes[i])) {
            total[classes->of_node[table->nodes[i]]] +=
                outside_own(table, i) + distance * (classes->people - outside_size(table, i));
        }
    }
    return classes_of_totals(classes, total);
}

/* Across the bridge (u, v), r(a, b) goes from D to r(a, u) + 1 + r(v, b). */
levels bridge_fall(const outside_table *table, const node_classes *classes, double distance,
                   int32_t entry, const double *anchor)
{
    const double m = classes->inside;
    const double s = outside_size(table, entry);
    double to_main = 0;
    for (int32_t c = 0; c < classes->count; c++) {
        to_main += anchor[c];
    }
    const double for_each_inside = s * (distance - 1) - outside_own(table, entry);
    const double for_each_outside = m * (distance - 1) - to_main;
    double total[MAX_CLASSES] = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        total[c] = classes->inside_in[c] * for_each_inside - s * anchor[c] +
                   outside_counts(table, entry)[c] * for_each_outside -
                   m * outside_sums(table, entry)[c];
    }
    return classes_of_totals(classes, total);
}
