#include "search/engine/join.h"

#include "base/error.h"
#include "base/memory.h"

static fl_status fill_join(join_change *join, const node_classes *classes, double *scratch,
                           fl_error *error)
{
    const attachment *bridged = join->bridged;
    const int32_t count = join_count(join);
    const double share = (double)count / classes->inside;
    const double at_anchor = join->p[bridged->nodes[0]];
    TRY(subgraph_depths(&bridged->part, join->diagonal, error));
    for (int32_t i = 1; i <= count; i++) {
        join->pull[i] = 1.0 / classes->inside;
    }
    subgraph_solve_grounded(&bridged->part, join->pull, 1, scratch);
    for (int32_t i = 1; i <= count; i++) {
        join->zeta += (share * at_anchor + join->pull[i]) / classes->inside;
    }
    for (fl_node u = 0; u < classes->nodes; u++) {
        const bool inside = classes_inside(classes, u);
        join->y[u] = inside ? -share : 0;
        join->w[u] = inside ? join->zeta - share * join->p[u] : 0;
    }
    for (int32_t i = 1; i <= count; i++) {
        const double z = share * at_anchor + join->pull[i];
        join->y[bridged->nodes[i]] = 1 - share;
        join->w[bridged->nodes[i]] = join->zeta - z;
        join->diagonal[i] += at_anchor - 2 * z + join->zeta;
    }
    return FL_OK;
}

fl_status join_init(join_change *join, const attachment *bridged, const node_classes *classes,
                    const double *p, bool removing, fl_error *error)
{
    *join = (join_change){.bridged = bridged,
                          .sign = removing ? -1 : 1,
                          .p = p,
                          .y = NEW_ARRAY(double, classes->nodes),
                          .w = NEW_ARRAY(double, classes->nodes),
                          .pull = NEW_ARRAY(double, bridged->part.graph.nodes),
                          .diagonal = NEW_ARRAY(double, bridged->part.graph.nodes)};
    double *scratch = NEW_ARRAY(double, solver_scratch(bridged->part.solves));
    const fl_status status = join->y && join->w && join->pull && join->diagonal && scratch
                                 ? fill_join(join, classes, scratch, error)
                                 : OUT_OF_MEMORY(error);
    free(scratch);
    return status;
}

void join_finish(join_change *join)
{
    free(join->y);
    free(join->w);
    free(join->pull);
    free(join->diagonal);
    *join = (join_change){0};
}

void join_change_diagonal(const join_change *join, int32_t nodes, double *diagonal)
{
    for (fl_node u = 0; u < nodes; u++) {
        diagonal[u] += join->sign * (join->p[u] * join->y[u] + join->w[u]);
    }
    for (int32_t i = 1; i <= join_count(join); i++) {
        diagonal[join->bridged->nodes[i]] = join->sign > 0 ? join->diagonal[i] : 0;
    }
}
