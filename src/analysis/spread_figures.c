/* Shares and rounds at one chance. A trial splits the graph into the parts that its passing ties
 * join, and everyone hears from all the others in their part. One starter in each trial gives the
 * rounds. Cost: trials × (nodes + ties), before and after. */
#include "analysis/spread_model.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* One person's sums over a batch. */
typedef struct {
    int64_t starters;       /* whose news would have reached them */
    uint32_t heard, rounds; /* from each trial's own starter */
} tally;

typedef struct {
    double share;
    fl_node node;
} ranked;

typedef struct {
    const cascade_model *model;
    const news_graph *graph;
    tally *tallies;  /* a row of nodes for each batch */
    int64_t *totals; /* of each node's starters */
    ranked *ranking;
} stage;

static tally *batch_row(const stage *at, int32_t batch)
{
    return at->tallies + (size_t)batch * (size_t)at->model->nodes;
}

static void credit_part(const cascade_model *model, const fl_node *part, int32_t size, tally *row)
{
    int32_t people = size;
    for (int32_t i = 0; model->people < model->nodes && i < size; i++) {
        people -= model->class_of[part[i]] == HAS_LEFT;
    }
    for (int32_t i = 0; i < size; i++) {
        row[part[i]].starters += people - 1;
    }
}

static void run_trial(const void *context, int32_t trial, int32_t batch, void *scratch)
{
    const stage *at = context;
    const cascade_model *model = at->model;
    const random_stream draws = model_draws(model, trial);
    const bool anyone = model->news.from == FL_NO_NODE;
    /* No tie has the draw at 0. */
    const fl_node from = anyone ? model->stayers[random_bits_at(draws, 0) % (uint64_t)model->people]
                                : model->news.from;
    tally *row = batch_row(at, batch);
    int32_t *round = scratch;
    fl_node *reached = round + model->nodes;
    memset(round, FL_NEVER, (size_t)model->nodes * sizeof *round);
    const int32_t count = follow_news(at->graph, draws, from, round, reached, NULL);
    for (int32_t i = 1; i < count; i++) {
        row[reached[i]].starters += !anyone;
        row[reached[i]].heard++;
        row[reached[i]].rounds += (uint32_t)round[reached[i]];
    }
    if (!anyone) {
        return;
    }
    credit_part(model, reached, count, row);
    for (fl_node u = 0; u < model->nodes; u++) {
        if (round[u] == FL_NEVER) {
            credit_part(model, reached, follow_news(at->graph, draws, u, round, reached, NULL),
                        row);
        }
    }
}

/* The sums of some people, by batch. */
typedef struct {
    double starters[BATCHES], possible[BATCHES], heard[BATCHES], rounds[BATCHES];
} audience;

static void admit(audience *to, const stage *at, int32_t batch, fl_node node)
{
    const tally *one = &batch_row(at, batch)[node];
    const int32_t trials = at->model->news.trials / BATCHES;
    to->starters[batch] += (double)one->starters;
    to->possible[batch] += (double)at->model->starters * trials;
    to->heard[batch] += one->heard;
    to->rounds[batch] += one->rounds;
}

static bool listens(const cascade_model *model, fl_node node)
{
    return model->class_of[node] != HAS_LEFT && node != model->news.from;
}

static bool worse_off(ranked a, ranked b)
{
    return a.share != b.share ? a.share < b.share : a.node < b.node;
}

/* Hoare's selection: moves the `wanted` worst off to the front. */
static void select_worst(ranked *people, int32_t count, int32_t wanted)
{
    for (int32_t low = 0, high = count - 1; low < high;) {
        const ranked pivot = people[low + (high - low) / 2];
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (worse_off(people[i], pivot)) {
                i++;
            }
            while (worse_off(pivot, people[j])) {
                j--;
            }
            if (i <= j) {
                const ranked held = people[i];
                people[i++] = people[j];
                people[j--] = held;
            }
        }
        low = wanted > j ? i : low;
        high = wanted <= i ? j : high;
    }
}

/* Ranks by all batches but one, or by all if that is negative. Returns the size of the tenth. */
static int32_t rank_tenth(const stage *at, int32_t without)
{
    int32_t count = 0;
    for (fl_node u = 0; u < at->model->nodes; u++) {
        if (listens(at->model, u)) {
            const int64_t aside = without < 0 ? 0 : batch_row(at, without)[u].starters;
            at->ranking[count++] = (ranked){(double)(at->totals[u] - aside), u};
        }
    }
    const int32_t tenth = MAX((count + 5) / 10, 1);
    select_worst(at->ranking, count, tenth);
    return tenth;
}

typedef struct {
    batched share[FL_MAX_GROUPS + 2], rounds[FL_MAX_GROUPS + 2], gap;
} batched_reach;

enum { ALL = FL_MAX_GROUPS, WORST_TENTH };

static void summarise(batched_reach *reach, int32_t who, const audience *sums)
{
    reach->share[who] = batched_ratio(sums->starters, sums->possible);
    reach->rounds[who] = batched_ratio(sums->rounds, sums->heard);
}

