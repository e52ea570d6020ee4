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

static obstacle joined(const timeline *line, const fl_network *network, fl_pair pair)
{
    if (pair.v != FL_NO_NODE && fl_network_joined(network, pair.u, pair.v)) {
        return JOINED_IN_GRAPH;
    }
    return find_edge(line->edges, line->count, pair) >= 0 ? JOINED_IN_PLAN : NO_OBSTACLE;
}

obstacle timeline_obstacle(const timeline *line, const fl_decision *decisions,
                           const fl_network *network, fl_decision_kind kind, fl_pair subject)
{
    if (subject.u < 0 || MAX(subject.u, subject.v) >= fl_network_nodes(network)) {
        return UNKNOWN_NODE;
    }
    if (subject.u == subject.v) {
        return SAME_NODE;
    }
    switch (decision_role(kind)) {
    case FL_ADDS_EDGE:
        break;
    case FL_RULES_OUT:
        if (!joined(line, network, subject) && find_ruling(line, decisions, subject) >= 0) {
            return ALREADY_RULED_OUT;
        }
        break;
    case FL_TAKES_BACK_EDGE:
        return find_edge(line->edges, line->count, subject) < 0 ? NOT_IN_PLAN : NO_OBSTACLE;
    case FL_TAKES_BACK_RULING:
        return find_ruling(line, decisions, subject) < 0 ? NOT_RULED_OUT : NO_OBSTACLE;
    }
    return joined(line, network, subject);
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
    }
    line->decided++;
}

static fl_status measure_edges(timeline *line, const timeline *known, engine *core, fl_error *error)
{
    const int32_t kept = pairs_in_common(line->edges, line->count, known->edges, known->count);
    for (int32_t i = 0; i < kept; i++) {
        line->steps[i].parts = known->steps[i].parts;
        line->steps[i].after = known->steps[i].after;
    }
    for (int32_t i = kept; i < line->count; i++) {
        TRY(progress_report(core->state.progress, "measuring the plan",
                            (double)(i - kept) / (line->count - kept), error));
        TRY(engine_move_to(core, line->edges, i, error));
        TRY(engine_measure(core, line->edges[i], error));
        timeline_step *step = &line->steps[i];
        step->parts = core->measured.parts;
        step->after = i > 0 ? line->steps[i - 1].after : core->initial;
        TRY(engine_step_levels(core, line->edges, i + 1, &step->parts, &step->after, error));
    }
    return FL_OK;
}

fl_status timeline_init(timeline *line, int32_t most, fl_error *error)
{
    *line = (timeline){.edges = NEW_ARRAY(fl_pair, most),
                       .steps = NEW_ARRAY(timeline_step, most),
                       .stands = NEW_ZEROED(bool, most)};
    if (!line->edges || !line->steps || !line->stands) {
        timeline_finish(line);
        return OUT_OF_MEMORY(error);
    }
    return FL_OK;
}

fl_status timeline_replay(timeline *line, const timeline *known, engine *core,
                          const fl_decision *decisions, int32_t count, fl_error *error)
{
    TRY(timeline_init(line, count, error));
    while (line->decided < count) {
        timeline_take(line, decisions);
    }
    const fl_status status = measure_edges(line, known, core, error);
    if (status != FL_OK) {
        timeline_finish(line);
    }
    return status;
}

void timeline_finish(timeline *line)
{
    free(line->edges);
    free(line->steps);
    free(line->stands);
    *line = (timeline){0};
}
