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

int32_t timeline_ruling(const timeline *line, const fl_decision *decisions, fl_pair subject)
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

static hold *find_hold(const timeline *line, const fl_decision *decisions, fl_pair pair)
{
    for (hold *each = line->holds; each < line->holds + line->hold_count; each++) {
        if (pair_equal(decisions[each->decision].pair, pair)) {
            return each;
        }
    }
    return NULL;
}

static obstacle status_obstacle(const timeline *line, const fl_decision *decisions, fl_pair pair,
                                fl_edge_status status)
{
    const hold *held = find_hold(line, decisions, pair);
    const int32_t at = find_edge(line->edges, line->count, pair);
    const int32_t edge = at >= 0 ? line->steps[at].decision : (held ? held->edge : -1);
    if (edge < 0) {
        return joined(line, pair) == JOINED_IN_GRAPH ? JOINED_IN_GRAPH : NOT_IN_PLAN;
    }
    return line->status[edge] == status ? HAS_STATUS : NO_OBSTACLE;
}

/* A rejection may follow a skip, and takes its place. */
static obstacle ruling_obstacle(const timeline *line, const fl_decision *decisions,
                                fl_decision_kind kind, fl_pair subject)
{
    const hold *held = find_hold(line, decisions, subject);
    if (held) {
        return held->edges_left > 0 && kind == FL_REJECT ? NO_OBSTACLE : SET_ASIDE;
    }
    return timeline_ruling(line, decisions, subject) >= 0 ? ALREADY_RULED_OUT : NO_OBSTACLE;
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
    const fl_decision_info *info = fl_decision_kind_at((int32_t)kind);
    if (info->sets_status) {
        return status_obstacle(line, decisions, subject, info->status);
    }
    switch (info->role) {
    case FL_ADDS_EDGE:
    case FL_FOLLOWS_UP:
        break;
    case FL_RULES_OUT:
        if (!joined(line, subject)) {
            return ruling_obstacle(line, decisions, kind, subject);
        }
        break;
    case FL_TAKES_BACK_EDGE:
        return find_edge(line->edges, line->count, subject) < 0 ? NOT_IN_PLAN : NO_OBSTACLE;
    case FL_TAKES_BACK_RULING:
        return timeline_ruling(line, decisions, subject) < 0 ? NOT_RULED_OUT : NO_OBSTACLE;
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

static void put_in_edge(timeline *line, fl_pair pair, int32_t decision)
{
    line->steps[line->count].decision = decision;
    line->edges[line->count++] = pair;
    line->stands[decision] = true;
}

/* `held` may be NULL. Returns the decision whose edge it had declined, or -1. */
static int32_t release(timeline *line, hold *held)
{
    if (!held) {
        return -1;
    }
    const int32_t edge = held->edge;
    line->stands[held->decision] = false;
    if (edge >= 0) {
        line->status[edge] = FL_PLANNED;
    }
    *held = line->holds[--line->hold_count];
    return edge;
}

static void count_down_skips(timeline *line)
{
    for (int32_t i = line->hold_count - 1; i >= 0; i--) {
        if (line->holds[i].edges_left > 0 && --line->holds[i].edges_left == 0) {
            release(line, &line->holds[i]);
        }
    }
}

static void take_ruling(timeline *line, const fl_decision_info *info, fl_pair subject)
{
    hold held = {line->decided, info->lasts, .edge = -1};
    line->stands[held.decision] = true;
    if (info->sets_status) {
        const int32_t at = find_edge(line->edges, line->count, subject);
        held.edge = line->steps[at].decision;
        line->status[held.edge] = info->status;
        take_out_edge(line, at);
    }
    if (info->sets_status || info->lasts > 0) {
        line->holds[line->hold_count++] = held;
    }
}

void timeline_take(timeline *line, const fl_decision *decisions)
{
    const int32_t d = line->decided;
    const fl_pair subject = decisions[d].pair;
    const fl_decision_info *info = fl_decision_kind_at((int32_t)decisions[d].kind);
    /* Whatever is decided about a pair ends its skip or decline. */
    hold *held = find_hold(line, decisions, subject);
    const int32_t declined = release(line, held);
    switch (info->role) {
    case FL_ADDS_EDGE:
        put_in_edge(line, subject, d);
        count_down_skips(line);
        break;
    case FL_FOLLOWS_UP:
        if (declined >= 0) {
            put_in_edge(line, subject, declined);
        }
        line->status[line->steps[find_edge(line->edges, line->count, subject)].decision] =
            info->status;
        break;
    case FL_RULES_OUT:
        take_ruling(line, info, subject);
        break;
    case FL_TAKES_BACK_EDGE:
        take_out_edge(line, find_edge(line->edges, line->count, subject));
        break;
    case FL_TAKES_BACK_RULING:
        if (!held) {
            line->stands[timeline_ruling(line, decisions, subject)] = false;
        }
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
                       .stands = NEW_ZEROED(bool, most),
                       .status = NEW_ZEROED(fl_edge_status, most),
                       .holds = NEW_ARRAY(hold, most)};
    if (!line->edges || !line->steps || !line->removed || !line->stands || !line->status ||
        !line->holds) {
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
    free(line->status);
    free(line->holds);
    *line = (timeline){0};
}
