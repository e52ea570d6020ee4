/* Questions about a plan that change nothing. */
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "plan/plan.h"
#include "search/methods/hull.h"

#include <math.h>
#include <string.h>

static void find_shared(adjacency graph, fl_pair pair, fl_preview *preview)
{
    for (int64_t e = graph.start[pair.u]; e < graph.start[pair.u + 1]; e++) {
        if (adjacency_joins(graph, graph.neighbour[e], pair.v)) {
            if (preview->shared_count < FL_PREVIEW_NAMES) {
                preview->shared[preview->shared_count] = graph.neighbour[e];
            }
            preview->shared_count++;
        }
    }
}

/* Turns each node's resistance into the share of it that the measured pair takes off. */
static void share_inside(const engine *core, const edge_effect *effect, double *share)
{
    const node_classes *classes = &core->state.classes;
    const double scale = classes->inside / (1 + effect->resistance);
    const double common = effect->fall.R / classes->R_share;
    for (fl_node u = 0; u < classes->nodes; u++) {
        share[u] = classes_inside(classes, u)
                       ? (scale * core->x[u] * core->x[u] + common) / share[u]
                       : -INFINITY;
    }
}

/* Likewise for any other pair, by trying it. */
static fl_status share_by_trial(fl_plan *plan, fl_pair pair, double *share, fl_error *error)
{
    const int32_t nodes = fl_network_nodes(plan->network);
    const int32_t count = plan->line.count;
    fl_pair *edges = NEW_ARRAY(fl_pair, count + 1);
    double *after = NEW_ARRAY(double, nodes);
    fl_status status = edges && after ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        memcpy(edges, plan->line.edges, (size_t)count * sizeof pair);
        edges[count] = pair;
        status = engine_move_to(plan->core, edges, count + 1, error);
    }
    if (status == FL_OK) {
        engine_node_resistances(plan->core, after);
        for (fl_node u = 0; u < nodes; u++) {
            share[u] = after[u] < share[u] * (1 - 1e-12) ? 1 - after[u] / share[u] : -INFINITY;
        }
    }
    free(edges);
    free(after);
    return status;
}

/* To the rules, a pair that was skipped or declined is one more rejected pair. */
static const char *objection_to(const fl_plan *plan, const search_request *request, fl_pair pair,
                                partner_list *list)
{
    const int32_t ruling = timeline_ruling(&plan->line, plan->decisions, pair);
    const fl_decision_kind kind = ruling >= 0 ? plan->decisions[ruling].kind : FL_REJECT;
    if (kind == FL_REJECT) {
        return rules_objection(&request->rules, pair, list);
    }
    return kind == FL_SKIP ? "the pair is skipped for now" : "the introduction was declined";
}

static fl_status fill_preview(fl_plan *plan, const search_request *request, fl_pair pair,
                              partner_list *list, double *share, fl_preview *preview)
{
    edge_effect effect;
    TRY(engine_effect(plan->core, pair, &effect, request->error));
    *preview = (fl_preview){
        .effect = effect.inside ? objective_candidate(&request->goal, plan->between, pair,
                                                      &plan->core->measured.parts)
                                : objective_effect(&request->goal, plan->between, pair, &effect)};
    preview->effect.pair = rules_orient(&request->rules, pair);
    preview->broken_rule = objection_to(plan, request, pair, list);
    find_shared(engine_graph(plan->core), pair, preview);
    engine_node_resistances(plan->core, share);
    if (effect.inside) {
        share_inside(plan->core, &effect, share);
    } else {
        TRY(share_by_trial(plan, pair, share, request->error));
    }
    preview->gainer_count =
        top_nodes(share, NULL, fl_network_nodes(plan->network), FL_PREVIEW_NAMES, preview->gainer);
    for (int32_t i = 0; i < preview->gainer_count; i++) {
        preview->gainer_change[i] = -share[preview->gainer[i]];
    }
    return FL_OK;
}

fl_status fl_plan_preview(fl_plan *plan, fl_pair pair, fl_preview *preview, fl_error *error)
{
    TRY(plan_check_open(plan, pair, error));
    search_request request;
    TRY(request_init(&request, plan, plan->settings.algorithm, 1, error));
    double *share = NEW_ARRAY(double, fl_network_nodes(plan->network));
    partner_list list = {0};
    const fl_status status =
        share && partner_list_init(&list, &request.rules)
            ? fill_preview(plan, &request, ordered_pair(pair.u, pair.v), &list, share, preview)
            : OUT_OF_MEMORY(error);
    partner_list_finish(&list);
    free(share);
    request_finish(&request);
    TRY(status);
    TRY(fl_plan_route(plan, pair, &preview->route, error));
    preview->hops = preview->route.hops;
    return FL_OK;
}

fl_status fl_plan_node_resistance(fl_plan *plan, double *initial, double *now, fl_error *error)
{
    TRY(plan_sync(plan, error));
    if (initial) {
        memcpy(initial, plan->baseline.nodes ? plan->baseline.nodes : plan->loaded->initial_nodes,
               (size_t)fl_network_nodes(plan->network) * sizeof(double));
    }
    if (now) {
        engine_node_resistances(plan->core, now);
    }
    return FL_OK;
}

static fl_status describe_hull(const hull *shape, const sketch *points, fl_pair shown,
                               fl_hull *described, fl_error *error)
{
    *described = (fl_hull){.dimension = (int32_t)points->dimension,
                           .count = shape->count,
                           .points = NEW_ARRAY(fl_hull_point, shape->count),
                           .tolerance = shape->points[shape->count - 1].tolerance,
                           .wanted_tolerance = shape->wanted_tolerance,
                           .farthest = shape->farthest,
                           .x = NEW_ARRAY(float, points->nodes),
                           .y = NEW_ARRAY(float, points->nodes)};
    if (!described->points || !described->x || !described->y) {
        return OUT_OF_MEMORY(error);
    }
    memcpy(described->points, shape->points, (size_t)shape->count * sizeof(fl_hull_point));
    return hull_project(shape, points, shown, described, error);
}

