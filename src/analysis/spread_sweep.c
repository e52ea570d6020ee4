/* Shares for many chances, or many sets of new edges, in one pass. A union-find keeps each part's
 * people by class. When parts A and B join, class k gains A_k |B| + B_k |A| pairs of a listener
 * and a starter. Ties join in the order of the least chance at which they pass, so a trial gives
 * every chance; and a set's edges are joined last and taken back, so it gives every set. */
#include "analysis/spread_model.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"

#include <string.h>

enum { STEPS = FL_CURVE_POINTS - 1, CURVE_THINNING = 5, SEARCH_THINNING = 10 };

typedef struct {
    const cascade_model *model;
    fl_node *parent;
    int32_t *counts; /* for each root: its people in each class, then in all */
    int64_t pairs[MAX_CLASSES];
} parts;

static size_t parts_bytes(const cascade_model *model)
{
    return (size_t)model->nodes * (size_t)(model->classes + 2) * sizeof(int32_t);
}

static int32_t *counts_of(const parts *all, fl_node root)
{
    return all->counts + (size_t)root * (size_t)(all->model->classes + 1);
}

static parts parts_apart(const cascade_model *model, void *scratch)
{
    const parts all = {model, scratch, (int32_t *)scratch + model->nodes, {0}};
    memset(scratch, 0, parts_bytes(model));
    for (fl_node u = 0; u < model->nodes; u++) {
        all.parent[u] = u;
        if (model->class_of[u] != HAS_LEFT) {
            counts_of(&all, u)[model->class_of[u]] = counts_of(&all, u)[model->classes] = 1;
        }
    }
    return all;
}

/* Paths are left as they are, so that a join can be taken back. Joining by size keeps them short.
 */
static fl_node root_of(const parts *all, fl_node u)
{
    while (all->parent[u] != u) {
        u = all->parent[u];
    }
    return u;
}

/* Returns the root that has ceased to be one, or FL_NO_NODE. */
static fl_node join(parts *all, fl_pair tie)
{
    const fl_node u = root_of(all, tie.u);
    const fl_node v = root_of(all, tie.v);
    if (u == v) {
        return FL_NO_NODE;
    }
    const int32_t classes = all->model->classes;
    const fl_node lesser = counts_of(all, u)[classes] < counts_of(all, v)[classes] ? u : v;
    all->parent[lesser] = lesser == u ? v : u;
    const int32_t *from = counts_of(all, lesser);
    int32_t *to = counts_of(all, all->parent[lesser]);
    for (int32_t k = 0; k < classes; k++) {
        all->pairs[k] += (int64_t)from[k] * to[classes] + (int64_t)to[k] * from[classes];
        to[k] += from[k];
    }
    to[classes] += from[classes];
    return lesser;
}

/* Of the last join. `pairs` is the caller's to put back. */
static void take_back(parts *all, fl_node lesser)
{
    for (int32_t k = 0; k <= all->model->classes; k++) {
        counts_of(all, all->parent[lesser])[k] -= counts_of(all, lesser)[k];
    }
    all->parent[lesser] = lesser;
}

/* Trials on one graph, with a slot of sums for each chance or set. */
typedef struct {
    const cascade_model *model;
    const news_graph *graph;
    int32_t slots;
    double *sums; /* by batch, slot and class */
    double top;   /* the highest chance */
    const fl_edge_set *sets;
} survey;

static double *sums_of(const survey *of, int32_t batch, int32_t slot)
{
    return of->sums +
           ((size_t)batch * (size_t)of->slots + (size_t)slot) * (size_t)of->model->classes;
}

static void record(const parts *all, double *sums)
{
    const cascade_model *model = all->model;
    const fl_node from = model->news.from;
    const int32_t *with_starter = from == FL_NO_NODE ? NULL : counts_of(all, root_of(all, from));
    for (int32_t k = 0; k < model->classes; k++) {
        sums[k] +=
            (double)(with_starter ? with_starter[k] - (model->class_of[from] == k) : all->pairs[k]);
    }
}

static fl_shares shares_of(const survey *of, int32_t slot, int32_t trials)
{
    const cascade_model *model = of->model;
    const int32_t each = trials / BATCHES;
    fl_shares shares = {0};
    batched classes[MAX_CLASSES];
    double all_heard[BATCHES] = {0};
    double all_possible[BATCHES] = {0};
    for (int32_t k = 0; k < model->classes; k++) {
        double heard[BATCHES];
        double possible[BATCHES];
        for (int32_t batch = 0; batch < BATCHES; batch++) {
            heard[batch] = sums_of(of, batch, slot)[k];
            possible[batch] = (double)model->listeners[k] * model->starters * each;
            all_heard[batch] += heard[batch];
            all_possible[batch] += possible[batch];
        }
        classes[k] = batched_ratio(heard, possible);
        if (k < model->groups) {
            shares.group[k] = batched_interval(&classes[k]);
        }
    }
    const batched all = batched_ratio(all_heard, all_possible);
    const batched gap = batched_gap(model, classes);
    shares.all = batched_interval(&all);
    shares.gap = batched_interval(&gap);
    return shares;
}

