#include "plan/timeline.h"

#include "base/error.h"
#include "base/memory.h"

int32_t find_edge(const fl_pair *edges, int32_t count, fl_pair pair)
{
    int32_t at = count - 1;
    while (at >= 0 && !pair_equal(edges[at], pair)) {
        at--;
    }
    return at;
}

/* The decision that rules this node or pair out, or -1. */
static int32_t find_ruling(const timeline *line, const fl_decision *decisions, fl_pair subject)
{
    int32_t d = line->decided - 1;
    while (d >= 0 && !(line->stands[d] && pair_equal(decisions[d].pair, subject) &&
                       decision_role(decisions[d].kind) == FL_RULES_OUT)) {
        d--;
    }
    return d;
}

static bool is_removed(const timeline *line, fl_pair subject)
{
    return find_edge(line->removed, line->removed_count, subject) >= 0;
}

static obstacle joined(const timeline *line, fl_pair pair)
{
    if (pair.v != FL_NO_NODE && fl_network_joined(line->network, pair.u, pair.v) &&
        !is_removed(line, pair)) {
        return JOINED_IN_GRAPH;
    }
    return find_edge(line->edges, line->count, pair) >= 0 ? JOINED_IN_PLAN : NO_OBSTACLE;
}

/* A group without anyone would have no I. */
static bool can_be_spared(const timeline *line, fl_node node)
{
    const int32_t group = line->grouping ? line->grouping->of_node[node] : FL_NO_GROUP;
    int32_t people = fl_network_nodes(line->network);
    int32_t members = group == FL_NO_GROUP ? people : line->grouping->size[group];
    for (int32_t i = 0; i < line->removed_count; i++) {
        if (line->removed[i].v == FL_NO_NODE) {
            people--;
            members -= group != FL_NO_GROUP && line->grouping->of_node[line->removed[i].u] == group;
        }
    }
    return people > 2 && members > 1;
}

obstacle timeline_obstacle(const timeline *line, const fl_decision *decisions,
                           fl_decision_kind kind, fl_pair subject)
{
    if (subject.u < 0 || MAX(subject.u, subject.v) >= fl_network_nodes(line->network)) {
        return UNKNOWN_NODE;
    }
    if (subject.u == subject.v) {
        return SAME_NODE;
    }
    if (is_removed(line, (fl_pair){subject.u, FL_NO_NODE})) {
        return FIRST_HAS_LEFT;
    }
    if (is_removed(line, (fl_pair){subject.v, FL_NO_NODE})) {
        return SECOND_HAS_LEFT;
    }
    switch (decision_role(kind)) {
    case FL_ADDS_EDGE:
        break;
    case FL_RULES_OUT:
        if (!joined(line, subject) && find_ruling(line, decisions, subject) >= 0) {
            return ALREADY_RULED_OUT;
        }
        break;
    case FL_TAKES_BACK_EDGE:
        return find_edge(line->edges, line->count, subject) < 0 ? NOT_IN_PLAN : NO_OBSTACLE;
    case FL_TAKES_BACK_RULING:
        return find_ruling(line, decisions, subject) < 0 ? NOT_RULED_OUT : NO_OBSTACLE;
    case FL_TAKES_AWAY:
        if (subject.v == FL_NO_NODE) {
            return can_be_spared(line, subject.u) ? NO_OBSTACLE : TOO_FEW_STAY;
        }
        return joined(line, subject) == JOINED_IN_GRAPH ? NO_OBSTACLE : NOT_IN_GRAPH;
    }
    return joined(line, subject);
}

static void take_out_edge(timeline *line, int32_t at)
{
    line->stands[line->steps[at].decision] = false;
    line->count--;
    for (int32_t i = at; i < line->count; i++) {
        line->edges[i] = line->edges[i + 1];
        line->steps[i].decision = line->steps[i + 1].decision;
    }
}

void timeline_take(timeline *line, const fl_decision *decisions)
{
    const int32_t d = line->decided;
    const fl_pair subject = decisions[d].pair;
    switch (decision_role(decisions[d].kind)) {
    case FL_ADDS_EDGE:
        line->steps[line->count].decision = d;
        line->edges[line->count++] = subject;
        line->stands[d] = true;
        break;
    case FL_RULES_OUT:
        line->stands[d] = true;
        break;
    case FL_TAKES_BACK_EDGE:
        take_out_edge(line, find_edge(line->edges, line->count, subject));
        break;
    case FL_TAKES_BACK_RULING:
        line->stands[find_ruling(line, decisions, subject)] = false;
        break;
    case FL_TAKES_AWAY:
        line->removed[line->removed_count++] = subject;
        line->stands[d] = true;
        for (int32_t i = line->count - 1; subject.v == FL_NO_NODE && i >= 0; i--) {
            if (line->edges[i].u == subject.u || line->edges[i].v == subject.u) {
                take_out_edge(line, i);
            }
        }
        break;
    }
    line->decided++;
}

fl_status timeline_measure(timeline *line, const timeline *known, engine *core, fl_error *error)
{
    const int32_t kept = pairs_in_common(line->edges, line->count, known->edges, known->count);
    for (int32_t i = 0; i < kept; i++) {
        const int32_t decision = line->steps[i].decision;
        line->steps[i] = known->steps[i];
        line->steps[i].decision = decision;
    }
    for (int32_t i = kept; i < line->count; i++) {
        TRY(progress_report(core->state.progress, "measuring the plan",
                            (double)(i - kept) / (line->count - kept), error));
        TRY(engine_move_to(core, line->edges, i, error));
        timeline_step *step = &line->steps[i];
        TRY(engine_effect(core, line->edges[i], &step->effect, error));
        step->brought_in = step->effect.brings_in + (i > 0 ? line->steps[i - 1].brought_in : 0);
        step->after = i > 0 ? line->steps[i - 1].after : core->initial;
        TRY(engine_step_levels(core, line->edges, i + 1, &step->effect, &step->after, error));
    }
    return FL_OK;
}

fl_status timeline_init(timeline *line, const fl_network *network, const fl_grouping *grouping,
                        int32_t most, fl_error *error)
{
    *line = (timeline){.network = network,
                       .grouping = grouping,
                       .edges = NEW_ARRAY(fl_pair, most),
                       .removed = NEW_ARRAY(fl_pair, most),
                       .steps = NEW_ARRAY(timeline_step, most),
                       .stands = NEW_ZEROED(bool, most)};
    if (!line->edges || !line->steps || !line->removed || !line->stands) {
        timeline_finish(line);
        return OUT_OF_MEMORY(error);
    }
    return FL_OK;
}

void timeline_finish(timeline *line)
{
    free(line->edges);
    free(line->steps);
    free(line->removed);
    free(line->stands);
    *line = (timeline){0};
}
