/* A plan's reviews: those in its file, and a new one if the graph has changed since. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "plan/plan.h"

#include <math.h>
#include <string.h>

static const fl_forecast UNKNOWN = {NAN, NAN, NAN, NAN};

static fl_status read_forecast(document_value place, fl_forecast *forecast, fl_error *error)
{
    static const char *const keys[] = {"before", "predicted", "predicted-formed", "came", NULL};
    double *const values[] = {&forecast->before, &forecast->predicted, &forecast->predicted_formed,
                              &forecast->came};
    *forecast = UNKNOWN;
    TRY(document_check_keys(place, keys, error));
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        TRY(document_number(document_get(place, keys[i]), values[i], error));
    }
    return FL_OK;
}

static fl_status read_review(document_value place, fl_review *review, fl_error *error)
{
    static const char *const keys[] = {
        "planned",     "formed", "nodes-before", "nodes-after", "edges-before",
        "edges-after", "sides",  "estimated",    "R",           "U",
        NULL};
    int64_t counts[6] = {0};
    const char *between = "";
    TRY(document_expect(place, DOCUMENT_MAP, error));
    TRY(document_check_keys(place, keys, error));
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        TRY(document_integer(document_get(place, keys[i]), 0, i < 2 ? INT32_MAX : INT64_MAX,
                             &counts[i], error));
    }
    *review = (fl_review){.planned = (int32_t)counts[0],
                          .formed = (int32_t)counts[1],
                          .nodes_before = counts[2],
                          .nodes_after = counts[3],
                          .edges_before = counts[4],
                          .edges_after = counts[5]};
    TRY(document_text(document_get(place, "sides"), &between, error));
    snprintf(review->sides, sizeof review->sides, "%s", between);
    TRY(document_switch(document_get(place, "estimated"), &review->estimated, error));
    TRY(read_forecast(document_get(place, "R"), &review->R, error));
    return read_forecast(document_get(place, "U"), &review->U, error);
}

/* A file without `start`, as in version 1, has each decision's change to add up. */
static fl_status read_prediction(document_value root, const char *figure, fl_forecast *forecast,
                                 fl_error *error)
{
    const document_value decisions = document_get(root, "decisions");
    double outcome = NAN;
    TRY(document_number(document_get(document_get(root, "outcome"), figure), &outcome, error));
    forecast->before = outcome;
    for (int32_t i = 0; i < decisions.count; i++) {
        double change = 0;
        TRY(document_number(
            document_get(document_item(decisions, i), phrase_of("%s-change", figure).text), &change,
            error));
        forecast->before -= change;
    }
    TRY(document_number(document_get(document_get(root, "start"), figure), &forecast->before,
                        error));
    forecast->predicted = outcome - forecast->before;
    return FL_OK;
}

static bool says(document_value map, const char *key, const char *text)
{
    const char *saved = document_get(map, key).text;
    return saved && strcmp(saved, text) == 0;
}

/* Leaves `sides` empty unless U is between the same groups as when the plan was saved. */
static void name_sides(document_value groups, const fl_plan *plan, fl_review *review)
{
    if (fl_plan_advantaged(plan) == FL_NO_GROUP) {
        return;
    }
    const char *ahead = plan->grouping->label[fl_plan_advantaged(plan)];
    const char *behind = plan->grouping->label[fl_plan_disadvantaged(plan)];
    if (says(groups, "group-by", plan->grouping->name) && says(groups, "advantaged", ahead) &&
        says(groups, "disadvantaged", behind)) {
        snprintf(review->sides, sizeof review->sides, "%.58s against %.58s", behind, ahead);
    }
}

static fl_status complete_review(document_value root, const fl_plan *plan, fl_review *review,
                                 fl_error *error)
{
    const document_value graph = document_get(root, "graph");
    const document_value outcome = document_get(root, "outcome");
    const fl_figures now = fl_plan_start(plan);
    int64_t planned = fl_plan_edge_count(plan) + review->formed;
    review->nodes_before = review->nodes_after = fl_network_nodes(fl_network_main(plan->network));
    review->edges_before = review->edges_after = fl_network_edges(fl_network_main(plan->network));
    TRY(document_integer(document_get(outcome, "edges"), 0, INT32_MAX, &planned, error));
    TRY(document_integer(document_get(graph, "nodes"), 0, INT64_MAX, &review->nodes_before, error));
    TRY(document_integer(document_get(graph, "edges"), 0, INT64_MAX, &review->edges_before, error));
    review->planned = (int32_t)planned;
    review->estimated = now.estimated || document_get(outcome, "R-error").kind != DOCUMENT_MISSING;
    TRY(read_prediction(root, "R", &review->R, error));
    TRY(read_prediction(root, "U", &review->U, error));
    review->R.came = now.R - review->R.before;
    review->U.came = now.U - review->U.before;
    name_sides(document_get(root, "groups"), plan, review);
    review->U = review->sides[0] ? review->U : UNKNOWN;
    return FL_OK;
}

fl_status plan_replay_reviews(const plan_replay *replay, const fl_review *begun, fl_plan *plan,
                              fl_error *error)
{
    const document_value saved = document_get(replay->root, "reviews");
    TRY(saved.kind == DOCUMENT_MISSING ? FL_OK : document_expect(saved, DOCUMENT_LIST, error));
    plan->reviews = NEW_ARRAY(fl_review, saved.count + 1);
    if (!plan->reviews) {
        return OUT_OF_MEMORY(error);
    }
    for (; plan->review_count < saved.count; plan->review_count++) {
        TRY(read_review(document_item(saved, plan->review_count),
                        &plan->reviews[plan->review_count], error));
    }
    if (begun) {
        fl_review *review = &plan->reviews[plan->review_count];
        *review = *begun;
        TRY(complete_review(replay->root, plan, review, error));
        plan->review_count += review->planned > 0 || review->formed > 0;
    }
    return FL_OK;
}
