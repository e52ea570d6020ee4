#include "analysis/spread_model.h"

#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"

#include <omp.h>
#include <stdatomic.h>
#include <string.h>

/* A trial visits every tie and node. The usual trials make about this many visits in all. */
static const double USUAL_VISITS = 2.4e7;
enum { FEWEST_TRIALS = 100, MOST_USUAL_TRIALS = 10000, VISITS_BETWEEN_REPORTS = 200000 };

/* Student's t at 97.5%, with BATCHES - 1 degrees of freedom. */
static const double T_QUANTILE = 2.093;

fl_news fl_news_default(void)
{
    return (fl_news){.chance = -1, .from = FL_NO_NODE};
}

static double visits_in_a_trial(const cascade_model *model)
{
    return (double)fl_network_edges(model->plan->network) + 2.0 * model->nodes;
}

static fl_status check_news(const fl_plan *plan, fl_news news, fl_error *error)
{
    if (!(news.chance <= 1)) {
        return FAIL(error, FL_INVALID, "the chance must be from 0 to 1");
    }
    if (news.trials < 0 || news.trials > FL_MAX_TRIALS) {
        return FAIL(error, FL_INVALID, "there can be at most %d trials", FL_MAX_TRIALS);
    }
    if (news.from == FL_NO_NODE) {
        return FL_OK;
    }
    if (news.from < 0 || news.from >= fl_network_nodes(plan->network)) {
        return FAIL(error, FL_INVALID, "there is no node %d to start the news", news.from);
    }
    const uint8_t *place = plan->core->initial_place;
    return place && place[news.from] == FL_LEFT
               ? FAIL(error, FL_INVALID, "%s has left, and so cannot start the news",
                      fl_network_display_name(plan->network, news.from))
               : FL_OK;
}

static void count_people(cascade_model *model)
{
    const fl_grouping *grouping = model->plan->grouping;
    const uint8_t *place = model->plan->core->initial_place;
    for (fl_node u = 0; u < model->nodes; u++) {
        const bool labelled = grouping && grouping->of_node[u] != FL_NO_GROUP;
        model->class_of[u] = (uint8_t)(labelled ? grouping->of_node[u] : model->groups);
        if (place && place[u] == FL_LEFT) {
            model->class_of[u] = HAS_LEFT;
        } else {
            model->stayers[model->people++] = u;
            model->listeners[model->class_of[u]] += u != model->news.from;
        }
    }
    model->starters = model->news.from == FL_NO_NODE ? model->people - 1 : 1;
}

/* Each node's new ties come after its old ones. */
static fl_status extend(owned_graph *graph, adjacency from, const fl_pair *edges, int32_t count,
                        fl_error *error)
{
    const int64_t entries = from.start[from.nodes] + 2 * (int64_t)count;
    *graph =
        (owned_graph){from.nodes, NEW_ZEROED(int64_t, from.nodes + 2), NEW_ARRAY(fl_node, entries),
                      from.weight ? NEW_ARRAY(double, entries) : NULL};
    if (!graph->start || !graph->neighbour || (from.weight && !graph->weight)) {
        return OUT_OF_MEMORY(error);
    }
    /* While it fills, next[u] is where u's next tie goes. That leaves each start in its place. */
    int64_t *next = graph->start + 1;
    for (int32_t i = 0; i < count; i++) {
        next[edges[i].u + 1]++;
        next[edges[i].v + 1]++;
    }
    for (fl_node u = 0; u < from.nodes; u++) {
        const int64_t old = from.start[u + 1] - from.start[u];
        next[u + 1] += next[u] + old;
        for (int64_t e = from.start[u]; e < from.start[u + 1]; e++, next[u]++) {
            graph->neighbour[next[u]] = from.neighbour[e];
            if (from.weight) {
                graph->weight[next[u]] = from.weight[e];
            }
        }
    }
    for (int32_t end = 0; end < 2 * count; end++) {
        const fl_pair edge = edges[end / 2];
        const int64_t at = next[end % 2 ? edge.v : edge.u]++;
        graph->neighbour[at] = end % 2 ? edge.u : edge.v;
        if (from.weight) {
            graph->weight[at] = 1;
        }
    }
    return FL_OK;
}

fl_status model_init(cascade_model *model, const fl_plan *plan, fl_news news, fl_error *error)
{
    *model = (cascade_model){.plan = plan,
                             .news = news,
                             .nodes = fl_network_nodes(plan->network),
                             .groups = fl_plan_groups(plan),
                             .classes = fl_plan_groups(plan) + 1,
                             .changed = plan->line.count > 0 || plan->line.removed_count > 0,
                             .before.ties = network_adjacency(plan->network),
                             .left.ties = engine_graph(plan->core)};
    TRY(check_news(plan, news, error));
    const double usual = fmin(USUAL_VISITS / visits_in_a_trial(model), MOST_USUAL_TRIALS);
    model->news.trials = whole_batches(news.trials ? news.trials : MAX((int)usual, FEWEST_TRIALS));
    model->class_of = NEW_ARRAY(uint8_t, model->nodes);
    model->stayers = NEW_ARRAY(fl_node, model->nodes);
    if (!model->class_of || !model->stayers) {
        return OUT_OF_MEMORY(error);
    }
    count_people(model);
    if (model->people < 2) {
        return FAIL(error, FL_INVALID, "news needs two people, and only one is left");
    }
    TRY(extend(&model->extended, model->left.ties, plan->line.edges, plan->line.count, error));
    model->after.ties = owned_adjacency(&model->extended);
    return FL_OK;
}

