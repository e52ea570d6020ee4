/* The Random baseline: allowed pairs drawn evenly, from a stream that the seed and the step fix. */
#include "base/random.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/rules/pairing.h"
#include "search/search.h"

enum { DRAWS = 2000, WEIGHED_DRAWS = 100 };

/* Draws among the pairing's pairs, where those are a small share of all. */
static void draw_from_pairing(const rule_set *rules, random_stream random, partner_list *list,
                              ranking *best)
{
    const pairing *pairs = rules->pairs;
    int64_t total = 0;
    for (fl_node u = 0; u < pairs->nodes; u++) {
        total += pairs->partners[u];
    }
    for (int32_t draw = 0; draw < WEIGHED_DRAWS && best->count < best->wanted; draw++) {
        int64_t place = random_below(&random, total);
        fl_node u = 0;
        for (; place >= pairs->partners[u]; u++) {
            place -= pairs->partners[u];
        }
        if (place < rules_partners(rules, u, list)) {
            ranking_offer(best, ordered_pair(u, list->nodes[place]), 1 - (double)draw / DRAWS);
        }
    }
}

/* Where allowed pairs are too rare to hit, every one draws a number and the highest win. */
static fl_status draw_from_all(const search_request *request, random_stream random,
                               partner_list *list, ranking *best)
{
    const int32_t nodes = request->core->state.classes.nodes;
    for (fl_node u = 0; u < nodes; u++) {
        const int32_t count = rules_partners(&request->rules, u, list);
        for (int32_t i = 0; i < count; i++) {
            if (u < list->nodes[i]) {
                ranking_offer(best, (fl_pair){u, list->nodes[i]}, random_unit(&random));
            }
        }
        TRY(progress_report(request->core->state.progress, "drawing pairs", (double)u / nodes,
                            request->error));
    }
    return FL_OK;
}

fl_status search_random(const search_request *request, fl_suggestion *suggestion)
{
    const rule_set *rules = &request->rules;
    const int32_t nodes = rules->context.graph.nodes;
    random_stream random = random_start(request->settings->seed,
                                        RANDOM_BASELINE + (uint64_t)request->core->edge_count);
    partner_list list;
    if (!partner_list_init(&list, rules)) {
        return OUT_OF_MEMORY(request->error);
    }
    ranking best = ranking_start(request->wanted, 0);
    const int32_t draws = rules_are_local(rules) ? 0 : DRAWS;
    for (int32_t draw = 0; draw < draws && best.count < best.wanted; draw++) {
        const fl_node u = (fl_node)random_below(&random, nodes);
        const fl_node v = (fl_node)random_below(&random, nodes);
        if (rules_allow(rules, u, v)) {
            ranking_offer(&best, ordered_pair(u, v), 1 - (double)draw / DRAWS);
        }
    }
    if (best.count == 0 && draws > 0 && rules->pairs) {
        draw_from_pairing(rules, random, &list, &best);
    }
    const fl_status status = best.count > 0 ? FL_OK : draw_from_all(request, random, &list, &best);
    partner_list_finish(&list);
    TRY(status);
    return search_report(request, &best, suggestion);
}
