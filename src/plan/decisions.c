/* Deciding, undoing and restoring. Each change measures its timeline first and takes effect only
 * then, so a failure or a cancellation leaves the plan as it was. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <string.h>

static void free_note(fl_decision *decision)
{
    /* The pointer is const only to callers. */
    char *note = NULL;
    memcpy(&note, &decision->note, sizeof note);
    free(note);
    decision->note = NULL;
}

void decisions_free(fl_decision *decisions, int32_t from, int32_t to)
{
    for (int32_t d = from; d < to; d++) {
        free_note(&decisions[d]);
    }
}

fl_status plan_check_node(const fl_plan *plan, fl_node node, fl_error *error)
{
    return node >= 0 && node < fl_network_nodes(plan->network)
               ? FL_OK
               : FAIL(error, FL_INVALID, "the graph has no node numbered %d", node);
}

static fl_status refuse_pair(const fl_plan *plan, fl_pair pair, const char *why, fl_error *error)
{
    return FAIL(error, FL_INVALID, "%s and %s %s", fl_network_display_name(plan->network, pair.u),
                fl_network_display_name(plan->network, pair.v), why);
}

static fl_status check_pair(const fl_plan *plan, fl_pair pair, fl_error *error)
{
    TRY(plan_check_node(plan, pair.u, error));
    TRY(plan_check_node(plan, pair.v, error));
    if (pair.u == pair.v) {
        return FAIL(error, FL_INVALID, "both ends are %s; an edge needs two nodes",
                    fl_network_display_name(plan->network, pair.u));
    }
    return fl_network_joined(plan->network, pair.u, pair.v)
               ? refuse_pair(plan, pair, "are already joined in the graph", error)
               : FL_OK;
}

fl_status plan_check_open(const fl_plan *plan, fl_pair pair, fl_error *error)
{
    TRY(check_pair(plan, pair, error));
    return find_edge(plan->line.edges, plan->line.count, ordered_pair(pair.u, pair.v)) >= 0
               ? refuse_pair(plan, pair, "are already joined in the plan", error)
               : FL_OK;
}

static bool concerns_one_node(fl_decision_kind kind, fl_pair pair)
{
    return kind == FL_BAN || (kind == FL_LIFT && pair.v == FL_NO_NODE);
}

static fl_pair canonical_pair(fl_decision_kind kind, fl_pair pair)
{
    return concerns_one_node(kind, pair) ? (fl_pair){pair.u, FL_NO_NODE}
                                         : ordered_pair(pair.u, pair.v);
}

/* Whether the pair is rejected, or its one node banned. */
static bool is_ruled_out(const fl_plan *plan, fl_pair pair)
{
    for (int32_t d = 0; d < plan->done; d++) {
        const fl_decision *decision = &plan->decisions[d];
        if (plan->line.stands[d] && rules_pair_out(decision->kind) &&
            pair_equal(decision->pair, pair)) {
            return true;
        }
    }
    return false;
}

static fl_status check_decision(const fl_plan *plan, fl_decision_kind kind, fl_pair pair,
                                fl_error *error)
{
    const bool one_node = concerns_one_node(kind, pair);
    TRY(one_node ? plan_check_node(plan, pair.u, error) : check_pair(plan, pair, error));
    if (kind == FL_DROP) {
        return find_edge(plan->line.edges, plan->line.count, pair) < 0
                   ? refuse_pair(plan, pair, "are not joined in the plan", error)
                   : FL_OK;
    }
    if (!one_node && kind != FL_LIFT) {
        TRY(plan_check_open(plan, pair, error));
    }
    const bool lifting = kind == FL_LIFT;
    if (adds_edge(kind) || is_ruled_out(plan, pair) == lifting) {
        return FL_OK;
    }
    return one_node
               ? FAIL(error, FL_INVALID, "%s is %s banned",
                      fl_network_display_name(plan->network, pair.u), lifting ? "not" : "already")
               : refuse_pair(plan, pair, lifting ? "are not rejected" : "are already rejected",
                             error);
}

static fl_decision new_decision(const fl_plan *plan, const fl_settings *settings,
                                fl_decision_kind kind, fl_pair pair)
{
    return (fl_decision){.kind = kind,
                         .pair = pair,
                         .algorithm =
                             settings->algorithm == FL_AUTO ? plan->picked : settings->algorithm,
                         .objective = settings->objective,
                         .lambda = settings->lambda,
                         .epsilon = settings->epsilon};
}

