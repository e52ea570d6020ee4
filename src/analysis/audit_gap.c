/* In a main part of n, a node's resistance is n P_vv and a constant, and P_vv is about 1 / degree
 * unless the node's ties lead to a remote corner. */
#include "analysis/audit_gap.h"

#include "base/error.h"
#include "base/memory.h"
#include "graph/parts.h"

#include <math.h>

typedef struct {
    double resistance, ties;                /* of all members */
    double inside, in_resistance, inverses; /* of those in the main part: their number, and sums */
} group_sums;

/* The table has a row of tie ends for each group, by where they lead, and then the row's sum. */
static size_t cell(int32_t groups, int32_t g, int32_t h)
{
    return (size_t)g * (size_t)(groups + 1) + (size_t)h;
}

static void count_end(fl_gap_audit *gap, const audit_stage *stage, const fl_grouping *grouping,
                      fl_pair end, group_sums *sums)
{
    const int32_t g = (int32_t)grouping->of_node[end.u];
    const int32_t h = (int32_t)grouping->of_node[end.v];
    if (g == FL_NO_GROUP || stage->place[end.u] == FL_LEFT) {
        return;
    }
    sums[g].ties++;
    if (h != FL_NO_GROUP && stage->place[end.v] != FL_LEFT) {
        gap->ties[cell(grouping->count, g, h)]++;
        gap->ties[cell(grouping->count, g, grouping->count)]++;
    }
}

/* Returns how many are in the main part. */
static int32_t add_up(fl_gap_audit *gap, const audit_stage *stage, const fl_grouping *grouping,
                      group_sums *sums)
{
    const adjacency graph = stage->matrix.graph;
    int32_t inside = 0;
    for (fl_node u = 0; u < graph.nodes; u++) {
        inside += stage->place[u] == FL_IN_MAIN;
        if (grouping->of_node[u] == FL_NO_GROUP || stage->place[u] == FL_LEFT) {
            continue;
        }
        group_sums *own = &sums[grouping->of_node[u]];
        own->resistance += stage->resistance[u];
        if (stage->place[u] == FL_IN_MAIN && stage->degree[u] > 0) {
            own->inside++;
            own->in_resistance += stage->resistance[u];
            own->inverses += 1 / stage->degree[u];
        }
        gap->groups[grouping->of_node[u]].cut_off += stage->place[u] == FL_CUT_OFF;
        for (int64_t at = graph.start[u]; at < graph.start[u + 1]; at++) {
            count_end(gap, stage, grouping, (fl_pair){u, graph.neighbour[at]}, sums);
        }
    }
    for (int32_t i = 0; i < stage->matrix.added_count; i++) {
        const fl_pair edge = stage->matrix.added[i];
        count_end(gap, stage, grouping, edge, sums);
        count_end(gap, stage, grouping, (fl_pair){edge.v, edge.u}, sums);
    }
    return inside;
}

static void count_uncounted(fl_gap_audit *gap, const audit_stage *stage,
                            const fl_grouping *grouping)
{
    const fl_network *whole = fl_network_whole(stage->network);
    const fl_grouping *of_all = network_grouping_like(whole, grouping);
    int32_t cut_off[FL_MAX_GROUPS] = {0};
    for (fl_node u = stage->network->nodes; of_all && u < whole->nodes; u++) {
        if (of_all->of_node[u] != FL_NO_GROUP) {
            cut_off[of_all->of_node[u]]++;
        }
    }
    for (int32_t h = 0; of_all && h < of_all->count; h++) {
        const int32_t g = fl_grouping_find(grouping, of_all->label[h]);
        if (g != FL_NO_GROUP) {
            gap->groups[g].cut_off += cut_off[h];
        }
    }
}

static double mean_of(double sum, double count)
{
    return count > 0 ? sum / count : NAN;
}

fl_status gap_describe(fl_gap_audit *gap, const audit_stage *stage, const fl_grouping *grouping,
                       const node_classes *classes, fl_error *error)
{
    gap->ties = NEW_ZEROED(double, cell(grouping->count, grouping->count, 0));
    if (!gap->ties) {
        return OUT_OF_MEMORY(error);
    }
    group_sums sums[FL_MAX_GROUPS] = {{0}};
    const int32_t inside = add_up(gap, stage, grouping, sums);
    count_uncounted(gap, stage, grouping);
    levels at = {0};
    for (int32_t g = 0; g < grouping->count; g++) {
        fl_group_audit *group = &gap->groups[g];
        group->size = classes->people_in[g];
        group->isolation = at.I[g] = mean_of(sums[g].resistance, group->size);
        group->mean_ties = mean_of(sums[g].ties, group->size);
        group->inside_share = mean_of(gap->ties[cell(grouping->count, g, g)], sums[g].ties);
    }
    gap->advantaged = classes_extreme(classes, &at, -1, FL_NO_GROUP);
    gap->disadvantaged = classes_extreme(classes, &at, 1, gap->advantaged);
    gap->U = fmax(0, at.I[gap->disadvantaged] - at.I[gap->advantaged]);
    gap->further = gap->U / at.I[gap->advantaged];

    const group_sums *S = &sums[gap->advantaged];
    const group_sums *T = &sums[gap->disadvantaged];
    gap->from_ties = inside * (mean_of(T->inverses, T->inside) - mean_of(S->inverses, S->inside));
    if (S->inside < classes->people_in[gap->advantaged] ||
        T->inside < classes->people_in[gap->disadvantaged]) {
        const double within =
            mean_of(T->in_resistance, T->inside) - mean_of(S->in_resistance, S->inside);
        gap->from_cut_off = gap->U - (isnan(within) ? 0 : within);
    }
    return FL_OK;
}

fl_ties fl_gap_ties(const fl_gap_audit *gap, const fl_grouping *grouping, int32_t g, int32_t h)
{
    const int32_t groups = grouping->count;
    double ends = 0;
    for (int32_t row = 0; row < groups; row++) {
        ends += gap->ties[cell(groups, row, groups)];
    }
    const double pairings =
        gap->ties[cell(groups, g, groups)] * fmax(0, gap->ties[cell(groups, h, groups)] - (g == h));
    const double ends_of_a_tie = g == h ? 2 : 1;
    return (fl_ties){gap->ties[cell(groups, g, h)] / ends_of_a_tie,
                     pairings / fmax(1, ends - 1) / ends_of_a_tie};
}