static fl_status set_chance(news_graph *graph, double chance, fl_error *error)
{
    graph->chance = chance;
    if (!graph->ties.weight) {
        return FL_OK;
    }
    const int64_t entries = graph->ties.start[graph->ties.nodes];
    graph->passes = NEW_ARRAY(double, entries);
    const double log_fails = log1p(-chance);
    for (int64_t e = 0; graph->passes && e < entries; e++) {
        graph->passes[e] = -expm1(graph->ties.weight[e] * log_fails);
    }
    return graph->passes ? FL_OK : OUT_OF_MEMORY(error);
}

fl_status model_set_chance(cascade_model *model, double chance, fl_error *error)
{
    model->news.chance = chance;
    TRY(set_chance(&model->before, chance, error));
    TRY(set_chance(&model->left, chance, error));
    return set_chance(&model->after, chance, error);
}

void model_finish(cascade_model *model)
{
    free(model->class_of);
    free(model->stayers);
    free(model->before.passes);
    free(model->left.passes);
    free(model->after.passes);
    owned_graph_finish(&model->extended);
}

random_stream model_draws(const cascade_model *model, int32_t trial)
{
    return random_start(model->plan->settings.seed, RANDOM_CASCADE + (uint64_t)trial);
}

int32_t follow_news(const news_graph *graph, random_stream draws, fl_node from, int32_t *round,
                    fl_node *reached, fl_node *teller)
{
    const adjacency ties = graph->ties;
    int32_t count = 1;
    reached[0] = from;
    round[from] = 0;
    for (int32_t i = 0; i < count; i++) {
        const fl_node u = reached[i];
        for (int64_t e = ties.start[u]; e < ties.start[u + 1]; e++) {
            const fl_node v = ties.neighbour[e];
            /* One branch that is seldom taken costs less than two that cannot be foreseen. */
            const int hears = (int)(round[v] == FL_NEVER) & (int)tie_passes(graph, draws, u, e);
            if (hears) {
                round[v] = round[u] + 1;
                reached[count++] = v;
                if (teller) {
                    teller[v] = u;
                }
            }
        }
    }
    return count;
}

fl_status run_trials(const cascade_model *model, trial_series series, fl_error *error)
{
    enum { CACHE_LINE = 64 };
    const size_t stride = (series.scratch_bytes / CACHE_LINE + 1) * CACHE_LINE;
    const int32_t each = series.trials / BATCHES;
    const int32_t between_reports =
        1 + (int32_t)(VISITS_BETWEEN_REPORTS / visits_in_a_trial(model));
    const int threads = MIN(omp_get_max_threads(), BATCHES);
    TRY(memory_check((double)stride * threads, "Spreading news", "use fewer threads", error));
    char *scratch = array_alloc((size_t)threads, stride);
    if (!scratch) {
        return OUT_OF_MEMORY(error);
    }
    atomic_bool cancelled = false;
    /* Dealt in turn, the calling thread has work, and so reports, until the end. */
#pragma omp parallel for schedule(static, 1)
    for (int32_t batch = 0; batch < BATCHES; batch++) {
        const int thread = omp_get_thread_num();
        for (int32_t i = 0; i < each && !cancelled; i++) {
            if (thread == 0 && i % between_reports == 0) {
                const int abreast = MIN(omp_get_num_threads(), BATCHES - batch);
                const double done = (batch + (double)abreast * i / each) / BATCHES;
                cancelled =
                    progress_report(&model->plan->progress, series.phase, done, error) != FL_OK;
            }
            series.run(series.context, i * BATCHES + batch, batch,
                       scratch + stride * (size_t)thread);
        }
    }
    free(scratch);
    return cancelled ? FL_CANCELLED : FL_OK;
}

batched batched_ratio(const double top[BATCHES], const double bottom[BATCHES])
{
    double tops = 0;
    double bottoms = 0;
    for (int b = 0; b < BATCHES; b++) {
        tops += top[b];
        bottoms += bottom[b];
    }
    batched ratio = {.value = bottoms > 0 ? tops / bottoms : NAN};
    for (int b = 0; bottoms > 0 && b < BATCHES; b++) {
        ratio.deviation[b] = (top[b] - ratio.value * bottom[b]) * BATCHES / bottoms;
    }
    return ratio;
}

batched batched_less(const batched *a, const batched *b)
{
    /* Biases of one kind, in the same draws, lean the same way. */
    batched difference = {.value = a->value - b->value, .bias = fmax(a->bias, b->bias)};
    for (int i = 0; i < BATCHES; i++) {
        difference.deviation[i] = a->deviation[i] - b->deviation[i];
    }
    return difference;
}

fl_sampled batched_interval(const batched *of)
{
    double squares = 0;
    for (int b = 0; b < BATCHES; b++) {
        squares += of->deviation[b] * of->deviation[b];
    }
    const double noise = T_QUANTILE * sqrt(squares / (BATCHES - 1) / BATCHES);
    return (fl_sampled){of->value, isnan(of->value) ? NAN : noise + of->bias};
}

batched batched_gap(const cascade_model *model, const batched *groups)
{
    const sides between = model->plan->between;
    return model->groups < 2
               ? (batched){.value = NAN}
               : batched_less(&groups[between.advantaged], &groups[between.disadvantaged]);
}