static fl_status put_in_force(fl_plan *plan, const fl_decision *decisions, int32_t done,
                              fl_error *error)
{
    timeline line;
    TRY(timeline_init(&line, &plan->line, plan->core, decisions, done, error));
    timeline_finish(&plan->line);
    plan->line = line;
    plan->done = done;
    plan->unproved = false;
    return FL_OK;
}

/* Puts `added` after the decisions in force, in place of those that could be redone. */
static fl_status append(fl_plan *plan, const fl_decision *added, int32_t count, fl_error *error)
{
    const int32_t kept = plan->done;
    fl_decision *all = NEW_ARRAY(fl_decision, kept + count);
    if (!all) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t d = 0; d < kept + count; d++) {
        all[d] = d < kept ? plan->decisions[d] : added[d - kept];
    }
    const fl_status status = put_in_force(plan, all, kept + count, error);
    if (status != FL_OK) {
        free(all);
        return status;
    }
    decisions_free(plan->decisions, kept, plan->decision_count);
    free(plan->decisions);
    plan->decisions = all;
    plan->decision_count = kept + count;
    for (int32_t i = plan->line.count - 1; i >= 0 && plan->line.steps[i].decision >= kept; i--) {
        const fl_step step = fl_plan_step(plan, i);
        all[step.decision].gain = step.gain;
        all[step.decision].R_change = step.R_change;
        all[step.decision].U_change = step.U_change;
    }
    return FL_OK;
}

fl_status fl_plan_decide(fl_plan *plan, fl_decision_kind kind, fl_pair pair, fl_error *error)
{
    pair = canonical_pair(kind, pair);
    TRY(check_decision(plan, kind, pair, error));
    fl_decision decision = new_decision(plan, &plan->settings, kind, pair);
    decision.unproved = kind == FL_ACCEPT && decision.algorithm == FL_EXACT && plan->unproved;
    const fl_figures before = fl_plan_figures(plan);
    TRY(append(plan, &decision, 1, error));
    if (kind == FL_DROP) {
        const fl_figures after = fl_plan_figures(plan);
        fl_decision *made = &plan->decisions[plan->done - 1];
        made->gain = before.F - after.F;
        made->R_change = after.R - before.R;
        made->U_change = after.U - before.U;
    }
    return FL_OK;
}

fl_status fl_plan_adopt(fl_plan *plan, const fl_pair *edges, int32_t count,
                        const fl_settings *settings, fl_error *error)
{
    const int32_t old = plan->line.count;
    fl_decision *added = NEW_ARRAY(fl_decision, old + count);
    fl_status status = added ? FL_OK : OUT_OF_MEMORY(error);
    /* Last first, so that each drop exactly reverses its step. */
    for (int32_t i = 0; status == FL_OK && i < old; i++) {
        const fl_step step = fl_plan_step(plan, old - 1 - i);
        added[i] = new_decision(plan, &plan->settings, FL_DROP, step.pair);
        added[i].gain = -step.gain;
        added[i].R_change = -step.R_change;
        added[i].U_change = -step.U_change;
        added[i].with_previous = i > 0;
    }
    for (int32_t i = 0; status == FL_OK && i < count; i++) {
        const fl_pair pair = ordered_pair(edges[i].u, edges[i].v);
        added[old + i] = new_decision(plan, settings, FL_ACCEPT, pair);
        added[old + i].with_previous = old + i > 0;
        status = check_pair(plan, pair, error);
        for (int32_t j = 0; status == FL_OK && j < i; j++) {
            if (pair_equal(added[old + j].pair, pair)) {
                status = refuse_pair(plan, pair, "are joined twice in the run", error);
            }
        }
    }
    if (status == FL_OK) {
        status = append(plan, added, old + count, error);
    }
    free(added);
    return status;
}

int32_t fl_plan_decision_count(const fl_plan *plan)
{
    return plan->decision_count;
}

int32_t fl_plan_done(const fl_plan *plan)
{
    return plan->done;
}

const fl_decision *fl_plan_decision(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->decision_count ? &plan->decisions[index] : NULL;
}

bool fl_plan_stands(const fl_plan *plan, int32_t index)
{
    return index >= 0 && index < plan->done && plan->line.stands[index];
}

