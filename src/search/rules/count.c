/* How many pairs the rules allow, without a look at each. */
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "search/rules/pairing.h"

#include <math.h>

/* Nodes looked at in listing partners, after which the nodes so far stand for all. */
static const double MOST_EFFORT = 3e7;

enum { LEAST_SAMPLE = 200 };

typedef struct {
    double *partners; /* of each node, by all that has been counted */
    fl_node *shuffled;
    int32_t sample; /* the first of those, whose partners have all been counted */
    const fl_progress *progress;
    fl_error *error;
} partner_count;

static void take_out_arcs(const rule_set *rules, const pair_set *set, bool joined, double *partners)
{
    for (int64_t i = 0; i < set->count; i++) {
        const fl_pair arc = set->arcs[i];
        partners[arc.u] -= (joined ? rules_admit : rules_allow)(rules, arc.u, arc.v);
    }
}

/* The pairing's count, less the pairs that are joined or rejected. */
static void count_by_pairing(const rule_set *rules, double *partners)
{
    const rule_context *context = &rules->context;
    const adjacency graph = context->graph;
    rule_set unrejected = *rules;
    unrejected.context.rejected = (pair_set){0};
    for (fl_node u = 0; u < graph.nodes; u++) {
        partners[u] += rules->pairs->partners[u];
        for (int64_t e = graph.start[u]; rules->pairs->ends[u] && e < graph.start[u + 1]; e++) {
            partners[u] -= rules_admit(&unrejected, u, graph.neighbour[e]);
        }
    }
    take_out_arcs(&unrejected, &context->added, true, partners);
    take_out_arcs(&unrejected, &context->rejected, false, partners);
}

static fl_status count_by_listing(const rule_set *rules, partner_count *count)
{
    partner_list list;
    if (!partner_list_init(&list, rules)) {
        return OUT_OF_MEMORY(count->error);
    }
    fl_status status = FL_OK;
    double effort = 0;
    int32_t i = 0;
    for (; status == FL_OK && i < count->sample && (effort < MOST_EFFORT || i < LEAST_SAMPLE);
         i++) {
        count->partners[count->shuffled[i]] += rules_partners(rules, count->shuffled[i], &list);
        effort += (double)list.effort;
        if (i % 64 == 63) {
            status = progress_report(count->progress, "counting pairs", -1, count->error);
        }
    }
    count->sample = i;
    partner_list_finish(&list);
    return status;
}

static fl_status count_partners(rule_set rules, partner_count *count)
{
    pairing pairs;
    TRY(pairing_init(&pairs, &rules, true, count->error));
    fl_status status = FL_OK;
    if (rules_are_local(&rules)) {
        status = count_by_listing(&rules, count);
    } else {
        count_by_pairing(&rules, count->partners);
    }
    pairing_finish(&pairs, &rules);
    return status;
}

static fl_status count_all(const rule_set *rules, bool bridges, partner_count *count,
                           fl_allowed *allowed)
{
    const int32_t nodes = rules->context.graph.nodes;
    random_stream random = random_start(0, RANDOM_SCATTER);
    for (fl_node u = 0; u < nodes; u++) {
        const int64_t place = random_below(&random, u + 1);
        count->shuffled[u] = count->shuffled[place];
        count->shuffled[place] = u;
    }
    TRY(count_partners(*rules, count));
    TRY(bridges ? count_partners(rules_for_bridges(rules), count) : FL_OK);
    double arcs = 0;
    double people = 0;
    for (int32_t i = 0; i < count->sample; i++) {
        arcs += count->partners[count->shuffled[i]];
        people += count->partners[count->shuffled[i]] > 0;
    }
    const double scale = (double)nodes / count->sample;
    *allowed = (fl_allowed){.pairs = llround(arcs * scale / 2),
                            .people = (int32_t)lround(people * scale),
                            .estimated = count->sample < nodes};
    return FL_OK;
}

fl_status rules_count(const rule_set *rules, bool bridges, const fl_progress *progress,
                      fl_allowed *allowed, fl_error *error)
{
    const int32_t nodes = rules->context.graph.nodes;
    partner_count count = {NEW_ZEROED(double, nodes), NEW_ZEROED(fl_node, nodes), nodes, progress,
                           error};
    const fl_status status = count.partners && count.shuffled
                                 ? count_all(rules, bridges, &count, allowed)
                                 : OUT_OF_MEMORY(error);
    free(count.partners);
    free(count.shuffled);
    return status;
}