/* The series' scratch is what it needs beyond the parts. */
static fl_status run_survey(survey *of, trial_series series, fl_shares *shares, fl_error *error)
{
    of->sums = NEW_ZEROED(double, (size_t)BATCHES *(size_t)of->slots *(size_t)of->model->classes);
    series.context = of;
    series.scratch_bytes += parts_bytes(of->model);
    const fl_status status = of->sums ? run_trials(of->model, series, error) : OUT_OF_MEMORY(error);
    for (int32_t slot = 0; status == FL_OK && slot < of->slots; slot++) {
        shares[slot] = shares_of(of, slot, series.trials);
    }
    free(of->sums);
    return status;
}

/* ---- Every chance ---- */

/* The last step at which the tie does not pass; STEPS if it passes at none. */
static uint8_t step_of(const survey *of, double draw, int64_t entry)
{
    const double *weight = of->graph->ties.weight;
    const double least = weight ? -expm1(log1p(-draw) / weight[entry]) : draw;
    const double step = least / of->top * STEPS;
    const int last = of->top == 1 ? STEPS - 1 : STEPS;
    return (uint8_t)(step < last ? (int)step : last);
}

static void sweep_trial(const void *context, int32_t trial, int32_t batch, void *scratch)
{
    const survey *of = context;
    const adjacency ties = of->graph->ties;
    const random_stream draws = model_draws(of->model, trial);
    parts all = parts_apart(of->model, scratch);
    fl_pair *sorted = (void *)((char *)scratch + parts_bytes(of->model));
    uint8_t *steps = (uint8_t *)(sorted + ties.start[ties.nodes] / 2);
    int64_t next[STEPS + 2] = {0};
    int64_t count = 0;
    for (fl_node u = 0; u < ties.nodes; u++) {
        for (int64_t e = ties.start[u]; e < ties.start[u + 1]; e++) {
            if (u < ties.neighbour[e]) {
                steps[count] = step_of(of, tie_draw(draws, u, ties.neighbour[e]), e);
                next[steps[count++] + 1]++;
            }
        }
    }
    for (int step = 0; step <= STEPS; step++) {
        next[step + 1] += next[step];
    }
    count = 0;
    for (fl_node u = 0; u < ties.nodes; u++) {
        for (int64_t e = ties.start[u]; e < ties.start[u + 1]; e++) {
            if (u < ties.neighbour[e]) {
                sorted[next[steps[count++]]++] = (fl_pair){u, ties.neighbour[e]};
            }
        }
    }
    count = 0;
    for (int step = 0; step < STEPS; step++) {
        while (count < next[step]) {
            join(&all, sorted[count++]);
        }
        record(&all, sums_of(of, batch, step + 1));
    }
}

static fl_status sweep(const cascade_model *model, const news_graph *graph, double top,
                       int32_t trials, fl_shares shares[FL_CURVE_POINTS], fl_error *error)
{
    survey of = {model, graph, FL_CURVE_POINTS, .top = top};
    const size_t ties = (size_t)graph->ties.start[model->nodes] / 2;
    return run_survey(&of,
                      (trial_series){sweep_trial, NULL, trials, ties * (sizeof(fl_pair) + 1),
                                     "Trying every chance"},
                      shares, error);
}

/* Where half hear, to two digits. If so many are cut off that half never do, where half of the
 * most do. Heavy or dense ties put it near 0, so the search closes in on 0 as far as it must. */
static fl_status find_usual_chance(const cascade_model *model, double *chance, fl_error *error)
{
    fl_shares shares[FL_CURVE_POINTS] = {0};
    const int32_t trials = whole_batches(model->news.trials / SEARCH_THINNING);
    double top = 1;
    TRY(sweep(model, &model->before, top, trials, shares, error));
    const double most = shares[STEPS].all.value;
    const double wanted = most > 0.5 ? 0.5 : most / 2;
    while (wanted > 0 && top > 1e-300 && shares[STEPS / 20].all.value >= wanted) {
        top /= 10;
        TRY(sweep(model, &model->before, top, trials, shares, error));
    }
    int step = 1;
    while (step < STEPS && shares[step].all.value < wanted) {
        step++;
    }
    const double below = shares[step - 1].all.value;
    const double within = wanted > 0 ? (wanted - below) / (shares[step].all.value - below) : 1;
    decimal_parse(decimal_rounded(top * (step - 1 + within) / STEPS, 2).text, chance);
    return FL_OK;
}

fl_status fl_plan_settle_news(const fl_plan *plan, fl_news *news, fl_error *error)
{
    cascade_model model;
    fl_status status = model_init(&model, plan, *news, error);
    fl_news settled = model.news;
    model_finish(&model);
    if (status == FL_OK && settled.chance < 0) {
        /* The graph's own, whoever starts the news and however many trials follow. */
        status = model_init(&model, plan, fl_news_default(), error);
        if (status == FL_OK) {
            status = find_usual_chance(&model, &settled.chance, error);
        }
        model_finish(&model);
    }
    *news = status == FL_OK ? settled : *news;
    return status;
}

