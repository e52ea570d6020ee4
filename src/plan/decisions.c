/* Deciding and undoing. Each change measures its timeline first and takes effect only
 * then, so a failure or a cancellation leaves the plan as it was. */
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <string.h>

fl_status owned_text_copy(const char *text, const char **copy, fl_error *error)
{
    const bool wanted = text && *text;
    *copy = wanted ? strdup(text) : NULL;
    return wanted && !*copy ? OUT_OF_MEMORY(error) : FL_OK;
}

void owned_text_free(const char *text)
{
    char *own = NULL;
    memcpy(&own, &text, sizeof own);
    free(own);
}

void decisions_free(fl_decision *decisions, int32_t from, int32_t to)
{
    for (int32_t d = from; d < to; d++) {
        owned_text_free(decisions[d].note);
    }
}

fl_status plan_check_decision(const fl_plan *plan, fl_decision_kind kind, fl_pair subject,
                              fl_error *error)
{
    return obstacle_refuse(timeline_obstacle(&plan->line, plan->decisions, kind, subject),
                           plan->network, subject, error);
}

fl_status plan_check_node(const fl_plan *plan, fl_node node, fl_error *error)
{
    return node >= 0 && node < fl_network_nodes(plan->network)
               ? FL_OK
               : obstacle_refuse(UNKNOWN_NODE, plan->network, (fl_pair){node, FL_NO_NODE}, error);
}

