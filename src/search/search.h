/* One search for the next edge, by any algorithm. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "search/engine/engine.h"
#include "search/objectives/objective.h"
#include "search/ranking.h"
#include "search/rules/rules.h"

typedef struct {
    engine *core; /* moved to the plan's edges */
    const fl_settings *settings;
    fl_algorithm algorithm;
    objective goal;
    sides between;
    rule_set rules;
    int32_t wanted;
    bool varied;  /* for runners-up: the last rule leaves out the people who are listed already */
    fl_node only; /* one end of every pair, or FL_NO_NODE */
    const fl_pair *hints; /* pairs that Fast should not overlook among the partners of `only` */
    int32_t hint_count;
    fl_pair fallback;       /* some allowed pair; search_run() fills it */
    double most_resistance; /* of an allowed pair; likewise */
    fl_error *error;
} search_request;

/* Whether the algorithm needs a direct solver. */
bool search_needs_factor(fl_algorithm algorithm, int32_t nodes);

fl_status search_run(search_request *request, fl_suggestion *suggestion);

/* What the time for the next search depends on. */
typedef struct {
    const engine *core;
    double epsilon;
    int32_t edges_left;
} search_outlook;

/* Roughly, in seconds. */
double search_forecast(const search_outlook *outlook, fl_algorithm algorithm);

/* ---- For the algorithms ---- */

typedef fl_status search_function(const search_request *request, fl_suggestion *suggestion);
typedef double forecast_function(const search_outlook *outlook);

search_function search_exact, search_fast, search_random, search_degree_product, search_degree_sum,
    search_betweenness_product, search_betweenness_sum, search_fiedler, search_resistance,
    search_optimum;
forecast_function exact_forecast, fast_forecast, betweenness_forecast, fiedler_forecast,
    optimum_forecast;

/* Merges the best bridges, by true gain, into a suggestion of pairs inside the main part. */
search_function search_bridges;

/* Makes the best pairs the suggestion's candidates, with their true effects. */
fl_status search_report(const search_request *request, const ranking *best,
                        fl_suggestion *suggestion);

/* Whether Exact would answer at the pace of a key press. `reason` gets a sentence on it. */
fl_status exact_is_interactive(const search_request *request, bool *interactive, char *reason,
                               size_t size);

enum { OPTIMUM_MAX_NODES = 2000 };

#endif