static fl_status trace_curve(const cascade_model *model, fl_spread_curve *curve, fl_error *error)
{
    double top = 1;
    while (model->news.chance > 0 && model->news.chance <= top / 50 && top > 1e-300) {
        top /= 10;
    }
    curve->news = model->news;
    curve->news.trials = whole_batches(model->news.trials / CURVE_THINNING);
    curve->changed = model->changed;
    for (int step = 0; step <= STEPS; step++) {
        decimal_parse(decimal_rounded(top * step / STEPS, 3).text, &curve->chance[step]);
    }
    TRY(sweep(model, &model->before, top, curve->news.trials, curve->before, error));
    memcpy(curve->after, curve->before, sizeof curve->after);
    return model->changed
               ? sweep(model, &model->after, top, curve->news.trials, curve->after, error)
               : FL_OK;
}

fl_status fl_plan_spread_curve(const fl_plan *plan, fl_news news, fl_spread_curve *curve,
                               fl_error *error)
{
    TRY(fl_plan_settle_news(plan, &news, error));
    cascade_model model;
    fl_status status = model_init(&model, plan, news, error);
    if (status == FL_OK) {
        status = trace_curve(&model, curve, error);
    }
    model_finish(&model);
    return status;
}

/* ---- Every set of edges ---- */

/* Slot 0 has no new edges. */
static void sets_trial(const void *context, int32_t trial, int32_t batch, void *scratch)
{
    const survey *of = context;
    const adjacency ties = of->graph->ties;
    const random_stream draws = model_draws(of->model, trial);
    parts all = parts_apart(of->model, scratch);
    fl_node *joined = (void *)((char *)scratch + parts_bytes(of->model));
    for (fl_node u = 0; u < ties.nodes; u++) {
        for (int64_t e = ties.start[u]; e < ties.start[u + 1] && ties.neighbour[e] < u; e++) {
            if (tie_passes(of->graph, draws, u, e)) {
                join(&all, (fl_pair){ties.neighbour[e], u});
            }
        }
    }
    record(&all, sums_of(of, batch, 0));
    for (int32_t slot = 1; slot < of->slots; slot++) {
        const fl_edge_set set = of->sets[slot - 1];
        parts with = all;
        int32_t count = 0;
        for (const fl_pair *edge = set.edges; edge < set.edges + set.count; edge++) {
            if (tie_draw(draws, edge->u, edge->v) < of->graph->chance) {
                joined[count] = join(&with, *edge);
                count += joined[count] != FL_NO_NODE;
            }
        }
        record(&with, sums_of(of, batch, slot));
        while (count > 0) {
            take_back(&with, joined[--count]);
        }
    }
}

static fl_status check_sets(const cascade_model *model, const fl_edge_set *sets, int32_t count,
                            fl_error *error)
{
    for (int32_t s = 0; s < count; s++) {
        for (int32_t i = 0; i < sets[s].count; i++) {
            const fl_pair edge = ordered_pair(sets[s].edges[i].u, sets[s].edges[i].v);
            if (edge.u < 0 || edge.v >= model->nodes || edge.u == edge.v ||
                model->class_of[edge.u] == HAS_LEFT || model->class_of[edge.v] == HAS_LEFT ||
                adjacency_joins(model->left.ties, edge.u, edge.v)) {
                return FAIL(error, FL_INVALID,
                            "nodes %d and %d are not a pair that could be joined", edge.u, edge.v);
            }
        }
    }
    return FL_OK;
}

/* `shares` has room for before, and then each set. */
static fl_status try_sets(cascade_model *model, const fl_edge_set *sets, int32_t count,
                          fl_shares *shares, fl_error *error)
{
    TRY(check_sets(model, sets, count, error));
    TRY(model_set_chance(model, model->news.chance, error));
    const trial_series series = {sets_trial, NULL, model->news.trials,
                                 (size_t)model->nodes * sizeof(fl_node), "Spreading news"};
    TRY(run_survey(&(survey){model, &model->left, count + 1, .sets = sets}, series, shares, error));
    return model->left.ties.start == model->before.ties.start
               ? FL_OK
               : run_survey(&(survey){model, &model->before, .slots = 1}, series, shares, error);
}

fl_status fl_plan_spread_each(const fl_plan *plan, fl_news news, const fl_edge_set *sets,
                              int32_t count, fl_shares *before, fl_shares *after, fl_error *error)
{
    TRY(fl_plan_settle_news(plan, &news, error));
    count = MAX(count, 0);
    fl_shares *shares = NEW_ARRAY(fl_shares, (size_t)count + 1);
    if (!shares) {
        return OUT_OF_MEMORY(error);
    }
    cascade_model model;
    fl_status status = model_init(&model, plan, news, error);
    if (status == FL_OK) {
        status = try_sets(&model, sets, count, shares, error);
    }
    for (int32_t slot = 0; status == FL_OK && slot <= count; slot++) {
        *(slot ? &after[slot - 1] : before) = shares[slot];
    }
    model_finish(&model);
    free(shares);
    return status;
}
