/* Questions about a plan that change nothing. */
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "plan/plan.h"
#include "search/methods/hull.h"

#include <math.h>
#include <string.h>

static void find_shared(const fl_network *network, fl_pair pair, fl_preview *preview)
{
    const fl_neighbours around = fl_network_neighbours(network, pair.u);
    for (int32_t i = 0; i < around.count; i++) {
        if (fl_network_joined(network, around.nodes[i], pair.v)) {
            if (preview->shared_count < FL_PREVIEW_NAMES) {
                preview->shared[preview->shared_count] = around.nodes[i];
            }
            preview->shared_count++;
        }
    }
}

/* An estimated diagonal less true changes can stray below what is possible. */
static double node_resistance(const double *diagonal, int32_t nodes, fl_node u, double R)
{
    return nodes * MAX(0, diagonal[u]) + R;
}

static void find_gainers(const search_request *request, double *share, fl_preview *preview)
{
    const engine *core = request->core;
    const int32_t nodes = core->state.classes.nodes;
    const double scale = nodes / (1 + core->measured.parts.resistance);
    for (fl_node u = 0; u < nodes; u++) {
        share[u] = (scale * core->x[u] * core->x[u] - preview->effect.R_change) /
                   node_resistance(core->state.diagonal, nodes, u, request->goal.now.R);
    }
    preview->gainer_count = top_nodes(share, NULL, nodes, FL_PREVIEW_NAMES, preview->gainer);
    for (int32_t i = 0; i < preview->gainer_count; i++) {
        preview->gainer_change[i] = -share[preview->gainer[i]];
    }
}

fl_status fl_plan_preview(fl_plan *plan, fl_pair pair, fl_preview *preview, fl_error *error)
{
    TRY(plan_check_open(plan, pair, error));
    pair = ordered_pair(pair.u, pair.v);
    search_request request;
    TRY(request_init(&request, plan, plan->settings.algorithm, 1, error));
    const int32_t nodes = fl_network_nodes(plan->network);
    double *share = NEW_ARRAY(double, nodes);
    partner_list list = {0};
    const fl_status status = share && partner_list_init(&list, &request.rules)
                                 ? engine_measure(plan->core, pair, error)
                                 : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        *preview = (fl_preview){.effect = objective_candidate(&request.goal, plan->between, pair,
                                                              &plan->core->measured.parts),
                                .hops = walk_hops(&list.search, pair)};
        preview->broken_rule = rules_objection(&request.rules, pair, &list);
        find_shared(plan->network, pair, preview);
        find_gainers(&request, share, preview);
    }
    partner_list_finish(&list);
    free(share);
    request_finish(&request);
    return status;
}

fl_status fl_plan_node_resistance(fl_plan *plan, double *initial, double *now, fl_error *error)
{
    TRY(plan_sync(plan, error));
    const engine *core = plan->core;
    const int32_t nodes = core->state.classes.nodes;
    for (fl_node u = 0; initial && u < nodes; u++) {
        initial[u] = node_resistance(core->initial_diagonal, nodes, u, core->initial.R);
    }
    const double R = plan_levels(plan, plan->line.count)->R;
    for (fl_node u = 0; now && u < nodes; u++) {
        now[u] = node_resistance(core->state.diagonal, nodes, u, R);
    }
    return FL_OK;
}

static fl_status describe_hull(const hull *shape, const sketch *points, fl_hull *described,
                               fl_error *error)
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
    return hull_project(shape, points, described->x, described->y, error);
}

fl_status fl_plan_hull(fl_plan *plan, fl_hull *described, fl_error *error)
{
    *described = (fl_hull){0};
    search_request request;
    TRY(request_init(&request, plan, FL_FAST, 1, error));
    hull shape;
    fl_status status = hull_init(&shape, &request);
    if (status == FL_OK) {
        status = describe_hull(&shape, plan->core->points, described, error);
        hull_finish(&shape);
    }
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
    random_stream random = random_start(plan->settings.seed, RANDOM_SCATTER);
    int32_t count = 0;
    for (int32_t draw = 0; draw < 100 * FL_MAX_SAMPLES && count < wanted; draw++) {
        const fl_node u = (fl_node)random_below(&random, nodes);
        const fl_pair pair = ordered_pair(u, (fl_node)random_below(&random, nodes));
        if (plan_check_open(plan, pair, NULL) == FL_OK && find_edge(pairs, count, pair) < 0) {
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