/* The tenth that did worst in the trials were also unlucky, so their share is too low. Chosen
 * without the batch that measures them, they are not quite the worst off, so it is too high. The
 * truth lies between, and the interval covers both. */
static void measure_worst_tenth(const stage *at, batched_reach *reach)
{
    audience unlucky = {0};
    audience held_out = {0};
    const int32_t tenth = rank_tenth(at, -1);
    for (int32_t batch = 0; batch < BATCHES; batch++) {
        for (int32_t i = 0; i < tenth; i++) {
            admit(&unlucky, at, batch, at->ranking[i].node);
        }
    }
    for (int32_t batch = 0; batch < BATCHES; batch++) {
        rank_tenth(at, batch);
        for (int32_t i = 0; i < tenth; i++) {
            admit(&held_out, at, batch, at->ranking[i].node);
        }
    }
    summarise(reach, WORST_TENTH, &held_out);
    batched *share = &reach->share[WORST_TENTH];
    share->bias = fabs(share->value - batched_ratio(unlucky.starters, unlucky.possible).value) / 2;
    share->value -= share->bias;
}

static fl_status measure_stage(stage *at, const news_graph *graph, batched_reach *reach,
                               fl_error *error)
{
    const cascade_model *model = at->model;
    const size_t nodes = (size_t)model->nodes;
    at->graph = graph;
    memset(at->tallies, 0, BATCHES * nodes * sizeof *at->tallies);
    memset(at->totals, 0, nodes * sizeof *at->totals);
    TRY(run_trials(
        model,
        (trial_series){run_trial, at, model->news.trials, 2 * nodes * sizeof(int32_t),
                       graph == &model->before ? "Spreading news" : "Spreading news with the plan"},
        error));
    audience all = {0};
    audience classes[MAX_CLASSES] = {0};
    for (int32_t batch = 0; batch < BATCHES; batch++) {
        for (fl_node u = 0; u < model->nodes; u++) {
            if (listens(model, u)) {
                admit(&all, at, batch, u);
                admit(&classes[model->class_of[u]], at, batch, u);
                at->totals[u] += batch_row(at, batch)[u].starters;
            }
        }
    }
    for (int32_t g = 0; g < model->groups; g++) {
        summarise(reach, g, &classes[g]);
    }
    summarise(reach, ALL, &all);
    reach->gap = batched_gap(model, reach->share);
    measure_worst_tenth(at, reach);
    return FL_OK;
}

static fl_hearing hearing_of(const batched_reach *reach, int32_t who)
{
    return (fl_hearing){batched_interval(&reach->share[who]),
                        batched_interval(&reach->rounds[who])};
}

static void publish(const batched_reach *reach, fl_reach *shown)
{
    for (int32_t g = 0; g < FL_MAX_GROUPS; g++) {
        shown->group[g] = hearing_of(reach, g);
    }
    shown->all = hearing_of(reach, ALL);
    shown->worst_tenth = hearing_of(reach, WORST_TENTH);
    shown->gap = batched_interval(&reach->gap);
}

static fl_status measure_both(stage *at, fl_cascade *cascade, fl_error *error)
{
    const cascade_model *model = at->model;
    batched_reach before = {0};
    TRY(measure_stage(at, &model->before, &before, error));
    batched_reach reach = before;
    TRY(model->changed ? measure_stage(at, &model->after, &reach, error) : FL_OK);
    *cascade = (fl_cascade){.news = model->news, .changed = model->changed};
    publish(&before, &cascade->before);
    publish(&reach, &cascade->after);
    for (int32_t who = 0; who <= WORST_TENTH; who++) {
        reach.share[who] = batched_less(&reach.share[who], &before.share[who]);
        reach.rounds[who] = batched_less(&reach.rounds[who], &before.rounds[who]);
        reach.share[who].bias *= model->changed;
    }
    reach.gap = batched_less(&reach.gap, &before.gap);
    publish(&reach, &cascade->change);
    return FL_OK;
}

static fl_status measure(cascade_model *model, fl_cascade *cascade, fl_error *error)
{
    const size_t nodes = (size_t)model->nodes;
    TRY(model_set_chance(model, model->news.chance, error));
    TRY(memory_check((double)(BATCHES * nodes * sizeof(tally)), "Spreading news",
                     "it takes a larger machine", error));
    stage at = {model, NULL, NEW_ARRAY(tally, BATCHES * nodes), NEW_ARRAY(int64_t, nodes),
                NEW_ARRAY(ranked, nodes)};
    const fl_status status = at.tallies && at.totals && at.ranking
                                 ? measure_both(&at, cascade, error)
                                 : OUT_OF_MEMORY(error);
    free(at.tallies);
    free(at.totals);
    free(at.ranking);
    return status;
}

fl_status fl_plan_spread(const fl_plan *plan, fl_news news, fl_cascade *cascade, fl_error *error)
{
    TRY(fl_plan_settle_news(plan, &news, error));
    cascade_model model;
    fl_status status = model_init(&model, plan, news, error);
    if (status == FL_OK) {
        status = measure(&model, cascade, error);
    }
    model_finish(&model);
    return status;
}
