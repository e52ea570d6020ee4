/* The inside of a plan, for the files of this layer. */
#ifndef PLAN_PLAN_H
#define PLAN_PLAN_H

#include "plan/outcome.h"
#include "plan/restore.h"
#include "search/search.h"

#include <fairlink/curate.h>
#include <fairlink/inspect.h>

/* The rules that were given as text, each in two forms. */
typedef struct {
    rule rules[MAX_GIVEN_RULES];
    fl_rule shown[MAX_GIVEN_RULES]; /* these own the texts */
    int32_t count;
    end_counts *added_as; /* for each node of the whole; NULL if no rule needs them */
} given_rules;

struct fl_plan {
    const fl_network *network; /* the whole, if everyone counts */
    const fl_grouping *grouping;
    fl_settings settings;
    fl_progress progress;
    sides between;
    sides named;      /* by the caller; FL_NO_GROUP for one that is picked by its I */
    bool provisional; /* see fairlink/provisional.h */

    /* The decisions are the truth. The timeline follows from those in force, and the engine is
     * moved to the timeline's edges only when it is needed. */
    fl_decision *decisions;
    int32_t decision_count, done;
    dormant_list dormant;
    timeline line;
    engine *core;   /* for the graph that is left */
    engine *loaded; /* the same one, unless something was taken away */
    stayers baseline;
    double usual_distance; /* D where the settings give none; 0 until it is needed */

    fl_review *reviews;
    int32_t review_count;

    given_rules given;
    char *candidates_origin; /* NULL without the rule */
    fl_pair *candidate_pairs;
    int64_t candidate_count;
    pair_set candidates;

    fl_algorithm picked; /* by `auto`; FL_AUTO until it has */
    char reason[96];
    fl_pair suggested[FL_MAX_CANDIDATES]; /* by the last suggestion */
    int32_t suggested_count;
    bool unproved; /* the last suggestion was Exact's, and not proved */
};

/* fl_plan_create(), for a plan that has its usual distance already. */
fl_status plan_create(const fl_network *network, const fl_grouping *grouping,
                      const fl_settings *settings, double usual_distance,
                      const fl_progress *progress, fl_plan **plan, fl_error *error);

/* The same, from a plan that has only its network, settings, usual distance and `provisional`. */
fl_status plan_create_from(const fl_plan *blank, const fl_grouping *grouping,
                           const fl_progress *progress, fl_plan **plan, fl_error *error);

/* Measures the network and the plan's decisions anew, or leaves the plan as it was. Given a `twin`,
 * the plan takes over its engine, which on success the twin must not destroy. */
fl_status plan_measure_anew(fl_plan *plan, const fl_grouping *grouping, const fl_settings *settings,
                            const fl_plan *twin, fl_error *error);

/* Whether those settings would give the same engine as the plan's own. */
bool plan_measures_alike(const fl_plan *plan, const fl_settings *settings);

/* The solver that the settings call for. */
fl_solver plan_solver(const fl_plan *plan);

static inline double plan_distance(const fl_plan *plan)
{
    return plan->settings.cut_off > 0 ? plan->settings.cut_off : plan->usual_distance;
}

static inline const levels *plan_levels(const fl_plan *plan, int32_t edges)
{
    return edges > 0 ? &plan->line.steps[edges - 1].after : &plan->core->initial;
}

/* Under the present settings, with the first `edges` edges. */
static inline objective plan_objective(const fl_plan *plan, int32_t edges)
{
    return objective_at(plan->settings.objective, plan->settings.lambda, &plan->core->state.classes,
                        plan_levels(plan, edges));
}

/* `samples` is NULL unless the levels are estimates. */
fl_figures figures_of(const objective *goal, sides between, const level_samples *samples);

/* Of any levels that `core` measured, under the plan's settings. */
fl_figures plan_figures_at(const fl_plan *plan, const engine *core, const levels *at);

/* With the first `edges` edges, and as if the estimate had never been narrowed. */
fl_figures plan_first_figures(const fl_plan *plan, int32_t edges);

/* Moves the engine to the plan's edges. */
static inline fl_status plan_sync(fl_plan *plan, fl_error *error)
{
    return engine_move_to(plan->core, plan->line.edges, plan->line.count, error);
}

/* Fails if such a decision cannot be the next. */
fl_status plan_check_decision(const fl_plan *plan, fl_decision_kind kind, fl_pair subject,
                              fl_error *error);

/* Fails unless the pair is two nodes that neither the network nor the plan joins. */
fl_status plan_check_open(const fl_plan *plan, fl_pair pair, fl_error *error);
fl_status plan_check_node(const fl_plan *plan, fl_node node, fl_error *error);

/* A request for the plan as it stands, with the engine moved there. */
fl_status request_init(search_request *request, fl_plan *plan, fl_algorithm algorithm,
                       int32_t wanted, fl_error *error);
void request_finish(search_request *request);

fl_status plan_copy_rules(fl_plan *plan, const fl_plan *from, fl_error *error);
void plan_rules_finish(fl_plan *plan);
void given_rules_finish(given_rules *given);

/* Says which end of each edge is the one end, and counts them. Must follow a change of either. */
void plan_assign_ends(fl_plan *plan);

/* For text that the plan owns, and that is const only to callers. Empty text becomes NULL. */
fl_status owned_text_copy(const char *text, const char **copy, fl_error *error);
void owned_text_free(const char *text);

void decisions_free(fl_decision *decisions, int32_t from, int32_t to);

#endif