static fl_status picture_hull(const search_request *request, bool may_be_exact, fl_pair shown,
                              fl_hull *described)
{
    engine *core = request->core;
    sketch *exact = NULL;
    if (may_be_exact && engine_check_resistances(core, "", NULL) == FL_OK) {
        TRY(unsketched_create(&core->state, &exact, request->error));
    }
    sketch *const kept = core->points;
    core->points = exact ? exact : kept;
    hull shape;
    fl_status status = (exact ? hull_of : hull_init)(&shape, request);
    if (status == FL_OK) {
        const node_classes *classes = &core->state.classes;
        const bool placed = shown.u != FL_NO_NODE && shown.v != FL_NO_NODE &&
                            classes_inside(classes, shown.u) && classes_inside(classes, shown.v);
        status =
            describe_hull(&shape, core->points, placed ? shown : (fl_pair){FL_NO_NODE, FL_NO_NODE},
                          described, request->error);
        hull_finish(&shape);
    }
    if (exact) {
        described->exact = true;
        described->dimension = MAX(core->state.classes.inside - 1, 1);
        core->points = kept;
        sketch_destroy(exact);
    }
    return status;
}

fl_status fl_plan_hull(fl_plan *plan, fl_hull *described, fl_error *error)
{
    return fl_plan_hull_showing(plan, (fl_pair){FL_NO_NODE, FL_NO_NODE}, described, error);
}

fl_status fl_plan_hull_showing(fl_plan *plan, fl_pair pair, fl_hull *described, fl_error *error)
{
    *described = (fl_hull){0};
    TRY(pair.u == FL_NO_NODE ? FL_OK : plan_check_node(plan, pair.u, error));
    TRY(pair.v == FL_NO_NODE ? FL_OK : plan_check_node(plan, pair.v, error));
    fl_algorithm algorithm = FL_FAST;
    TRY(fl_plan_algorithm(plan, &algorithm, NULL, error));
    search_request request;
    TRY(request_init(&request, plan, FL_FAST, 1, error));
    const fl_status status = picture_hull(&request, algorithm != FL_FAST, pair, described);
    if (status != FL_OK) {
        fl_hull_finish(described);
    }
    request_finish(&request);
    return status;
}

void fl_hull_finish(fl_hull *described)
{
    if (described) {
        free(described->points);
        free(described->x);
        free(described->y);
        *described = (fl_hull){0};
    }
}

static double correlation(const double *x, const double *y, int32_t count)
{
    double mean_x = 0;
    double mean_y = 0;
    for (int32_t i = 0; i < count; i++) {
        mean_x += x[i] / count;
        mean_y += y[i] / count;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int32_t i = 0; i < count; i++) {
        xx += (x[i] - mean_x) * (x[i] - mean_x);
        xy += (x[i] - mean_x) * (y[i] - mean_y);
        yy += (y[i] - mean_y) * (y[i] - mean_y);
    }
    const bool varies = xx > 1e-20 * mean_x * mean_x && yy > 1e-20 * mean_y * mean_y;
    return varies ? xy / sqrt(xx) / sqrt(yy) : NAN;
}

static int32_t draw_pairs(const fl_plan *plan, int32_t wanted, fl_pair *pairs)
{
    const int32_t nodes = fl_network_nodes(plan->network);
    const node_classes *classes = &plan->core->state.classes;
    random_stream random = random_start(plan->settings.seed, RANDOM_SCATTER);
    int32_t count = 0;
    for (int32_t draw = 0; draw < 100 * FL_MAX_SAMPLES && count < wanted; draw++) {
        const fl_node u = (fl_node)random_below(&random, nodes);
        const fl_pair pair = ordered_pair(u, (fl_node)random_below(&random, nodes));
        if (classes_inside(classes, pair.u) && classes_inside(classes, pair.v) &&
            plan_check_open(plan, pair, NULL) == FL_OK && find_edge(pairs, count, pair) < 0) {
            pairs[count++] = pair;
        }
    }
    return count;
}

fl_status fl_plan_scatter(fl_plan *plan, fl_scatter *scatter, fl_error *error)
{
    TRY(plan_sync(plan, error));
    /* About a second's worth of solves. */
    const double affordable = 1 / solver_vector_seconds(plan->core->state.solves);
    const double wanted =
        fmin(fmax(24, fmin(FL_MAX_SAMPLES, affordable)), (double)fl_plan_open_pairs(plan));
    fl_pair pairs[FL_MAX_SAMPLES];
    const int32_t count = draw_pairs(plan, (int32_t)wanted, pairs);
    pair_parts *parts = NEW_ARRAY(pair_parts, count);
    const fl_status status =
        parts ? engine_measure_all(plan->core, pairs, count, parts, error) : OUT_OF_MEMORY(error);
    const objective goal = plan_objective(plan, plan->line.count);
    for (int32_t i = 0; status == FL_OK && i < count; i++) {
        const fl_candidate effect = objective_candidate(&goal, plan->between, pairs[i], &parts[i]);
        scatter->gradient[i] = effect.gradient;
        scatter->gain[i] = effect.gain;
    }
    free(parts);
    TRY(status);
    scatter->count = count;
    scatter->correlation = correlation(scatter->gradient, scatter->gain, count);
    return FL_OK;
}

const char *fl_plan_solver(const fl_plan *plan)
{
    return solver_description(plan->core->state.solves);
}