fl_status plan_check_open(const fl_plan *plan, fl_pair pair, fl_error *error)
{
    return plan_check_decision(plan, FL_LINK, ordered_pair(pair.u, pair.v), error);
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
    const fl_status status = plan_put_in_force(plan, all, kept + count, error);
    if (status != FL_OK) {
        free(all);
        return status;
    }
    dormant_list_settle(&plan->dormant, kept);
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

/* Each node's resistance as the plan stands, to the people whom `added` would leave. */
static fl_status measure_stayers(fl_plan *plan, const fl_decision *added, int32_t count,
                                 double *resistance, fl_error *error)
{
    uint8_t *place = NEW_ZEROED(uint8_t, fl_network_nodes(plan->network));
    for (int32_t i = 0; place && i < count; i++) {
        if (added[i].kind == FL_LEAVE) {
            place[added[i].pair.u] = FL_LEFT;
        }
    }
    fl_status status = place ? plan_sync(plan, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = resistances_to_stayers(plan->core, place, resistance, error);
    }
    free(place);
    return status;
}

/* `before` gets the figures that it changes, over those who stay: fewer people are no gain. */
static fl_status append_loss(fl_plan *plan, const fl_decision *added, int32_t count,
                             fl_figures *before, fl_error *error)
{
    double *resistance = NEW_ARRAY(double, fl_network_nodes(plan->network));
    fl_status status =
        resistance ? measure_stayers(plan, added, count, resistance, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = append(plan, added, count, error);
    }
    if (status == FL_OK) {
        const levels from = classes_mean(&plan->core->state.classes, resistance);
        *before = plan_figures_at(plan, plan->core, &from);
    }
    free(resistance);
    return status;
}

/* For decisions that change the figures, and have no step to give their effect. */
static fl_status append_measured(fl_plan *plan, const fl_decision *added, int32_t count,
                                 fl_error *error)
{
    fl_figures before = fl_plan_figures(plan);
    TRY(decision_role(added->kind) == FL_TAKES_AWAY
            ? append_loss(plan, added, count, &before, error)
            : append(plan, added, count, error));
    const fl_figures after = fl_plan_figures(plan);
    fl_decision *last = &plan->decisions[plan->done - 1];
    last->gain = before.F - after.F;
    last->R_change = after.R - before.R;
    last->U_change = after.U - before.U;
    return FL_OK;
}

fl_status fl_plan_decide(fl_plan *plan, fl_decision_kind kind, fl_pair pair, fl_error *error)
{
    const fl_decision_info *info = fl_decision_kind_at((int32_t)kind);
    if (!info) {
        return FAIL(error, FL_INVALID, "there is no kind of decision numbered %d", (int)kind);
    }
    pair = decision_subject(kind, pair);
    TRY(plan_check_decision(plan, kind, pair, error));
    fl_decision decision = new_decision(plan, &plan->settings, kind, pair);
    decision.unproved = kind == FL_ACCEPT && decision.algorithm == FL_EXACT && plan->unproved;
    return info->changes_figures && info->role != FL_ADDS_EDGE
               ? append_measured(plan, &decision, 1, error)
               : append(plan, &decision, 1, error);
}

/* `all` starts with the decisions in force, and has room for the others. */
static fl_status list_removals(const fl_plan *plan, const fl_pair *subjects, int32_t count,
                               fl_decision *all, timeline *line, fl_error *error)
{
    while (line->decided < plan->done) {
        all[line->decided] = plan->decisions[line->decided];
        timeline_take(line, all);
    }
    for (int32_t i = 0; i < count; i++) {
        const fl_decision_kind kind = subjects[i].v == FL_NO_NODE ? FL_LEAVE : FL_END;
        const fl_pair subject = decision_subject(kind, subjects[i]);
        const obstacle found = timeline_obstacle(line, all, kind, subject);
        if (found != NOT_IN_GRAPH && found != FIRST_HAS_LEFT && found != SECOND_HAS_LEFT) {
            TRY(obstacle_refuse(found, plan->network, subject, error));
            all[line->decided] = new_decision(plan, &plan->settings, kind, subject);
            all[line->decided].with_previous = line->decided > plan->done;
            timeline_take(line, all);
        }
    }
    return FL_OK;
}

fl_status fl_plan_take_away(fl_plan *plan, const fl_pair *subjects, int32_t count, int32_t *absent,
                            fl_error *error)
{
    timeline line;
    TRY(timeline_init(&line, plan->network, plan->grouping, plan->done + count, error));
    fl_decision *all = NEW_ARRAY(fl_decision, plan->done + count);
    fl_status status =
        all ? list_removals(plan, subjects, count, all, &line, error) : OUT_OF_MEMORY(error);
    const int32_t taken = line.decided - plan->done;
    timeline_finish(&line);
    if (status == FL_OK && taken > 0) {
        status = append_measured(plan, all + plan->done, taken, error);
    }
    *absent = count - taken;
    free(all);
    return status;
}

fl_status fl_plan_set_status(fl_plan *plan, const fl_pair *edges, int32_t count,
                             fl_edge_status status, fl_error *error)
{
    if (!fl_edge_status_name((int32_t)status) || count < 1) {
        return FAIL(error, FL_INVALID, "give a status, and at least one edge");
    }
    const fl_decision_kind kind = fl_edge_status_decision(status);
    for (int32_t i = 0; i < count; i++) {
        TRY(plan_check_decision(plan, kind, decision_subject(kind, edges[i]), error));
        for (int32_t j = 0; j < i; j++) {
            TRY(obstacle_refuse(pair_same_ends(edges[i], edges[j]) ? HAS_STATUS : NO_OBSTACLE,
                                plan->network, edges[i], error));
        }
    }
    fl_decision *added = NEW_ARRAY(fl_decision, count);
    for (int32_t i = 0; added && i < count; i++) {
        added[i] = new_decision(plan, &plan->settings, kind, decision_subject(kind, edges[i]));
        added[i].with_previous = i > 0;
    }
    const fl_status outcome =
        added ? append_measured(plan, added, count, error) : OUT_OF_MEMORY(error);
    free(added);
    return outcome;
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
        timeline emptied = plan->line;
        emptied.count = 0;
        status = obstacle_refuse(timeline_obstacle(&emptied, plan->decisions, FL_ACCEPT, pair),
                                 plan->network, pair, error);
        for (int32_t j = 0; status == FL_OK && j < i; j++) {
            if (pair_equal(added[old + j].pair, pair)) {
                status = FAIL(error, FL_INVALID, "%s and %s are joined twice in the run",
                              fl_network_display_name(plan->network, pair.u),
                              fl_network_display_name(plan->network, pair.v));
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
    return plan_put_in_force(plan, plan->decisions, done, error);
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

fl_status fl_plan_annotate(fl_plan *plan, int32_t decision, const char *note, fl_error *error)
{
    if (!fl_plan_decision(plan, decision)) {
        return FAIL(error, FL_INVALID, "there is no such decision to put a note on");
    }
    const char *copy = NULL;
    TRY(owned_text_copy(note, &copy, error));
    owned_text_free(plan->decisions[decision].note);
    plan->decisions[decision].note = copy;
    return FL_OK;
}
