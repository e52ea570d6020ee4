/* Who a snapshot counts, where they stand, and what ties they have left. */
#include "tui/work/snapshot.h"

#include "base/pair.h"

fl_place snapshot_place(const snapshot *plan, fl_node node)
{
    return plan->place ? (fl_place)plan->place[node] : FL_IN_MAIN;
}

bool snapshot_counts(const snapshot *plan, fl_node node)
{
    return node < fl_network_nodes(plan->network) && snapshot_place(plan, node) != FL_LEFT;
}

int32_t snapshot_people(const snapshot *plan)
{
    return fl_network_nodes(plan->network) - plan->census.left;
}

int32_t snapshot_uncounted(const snapshot *plan)
{
    return plan->census.cut_off - plan->census.counted;
}

static bool both_stay(const snapshot *plan, fl_node u, fl_node v)
{
    return snapshot_place(plan, u) != FL_LEFT && snapshot_place(plan, v) != FL_LEFT;
}

bool snapshot_joined(const snapshot *plan, fl_node u, fl_node v)
{
    bool joined = fl_network_joined(plan->whole, u, v) && both_stay(plan, u, v);
    for (int32_t i = 0; joined && i < plan->removed_count; i++) {
        joined = !pair_same_ends(plan->removed[i], (fl_pair){u, v});
    }
    return joined;
}

int64_t snapshot_ties(const snapshot *plan)
{
    int64_t count = fl_network_edges(plan->network);
    for (int32_t i = 0; i < plan->removed_count; i++) {
        const fl_pair gone = plan->removed[i];
        if (gone.v != FL_NO_NODE) {
            count -= both_stay(plan, gone.u, gone.v);
            continue;
        }
        const fl_neighbours around = fl_network_neighbours(plan->whole, gone.u);
        for (int32_t j = 0; j < around.count; j++) {
            /* A tie between two leavers is taken off once. */
            count -= snapshot_place(plan, around.nodes[j]) != FL_LEFT || around.nodes[j] > gone.u;
        }
    }
    return count;
}

int32_t snapshot_added_at(const snapshot *plan, fl_node node)
{
    int32_t count = 0;
    for (int32_t i = 0; i < plan->edge_count; i++) {
        count += plan->edges[i].pair.u == node || plan->edges[i].pair.v == node;
    }
    return count;
}

int32_t snapshot_degree(const snapshot *plan, fl_node node)
{
    const fl_neighbours around = fl_network_neighbours(plan->whole, node);
    int32_t count = around.count;
    for (int32_t i = 0; plan->census.left > 0 && i < around.count; i++) {
        count -= !both_stay(plan, node, around.nodes[i]);
    }
    for (int32_t i = 0; i < plan->removed_count; i++) {
        const fl_pair tie = plan->removed[i];
        count -= tie.v != FL_NO_NODE && (tie.u == node || tie.v == node) &&
                 both_stay(plan, tie.u, tie.v);
    }
    return count + snapshot_added_at(plan, node);
}

static int32_t group_in_whole(const snapshot *plan, fl_node node)
{
    return plan->census.grouping ? plan->census.grouping->of_node[node] : FL_NO_GROUP;
}

int32_t snapshot_group(const snapshot *plan, fl_node node)
{
    if (node < fl_network_nodes(plan->network)) {
        return plan->grouping ? plan->grouping->of_node[node] : FL_NO_GROUP;
    }
    const int32_t group = group_in_whole(plan, node);
    return group == FL_NO_GROUP ? FL_NO_GROUP : plan->counted_group[group];
}

const char *snapshot_label(const snapshot *plan, fl_node node)
{
    const int32_t counted = snapshot_group(plan, node);
    if (counted != FL_NO_GROUP) {
        return plan->grouping->label[counted];
    }
    const int32_t group = group_in_whole(plan, node);
    return group == FL_NO_GROUP ? NULL : plan->census.grouping->label[group];
}

headcount snapshot_headcount(const snapshot *plan, int32_t group)
{
    const fl_census *census = &plan->census;
    if (!plan->grouping) {
        return (headcount){NULL, snapshot_people(plan), census->cut_off};
    }
    headcount heads = {plan->grouping->label[group], plan->grouping->size[group], 0};
    for (int32_t other = 0; census->grouping && other < census->grouping->count; other++) {
        if (plan->counted_group[other] == group) {
            heads.counted -= census->left_in[other];
            heads.cut_off += census->cut_off_in[other];
        }
    }
    return heads;
}

headcount snapshot_uncounted_group(const snapshot *plan, int32_t index)
{
    const fl_census *census = &plan->census;
    for (int32_t group = 0; census->grouping && group < census->grouping->count; group++) {
        if (plan->counted_group[group] == FL_NO_GROUP && index-- == 0) {
            return (headcount){census->grouping->label[group], 0, census->cut_off_in[group]};
        }
    }
    return (headcount){0};
}