fl_status fl_plan_seek(fl_plan *plan, int32_t done, fl_error *error)
{
    if (done < 0 || done > plan->decision_count) {
        return FAIL(error, FL_INVALID, "there is no decision %d; the plan has %d", done,
                    plan->decision_count);
    }
    return put_in_force(plan, plan->decisions, done, error);
}

fl_status fl_plan_undo(fl_plan *plan, fl_error *error)
{
    if (plan->done == 0) {
        return FAIL(error, FL_INVALID, "nothing to undo");
    }
    int32_t done = plan->done - 1;
    while (done > 0 && plan->decisions[done].with_previous) {
        done--;
    }
    return fl_plan_seek(plan, done, error);
}

fl_status fl_plan_redo(fl_plan *plan, fl_error *error)
{
    if (plan->done == plan->decision_count) {
        return FAIL(error, FL_INVALID, "nothing to redo");
    }
    int32_t done = plan->done + 1;
    while (done < plan->decision_count && plan->decisions[done].with_previous) {
        done++;
    }
    return fl_plan_seek(plan, done, error);
}

static fl_status copy_note(const char *note, const char **copy, fl_error *error)
{
    *copy = NULL;
    if (note && *note) {
        *copy = strdup(note);
        return *copy ? FL_OK : OUT_OF_MEMORY(error);
    }
    return FL_OK;
}

fl_status fl_plan_annotate(fl_plan *plan, int32_t decision, const char *note, fl_error *error)
{
    if (!fl_plan_decision(plan, decision)) {
        return FAIL(error, FL_INVALID, "there is no such decision to put a note on");
    }
    const char *copy = NULL;
    TRY(copy_note(note, &copy, error));
    free_note(&plan->decisions[decision]);
    plan->decisions[decision].note = copy;
    return FL_OK;
}

/* `edges` are those that the decisions so far leave, in any order. */
static bool still_applies(const fl_plan *plan, const fl_decision *decision, fl_pair *edges,
                          int32_t *edge_count)
{
    if (concerns_one_node(decision->kind, decision->pair)) {
        return plan_check_node(plan, decision->pair.u, NULL) == FL_OK;
    }
    if (check_pair(plan, decision->pair, NULL) != FL_OK) {
        return false;
    }
    const int32_t at = find_edge(edges, *edge_count, decision->pair);
    if (adds_edge(decision->kind) && at < 0) {
        edges[(*edge_count)++] = decision->pair;
        return true;
    }
    if (decision->kind == FL_DROP && at >= 0) {
        edges[at] = edges[--*edge_count];
        return true;
    }
    return decision->kind == FL_REJECT || decision->kind == FL_LIFT;
}

fl_status fl_plan_restore(fl_plan *plan, const fl_decision *decisions, int32_t count, int32_t done,
                          bool *skipped, fl_error *error)
{
    fl_decision *kept = NEW_ARRAY(fl_decision, count);
    fl_pair *edges = NEW_ARRAY(fl_pair, count);
    fl_status status = kept && edges ? FL_OK : OUT_OF_MEMORY(error);
    int32_t kept_count = 0;
    int32_t kept_done = 0;
    int32_t edge_count = 0;
    bool in_company = false; /* one of this decision's company has been kept */
    for (int32_t d = 0; status == FL_OK && d < count; d++) {
        fl_decision decision = decisions[d];
        decision.pair = canonical_pair(decision.kind, decision.pair);
        decision.with_previous = in_company && decision.with_previous;
        const bool applies = still_applies(plan, &decision, edges, &edge_count);
        in_company = applies || decision.with_previous;
        if (skipped) {
            skipped[d] = !applies;
        }
        if (applies) {
            status = copy_note(decisions[d].note, &decision.note, error);
            kept[kept_count++] = decision;
            kept_done += d < done;
        }
    }
    free(edges);
    if (status == FL_OK) {
        status = put_in_force(plan, kept, kept_done, error);
    }
    if (status != FL_OK) {
        decisions_free(kept, 0, kept_count);
        free(kept);
        return status;
    }
    decisions_free(plan->decisions, 0, plan->decision_count);
    free(plan->decisions);
    plan->decisions = kept;
    plan->decision_count = kept_count;
    return FL_OK;
}
