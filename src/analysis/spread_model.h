/* The cascade on a plan's two graphs: who counts, which ties pass the news, and running trials.
 *
 * A tie's draw in a trial is a hash of its two ends. So it is the same before and after, in every
 * plan, at every chance, and in whatever order or thread the ties are visited. */
#ifndef ANALYSIS_SPREAD_MODEL_H
#define ANALYSIS_SPREAD_MODEL_H

#include "base/random.h"
#include "graph/owned_graph.h"
#include "search/engine/classes.h"

#include <fairlink/spread.h>

#include <math.h>

/* Intervals come from the means of this many equal batches of trials. */
enum { BATCHES = 20 };

enum { HAS_LEFT = UINT8_MAX };

/* A graph, and each entry's chance to pass the news; that is NULL where all have the same. */
typedef struct {
    adjacency ties;
    double chance, *passes;
} news_graph;

typedef struct {
    const fl_plan *plan;
    fl_news news;
    int32_t nodes, groups, classes; /* the last class is the unlabelled */
    uint8_t *class_of;              /* or HAS_LEFT */
    fl_node *stayers;
    int32_t people;
    int32_t listeners[MAX_CLASSES]; /* those who stay, but for a given starter */
    int32_t starters;               /* that each of them might hear from */
    bool changed;
    news_graph before, left, after; /* `left` is after, without the plan's edges */
    owned_graph extended;
} cascade_model;

/* Checks the news, and settles its trials. Finish the model even if this fails. */
fl_status model_init(cascade_model *model, const fl_plan *plan, fl_news news, fl_error *error);
fl_status model_set_chance(cascade_model *model, double chance, fl_error *error);
void model_finish(cascade_model *model);

static inline int32_t whole_batches(int32_t trials)
{
    return (trials + BATCHES - 1) / BATCHES * BATCHES;
}

random_stream model_draws(const cascade_model *model, int32_t trial);

/* In [0, 1). The tie passes the news if this is below its chance. */
static inline double tie_draw(random_stream draws, fl_node u, fl_node v)
{
    const uint64_t low = (uint64_t)(u < v ? u : v);
    const uint64_t high = (uint64_t)(u < v ? v : u);
    return (double)(int64_t)(random_bits_at(draws, high * (high + 1) / 2 + low) >> 11) * 0x1p-53;
}

static inline bool tie_passes(const news_graph *graph, random_stream draws, fl_node u,
                              int64_t entry)
{
    return tie_draw(draws, u, graph->ties.neighbour[entry]) <
           (graph->passes ? graph->passes[entry] : graph->chance);
}

/* Follows the news from `from` to all whose `round` is still FL_NEVER, and lists them in `reached`
 * as they hear, `from` first. Returns how many. `teller` may be NULL. */
int32_t follow_news(const news_graph *graph, random_stream draws, fl_node from, int32_t *round,
                    fl_node *reached, fl_node *teller);

/* No two threads share a batch, or `scratch`. */
typedef void trial_function(const void *context, int32_t trial, int32_t batch, void *scratch);

typedef struct {
    trial_function *run;
    const void *context;
    int32_t trials; /* in whole batches */
    size_t scratch_bytes;
    const char *phase;
} trial_series;

fl_status run_trials(const cascade_model *model, trial_series series, fl_error *error);

/* A value, and how far from it each batch's own lies. */
typedef struct {
    double value, deviation[BATCHES];
    double bias; /* how far it may be off, beyond what the deviations show */
} batched;

/* Σ top / Σ bottom; NaN if that is of nothing. */
batched batched_ratio(const double top[BATCHES], const double bottom[BATCHES]);
batched batched_less(const batched *a, const batched *b);
fl_sampled batched_interval(const batched *of);

/* S's less T's, from a value for each group. */
batched batched_gap(const cascade_model *model, const batched *groups);

#endif
